"""Each formula of the hub and the shaft line. Expected figures are worked by hand, as written."""

import numpy as np
import pytest
from pytest import approx

from bladefem.rules.formula import Formula
from bladefem.rules.machinery import design_torque, hub, ice_excitation, shafting
from bladefem.rules.machinery import pitch_mechanism as paper

BY_HAND = [
    (design_torque.nominal_torque, (8000, 2.5), 509.30),
    (design_torque.direct_diesel_torque, (300, 80, 500, 3, 4), 755),
    (design_torque.response_torque, (300, 500, 3, 4), 675),
    (design_torque.superposed_torque, (300, 80, 410), 790),
    (ice_excitation.milling_revolutions, (1.75,), 3.5),
    (hub.bolt_moment, (2000, 4, 0.6), 2000),
    (hub.blade_bolt_diameter, (2000, 4, 1.2, 1.6, 640, 8, 0.5), 64.827),  # 41 · √2.5
    (hub.design_spindle_torque, (1.3, 400, 1, 500), 520),
    (hub.bolt_stress, (0.5, 300, 0.5, 8, 50), 76.394),  # half of 4 M / (Z · PCD) on 1963.5 mm²
    (hub.thread_strength, (60, 1.5), 14.015),
    (hub.dowel_diameter, (1000, 0.5, 2, 670), 66),
    (hub.pin_force, (600, 0.25), 1600),
    (hub.pin_stress, (1000, 50, 100), 555.0),  # bending 509.3, shear 127.3
    (hub.spindle_amplitude, (120, 160), 140),
    (hub.servo_pressure, (1600, 500, 100, 7), 8.4883),  # over 0.18850 m²
    (hub.servo_pressure, (1600, 500, 100, 9), 9),
    (hub.exempting_stress, (550, 750), 525),
    (paper.design_load, (1.5, 400, 1, 500), 600),
    (paper.bearing_moment, (2000, 2, 0.5), 2200),
    (paper.centrifugal_force, (500, 1, 3), 177.65),
    (paper.bearing_pressure, (2000, 200, 50, 950), 126.94),  # 125.66 + 1.273
    (paper.collar_stress, (100, 50, 25, 100), 75),
    (paper.pin_bending, (1000, 100, 100), 509.30),
    (paper.block_pressure, (1500, 150, 100), 100),
    (paper.wall_stress, (1000, 50, 200, 100), 173.21),  # bending 150, shear 50
    (paper.wall_bending, (1000, 50, 200, 100), 150),
    (paper.rod_stress, (1000, 100, 60), 198.94),
    (paper.roughness_factor, (700, 10), 0.36),
    (paper.size_factor, (100,), 0.83364),
    (shafting.fit_pressure, (2, 1300, 0.13, 0.5, 1), 50.930),
    (shafting.hub_stress, (60, 1000, 500), 140),  # hoop 100, radial −60
    (shafting.flange_size, (0.25, 480), 120),
    (shafting.shear_pin_diameter, (800, 1.3, 0.8, 8, 650), 33),
    (shafting.flange_bolt_diameter, (2000, 1, 4, 0.8, 1.6, 1000, 16), 41),
    (shafting.failure_diameter, (1, 2700, 4, 400, 0, 500), 480),
    (shafting.failure_diameter, (1, 2700, 4, 400, 250, 500), 490.44),  # over 0.9375^(1/3)
    (shafting.torque_diameter, (1600, 1, 2, 400, 0, 500), 420),
    (shafting.equivalent_torque, (100, 150), 200),
    (shafting.shear_stress, (1000, 0, 400), 79.577),
    (shafting.shear_fatigue_strength, (400,), 145.15),
    (shafting.low_cycle_amplitude, (500, 600, 1.25, 40), 153.99),
    (shafting.high_cycle_amplitude, (150, 0.8, 0.9, 0.8, 2), 60),
    (shafting.spline_stress, (1.5, 100, 250, 40, 0.75, 5, 200), 40),
    (shafting.clutch_static_torque, (200,), 260),
    (shafting.clutch_dynamic_torque, (300,), 200),
    (shafting.coupling_peak, (1.25, 200), 250),
    (shafting.ideal_thrust, (1, 4, 6000), 975.19),  # the cube root of 2050 · 12.566 · 36,000
    # 2000 · (3.875 + 0.125) = 8000 and √0.75 · 2771.3 / 0.4 = 6000 make 10,000.
    (shafting.combined_failure_diameter, (1, 2000, 3.875, 2771.3, 1250, 0, 400), 320),
    (shafting.coupling_torque, (1.5, 200, 1e6, 4, 2.5e7), 75),  # 1 − 6/8
]


@pytest.mark.parametrize(
    ("rule", "given", "value"), BY_HAND, ids=lambda v: getattr(v, "clause", "")
)
def test_by_hand(rule, given, value):
    assert rule(*given) == approx(value, rel=1e-4)


def test_no_formula_lacks_a_hand_calculation():
    modules = (design_torque, ice_excitation, hub, paper, shafting)
    formulas = {f for m in modules for f in vars(m).values() if isinstance(f, Formula)}
    assert formulas == {rule for rule, _, _ in BY_HAND}


def test_s_n_curves_by_hand():
    shaft = shafting.shaft_curve(150, 80)
    assert shaft.life(np.array([150, 50, 80 / 1.8])) == approx([1e4, 3e6, 1e9], rel=1e-4)
    assert hub.thread_curve(20).life(np.array([40, 20])) == approx([2.5e5, 2e6])
    factors = {"Kmean": 0.9, "Ksize": 0.8, "Kload": 1, "frough": 0.2, "notch": 0.6}
    assert paper.nominal_curve(300, 10, **factors).life(300 / 1.5 * 0.72 / 1.8) == approx(1e7)

"""Each formula of rudder, nozzle and gear. Expected figures are worked by hand, as written."""

import numpy as np
import pytest
from pytest import approx

from bladefem.rules.formula import Formula
from bladefem.rules.steering import loads, parts

BY_HAND = [
    (loads.ahead_speed, (7,), 9),
    (loads.ahead_speed, (15,), 15),
    (loads.aspect_factor, (4, 12), 10 / 9),
    (loads.aspect_factor, (6, 12), 4 / 3),
    (loads.rudder_force, (10, 10, 1.2, 1.1, 0.8, 1), 139_392),
    (loads.part_torque, (1000, 3, 0.33, 0.08), 750),
    (loads.rudder_torque, (100, 1000, 3), 300),
    (loads.sole_piece_spring, (80_000, 2), 61_800),
    (loads.horn_spring, (2, 168_000, 1, 317, 1), 83_333),  # 1e-5 in bending, 2e-6 in torsion
    (loads.cutout_moment, (1000, 2, 1500, 0.4), 2300),
    (loads.plating_pressure, (7, 360_000, 12), 100),
    (loads.disc_loading, (3141.6, 4), 250),
    (loads.nozzle_pressure, (0.5, 250), 20),
    (loads.nozzle_pressure, (1, 700), 70),
    (loads.nozzle_net_plating, (0.5, 64), 20),
    (loads.thin_nozzle_plating, (8,), 9.5),
    (loads.thick_nozzle_plating, (18, 0.81), 20.5),
    (loads.thick_nozzle_plating, (30, 1), 33),
    (loads.nozzle_rudder_area, (4, 2), 10.8),
    (loads.nozzle_modulus, (0.7, 3, 2, 10), 1260),
    (loads.holding_torque, (3, 120), 360),
    (loads.actuator_pressure, (16,), 20),
    (parts.material_factor, (200,), 1.175),
    (parts.material_factor, (355,), 0.73389),
    (parts.stock_diameter, (125_000, 1), 210),
    (parts.neck_diameter, (125_000, 1, 187_500), 264.58),  # 210 · 4^(1/6)
    (parts.stock_stress, (100_000, 0, 200), 127.5),
    (parts.stock_stress, (0, 125_000, 210), 119.23),
    (parts.yield_moment, (200, 0.8), 266_400),
    (parts.trunk_bending, (1e6, 2, 1000, 100), 34.505),  # W = 5.7962e7 mm³
    (parts.trunk_shear, (1e6, 1000, 100), 7.0736),
    (parts.equivalent_stress, (50, 30, 40), 100),
    (parts.bending_stress, (500_000, 5000), 100),
    (parts.shear_stress, (500_000, 20_000), 25),
    (parts.torsion_stress, (400_000, 500_000, 20), 20),
    (parts.horizontal_coupling, (200, 0.8, 1, 8, 200), 39.212),
    (parts.vertical_bolt, (200, 9, 0.64, 1), 43.2),
    (parts.bolt_first_moment, (200,), 3440),
    (parts.key_area, (17.55, 200_000, 200, 270), 65),
    (parts.securing_bar, (1e6, 320, 200, 300), 866.03),
    (parts.cone_pressure, (300_000, 0, 200, 500), 63.662),
    (parts.cone_pressure, (300_000, 1e6, 200, 500), 120),
    (parts.pintle_pressure, (1e6, 220, 200, 400), 5.5),
    (parts.permissible_pressure, (250, 0.5), 85.714),
    (parts.push_up_length, (51.5, 300, 0.5, 0.08), 2.6),
    (parts.push_up_force, (50, 200, 500, 0.08), 942_478),
    (parts.plating, (0.5, 1, 100, 1), 11.2),
    (parts.web, (10, 1), 8),
    (parts.housing_modulus, (1.5, 400, 4, 2, 1, 0.8), 3000),
    (parts.effective_breadth, (0.7, 0.9), 1.3),
    (parts.horizontal_web, (10, 400, 400), 18),
    (parts.bearing_area, (550_000, 5.5), 100_000),
    (parts.pintle_diameter, (1e6, 0.81), 315),
    (parts.pintle_liner, (1e6, 8), 10),
    (parts.clearance, (700,), 1.7),
    (parts.sole_piece_modulus, (200_000, 2, 1), 5000),
    (parts.sole_piece_area, (240_000, 1), 5000),
    (parts.horn_modulus, (670_000, 0.8), 8000),
    (parts.horn_plating, (100, 1), 24),
]


@pytest.mark.parametrize(
    ("rule", "given", "value"), BY_HAND, ids=lambda v: getattr(v, "clause", "")
)
def test_by_hand(rule, given, value):
    assert rule(*given) == approx(value, rel=1e-4)


def test_no_formula_lacks_a_hand_calculation():
    formulas = {f for m in (loads, parts) for f in vars(m).values() if isinstance(f, Formula)}
    assert formulas == {rule for rule, _, _ in BY_HAND}
    assert [parts.panel_factor(1, b) for b in (1, 3)] == approx([0.6**0.5, 1])
    assert [parts.counted_yield(*pair) for pair in ((400, 500), (600, 900))] == approx([350, 450])


def test_the_horns_compliance_is_that_of_a_cantilever():
    K11, K12, K22 = loads.horn_compliances(3, 1, 0, 1e6, 1e6, 1, 100)
    EI = 2.06e8 * 1e-2
    assert np.array([K11, K12, K22]) * EI / 1.3 == approx([1 / 3, (3 * 3 - 1) / 6, 27 / 3])
    twisting = loads.horn_compliances(3, 1, 2, 1e30, 1e30, 1, 100)
    assert twisting == approx(np.array([1, 1, 3]) * 4 / (7.96e7 * 0.04))

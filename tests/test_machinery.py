"""The hub and the parts of the shaft line. Expected figures are worked by hand, as written."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.report.page import report_html
from bladefem.rules import miner
from bladefem.rules.formula import Formula
from bladefem.rules.machinery import design_torque, hub, ice_excitation, shafting
from bladefem.rules.machinery import pitch_mechanism as paper

from support import COARSE, case_path

BY_HAND = [
    (design_torque.nominal_torque, (8000, 2.5), 509.30),
    (design_torque.direct_diesel_torque, (300, 80, 500, 3, 4), 755),
    (design_torque.response_torque, (300, 500, 3, 4), 675),
    (design_torque.superposed_torque, (300, 80, 410), 790),
    (ice_excitation.milling_revolutions, (1.75,), 3.5),
    (hub.bolt_moment, (2000, 4, 0.6), 2000),
    (hub.blade_bolt_diameter, (2000, 4, 1.2, 1.6, 640, 8, 0.5), 64.827),  # 41 · √2.5
    (hub.design_spindle_torque, (1, 500, 1.3, 400), 520),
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
    (shafting.coupling_peak, (200,), 250),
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


def test_ice_impacts_by_hand():
    """Four blades. The ramp is 1/8 at 45°; at 472.5° two blades are in the ice of case 2."""
    first, second, third, _ = ice_excitation.impacts(4)
    for case, angle, share in [
        (first, 45, 0.75 / 8),
        (first, 405, 0.75),
        (second, 472.5, 2 * math.sin(math.radians(30))),
        (third, 427.5, 0.5),
        (first, 1440, 0),
    ]:
        assert ice_excitation.milling_torque(case, 4, 4, np.array([angle])) == approx(share)


def test_miner_by_hand():
    shares, cycles = miner.blocks(1e6, count=3)
    assert (shares, cycles) == (approx([1, 2 / 3, 1 / 3]), approx([100, 9900, 990_000]))
    # Slope 2: 300, 200 and 100 MPa last 1e6/9, 1e6/4 and 1e6 cycles.
    curve = miner.Curve(np.array([1, 1e12]), np.array([1e5, 0.1]))
    assert miner.damage(curve, 300 * shares, cycles) == approx(1.0305)
    assert miner.allowed_scale(curve, 300 * shares, cycles) == approx(1.0305**-0.5)


def test_s_n_curves_by_hand():
    shaft = shafting.shaft_curve(150, 80)
    assert shaft.life(np.array([150, 50, 80 / 1.8])) == approx([1e4, 3e6, 1e9], rel=1e-4)
    factors = {"Kmean": 0.9, "Ksize": 0.8, "Kload": 1, "frough": 0.2, "notch": 0.6}
    assert paper.nominal_curve(300, 10, **factors).life(300 / 1.5 * 0.72 / 1.8) == approx(1e7)


@cache
def plant(name="geared-cp", *keys):
    return bladefem.check(bladefem.load_case(case_path(name), COARSE | dict(keys)))


def test_the_geared_plant_is_checked_throughout():
    result = plant()
    missing = [
        id
        for id, check in result.checks.items()
        if check.status == "not_checked" and id.startswith(("hub", "shaftline", "parts"))
    ]
    assert (result.verdict, missing) == ("pass", ["parts.stern_bearings"])
    Fex, Qsex, shafts = result.loads.fex_kn, result.loads.qsex_knm, result.torsion.shafts
    pin_force, Qpeak = 2 / 3 * Qsex / 0.24, shafts["propeller shaft"].peak_knm
    required = {
        "hub.bolts": 41 * (Fex * (2.56 - 1.152) * 1.3 / (700 * 8 * 0.52)) ** 0.5,
        "hub.dowel_pins": 66 * (0.67 * 1.3 * Qsex / (0.46 * 2 * 650)) ** 0.5,
        "hub.servo": 1000 * pin_force / (math.pi / 4 * (560**2 - 115**2)),
        "parts.propeller_shaft.blade_failure": 160 * (Fex * 3.2 / 400 / 0.99462) ** (1 / 3),
        "parts.propeller_shaft.peak_torque": 210 * (Qpeak * 1.5 / 400 / 0.99462) ** (1 / 3),
        "parts.propeller_flange.torque": 66 * (Qpeak * 1.3 / (0.86 * 4 * 650)) ** 0.5,
        "parts.shrink_fits.1.pressure": 3.6 * Qpeak / (math.pi * 0.15 * 0.16 * 450),
        "parts.clutches.1.static": 1.3 * shafts["input shaft"].peak_knm,
        "parts.couplings.1.single_peak": shafts["coupling"].peak_knm / 0.8,
        "parts.thrust_bearing.blade_failure": Fex,
    }
    assert {id: result.checks[id].limit for id in required} == approx(required, rel=1e-4)
    assert result.checks["hub.slide_block"].value == approx(1000 * pin_force / (160 * 90))
    gear = result.tables[0].columns
    assert sum(gear["Cycles"]) == approx(4 * result.loads.n_ice)
    assert gear["Torque, kNm"][0] == approx(shafts["input shaft"].peak_knm)


def test_a_thicker_blade_fails_the_shaft():
    usual, thick = plant("two-stroke-fp"), plant("two-stroke-fp", ("blade.thickness_scale", 1.2))
    before, after = (r.checks["parts.propeller_shaft.blade_failure"] for r in (usual, thick))
    assert (usual.verdict, before.status) == ("pass", "pass")
    assert (thick.verdict, after.status) == ("fail", "fail")
    assert after.limit / before.limit == approx(1.2 ** (2 / 3))
    assert thick.checks["blade.static"].status == "pass"
    assert "before the blade breaks: Propeller shaft" in thick.checks["pyramid"].note


def test_a_key_fails():
    result = plant("open-fp", ("parts.propeller_cone.keyed", True))
    assert (result.verdict, result.governing) == ("fail", "parts.propeller_cone")


def test_without_a_shaft_line_torque_is_not_checked_unless_stated():
    shaft = {"diameter_mm": 600, "yield_mpa": 400, "tensile_mpa": 640}
    keys = [(f"parts.propeller_shaft.{key}", value) for key, value in shaft.items()]
    assert plant("open-fp", *keys).checks["parts.propeller_shaft.torque"].status == "not_checked"
    keys += [(f"parts.propeller_shaft.{k}_knm", 9000) for k in ("peak_torque", "torque_amplitude")]
    checks = plant("open-fp", *keys).checks
    assert checks["parts.propeller_shaft.peak_torque"].limit == approx(210 * 33.75 ** (1 / 3))
    # 212 MPa, where even few cycles allow only 185.
    assert checks["parts.propeller_shaft.fatigue"].status == "fail"


def test_the_report_holds_the_machinery_and_opens_again(tmp_path):
    result = plant()
    result.save(tmp_path, report=False)
    assert bladefem.load_result(tmp_path).to_dict() == result.to_dict()
    page = report_html(result, None)
    for words in (
        "Each part against",
        "Campbell diagram",
        "Excitation case 4",
        "ISO 6336",
        "ISO 281",
    ):
        assert words in page

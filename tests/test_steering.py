"""The rudder, the nozzle and the steering gear. Expected figures are worked by hand, as written."""

import json
import math

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.report.page import report_html
from bladefem.rules.formula import Formula
from bladefem.rules.steering import loads, parts
from bladefem.rules.steering.beam import bend

from support import case_path, coarse, run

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
PLAIN = {"area_m2": 12, "mean_height_m": 4, "profile": "naca-00", "speed_ahead_knots": 15}
CR = 132 * 12 * 225 * 10 / 9 * 1.1 / 1000  # 435.6 kN
STIFF_HORN = {"height_m": 3, "lever_m": 0.8, "inertia_cm4": 1e11, "enclosed_area_m2": 50}
STIFF_HORN |= {"breadth_over_thickness": 1, "ship_length_m": 100}
CUTOUT = {"upper_area_m2": 6, "upper_height_m": 2}


@pytest.fixture
def alone(tmp_path):
    def check(rudder, **others):
        (tmp_path / "rudder.toml").write_text("name = 'rudder'")
        keys = {"rudder": PLAIN | rudder} | others
        return bladefem.check(bladefem.load_case(tmp_path / "rudder.toml", keys))

    return check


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


def test_four_keys_give_the_force_but_no_pass(alone):
    result = alone({})
    assert result.rudder.force_kn == approx(CR)
    assert result.rudder.force_astern_kn == approx(CR / 4 * 0.8 / 1.1)
    assert result.rudder.torque_ahead_knm == approx(CR * 3 * 0.25)
    assert result.rudder.torque_astern_knm == approx(CR / 4 * 0.8 / 1.1 * 3 * 0.58)
    assert (result.verdict, result.loads) == ("incomplete", None)
    assert "lapsed in 2016" in report_html(result, None)


def test_a_semi_spade_sums_its_parts(alone):
    found = alone({"area_ahead_m2": 1.2, "cutout": CUTOUT}).rudder
    assert found.torque_ahead_knm == approx(CR / 2 * 3 * (0.25 + 0.33 - 0.2))


def test_a_spade_follows_the_closed_form():
    found = bladefem.check(bladefem.load_case(case_path("spade-rudder"))).rudder
    # 3.3.3-1 to -3, with the trapezoid's true centroid.
    lever = 4 * (2 * 2.6 + 3.4) / (3 * 6)
    Mb = CR * (0.4 + lever)
    assert (found.stock_moment_knm, found.body_moment_knm) == approx((Mb, CR * lever), rel=1e-5)
    assert found.support_forces_kn == approx(
        {"pintle": 0, "neck": CR + Mb / 3, "upper": Mb / 3}, rel=1e-5
    )


def test_a_trunk_carries_both_parts_of_the_body(alone):
    support = {"kind": "trunk", "neck_bearing_m": 3, "upper_bearing_m": 7}
    trunk = {"diameter_mm": 800, "thickness_mm": 50, "span_m": 1.5}
    result = alone({"support": support, "trunk": trunk})
    lower, upper = 0.75 * CR * 1.5, 0.25 * CR * 0.5
    found, B2 = result.rudder, CR + (lower - upper) / 4
    assert (found.stock_moment_knm, found.body_moment_knm) == approx((lower, lower), rel=1e-5)
    assert found.support_forces_kn["neck"] == approx(B2, rel=1e-5)
    assert result.checks["rudder.trunk.bending"].value == approx(
        1e6 * B2 * 1.5 / 2.0801e7, rel=1e-4
    )


def test_a_beam_on_three_supports_with_a_spring():
    """Two equal spans: 5/8 of the load is in the middle, less what the spring gives way."""
    for give in (0, 1 / 6):
        bent = bend([0, 2], np.ones_like, np.ones_like, np.arange(3.0), np.diag([0, give, 0]))
        assert bent.reactions[1] == approx(1.25 / (1 + 6 * give), rel=1e-5)


def test_a_sole_piece_under_a_rigid_body(alone):
    """The body turns about the neck, against the spring and the stock's 3EI/l."""
    support = {"kind": "sole-piece", "pintle_m": 0, "neck_bearing_m": 4, "upper_bearing_m": 6}
    sole = {"length_m": 2, "inertia_cm4": 40_000, "modulus_z_cm3": 6000, "area_mm2": 9000}
    result = alone(
        {
            "support": support | {"body_inertia_cm4": 1e12},
            "sole_piece": sole,
            "stock": {"neck_diameter_mm": 300},
        }
    )
    spring, stock = 30_900 * 16, 3 * 2.06e8 * math.pi / 64 * 0.3**4 / 2
    B1 = CR / 2 * spring / (spring + stock)
    assert result.rudder.support_forces_kn["pintle"] == approx(B1, rel=1e-4)
    assert result.checks["rudder.sole_piece.Wy"].limit == approx(1000 * B1 * 2 / 160, rel=1e-4)
    assert result.checks["rudder.sole_piece.stress"].value == approx(
        math.hypot(B1 / 3, 3**0.5 * B1 / 9), rel=1e-4
    )


def test_a_required_neck_is_just_enough_when_it_is_built(alone):
    """A thicker stock draws more of the load, so this one settles slowly."""
    support = {"kind": "sole-piece", "pintle_m": -0.1, "neck_bearing_m": 9.4}
    rudder = {
        "area_m2": 34,
        "mean_height_m": 8.6,
        "area_ahead_m2": 7.7,
        "speed_ahead_knots": 12.6,
        "support": support | {"upper_bearing_m": 13.5, "body_inertia_cm4": 3.25e6},
        "sole_piece": {"length_m": 4, "inertia_cm4": 81_000},
    }
    asked = alone(rudder)
    built = alone(rudder | {"stock": {"neck_diameter_mm": asked.checks["rudder.stock.neck"].limit}})
    assert built.checks["rudder.stock.neck"].utilisation == approx(1, abs=1e-5)
    assert asked.rudder.support_forces_kn == approx(built.rudder.support_forces_kn, rel=1e-5)


@pytest.mark.parametrize(
    ("material", "stated", "counted"),
    [("lignum-vitae", 9, 2.5), ("white-metal", 9, 4.5), ("white-metal", 4, 4), ("synthetic", 9, 9)],
)
def test_only_some_bearings_may_exceed_table_5_4_6(alone, material, stated, counted):
    support = {"kind": "spade", "neck_bearing_m": 4, "upper_bearing_m": 6}
    bearing = {"material": material, "diameter_mm": 300, "height_mm": 300}
    result = alone(
        {"support": support, "upper_bearing": bearing | {"allowable_pressure_mpa": stated}}
    )
    # The force acts 2 m below the neck, and the upper bearing 2 m above it.
    assert result.checks["rudder.upper_bearing.area"].limit == approx(1000 * CR / counted, rel=1e-4)
    assert any("Table 5.4.6" in warning for warning in result.warnings) == (counted < stated)


@pytest.mark.parametrize("kind", ["horn", "two-bearing-horn"])
def test_a_stiff_horn_under_a_rigid_body(alone, kind):
    """The load's centre is 2 m below the neck, and the pintle 2.5 m."""
    support = {
        "kind": kind,
        "pintle_m": 1.5,
        "neck_bearing_m": 4,
        "upper_bearing_m": 6,
        "body_inertia_cm4": 1e12,
    }
    top = {
        "above_pintle_m": 3,
        "lever_m": 0.8,
        "section_modulus_cm3": 20_000,
        "shear_area_mm2": 30_000,
    }
    horn = STIFF_HORN | {
        "lower_inertia_cm4": 1e11,
        "sections": [top | {"enclosed_area_m2": 0.5, "thickness_mm": 25}],
    }
    body = {"section_modulus_cm3": 5000, "shear_area_mm2": 9000, "f1_m": 1, "f2_m": 0.4}
    body |= {
        "torsion_lever_m": 0.5,
        "box_length_cm": 60,
        "box_breadth_cm": 50,
        "box_thickness_cm": 2,
    }
    checks = alone(
        {"support": support, "cutout": CUTOUT, "horn": horn, "body": body, "pintle": {}}
    ).checks
    B1, second = 800 * CR, 200 * CR * (kind == "two-bearing-horn")
    by_hand = {
        "rudder.horn.1.modulus": (3 * B1 + 0.5 * second) / 67,
        "rudder.pintle.diameter": 0.35 * B1**0.5,
        "rudder.horn.1.plating": 24,
    }
    assert {id: checks[id].limit for id in by_hand} == approx(by_hand, rel=1e-3)
    assert checks["rudder.horn.1.shear"].value == approx((B1 + second) / 30_000, rel=1e-3)
    assert checks["rudder.body.bending"].value == approx((500 * CR + 0.2 * B1) / 5000, rel=1e-3)
    assert checks["rudder.body.torsion"].value == approx(250 * CR / 12_000)


def test_couplings(alone):
    support = {"kind": "spade", "neck_bearing_m": 4, "upper_bearing_m": 7}
    flange = {"orientation": "horizontal", "bolts": 6, "bolt_radius_mm": 400}
    cone = {
        "hydraulic": False,
        "large_diameter_mm": 450,
        "small_diameter_mm": 420,
        "length_mm": 700,
    }
    result = alone(
        {"support": support, "flange": flange, "cone": cone | {"gudgeon_diameter_mm": 700}}
    )
    checks, D, QF = (
        result.checks,
        result.rudder.neck_diameter_mm,
        1000 * result.rudder.yield_moment_knm,
    )
    assert QF == approx(0.02664 * 4.2**3 * 750 * CR)
    assert checks["rudder.flange.bolts"].limit == approx(1.1 * 0.62 * (D**3 / 2400) ** 0.5)
    assert checks["rudder.cone.key_shear"].limit == approx(17.55 * QF / 435 / 235)
    assert checks["rudder.cone.pressure"].value == approx(6e6 * 2 * CR / 700**2 / 435, rel=1e-5)
    assert [checks[id].status for id in ("rudder.flange.kind", "rudder.cone.taper")] == ["fail"] * 2


def test_locking_and_the_gear_cap_the_speed(alone):
    rules = {"ice_class": "PC3", "icebreaker": True}
    result = alone({"speed_ahead_knots": 24}, rules=rules, steering_gear={"relief_speed_deg_s": 7})
    torque, gear, checks = 0.75 * CR / 225, result.steering_gear, result.checks
    assert checks["rudder.stops.locking"].limit == approx(checks["rudder.stops.stopper"].limit / 4)
    assert gear.holding_torque_knm == approx(3 * torque * 18**2)
    assert (gear.relief_speed_deg_s, gear.fast_relief_speed_deg_s, result.verdict) == (
        7.5,
        20,
        "fail",
    )


def test_a_nozzle_takes_its_power_from_the_case():
    result = coarse("ducted-cp", nozzle={"stiffener_spacing_m": 0.4}, rudder=PLAIN)
    # 5200 kW on 8.0425 m² is 646.6 kW/m², so ε is at its least, 0.1.
    assert result.nozzle.zone_pressures_kpa == approx([32.33, 64.66, 32.33, 22.63], rel=1e-3)
    assert result.nozzle.zone_plating_mm == approx([13.01, 18.19, 13.01, 11.01], rel=1e-3)
    assert (result.nozzle.design_pressure_kpa, result.nozzle.ring_mm) == approx(
        (64.66, 13.01), rel=1e-3
    )
    assert result.rudder.force_kn == approx(1.15 * CR) and "rudder.location" in result.assumed
    assert (result.verdict, result.checks["nozzle.rings"].status) == ("pass", "not_checked")


def test_a_nozzle_beyond_the_publication_does_not_pass():
    result = coarse("geared-cp", nozzle={"inner_diameter_m": 5.2, "section_modulus_cm3": 9000})
    assert {c.status for id, c in result.checks.items() if id.startswith("nozzle")} == {
        "not_checked"
    }


def test_a_rudder_alone_on_the_command_line(tmp_path):
    done = run("check", case_path("spade-rudder"), "--json", "--out", tmp_path)
    assert done.returncode == 0 and "bulk carriers" in done.stderr
    assert bladefem.load_result(tmp_path).to_dict() == json.loads(done.stdout)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"rudder.support.neck_bearing_m": 3}, "for a trunk, and only then"),
        ({"rudder.support": None}, "support is needed"),
        ({"rudder.area": 3}, "did you mean rudder.area_m2"),
        ({"nozle.length_m": 3}, "did you mean nozzle"),
        ({"nozzle.stiffener_spacing_m": 0.4}, r"needs \[propeller\] and drive.power_kw"),
        ({"rules": None}, "needs rules.ice_class"),
    ],
)
def test_refused(keys, words):
    with pytest.raises(bladefem.InputError, match=words):
        bladefem.load_case(case_path("spade-rudder"), keys)

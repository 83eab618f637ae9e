"""The rudder and its steering gear. Expected figures are worked by hand, as written."""

import math

import pytest
from pytest import approx

import bladefem
from bladefem.report.page import report_html

from support import CR, RUDDER, case_path, codes

STIFF_HORN = {"height_m": 3, "lever_m": 0.8, "inertia_cm4": 1e11, "enclosed_area_m2": 50}
STIFF_HORN |= {"breadth_over_thickness": 1, "ship_length_m": 100}
CUTOUT = {"upper_area_m2": 6, "upper_height_m": 2}


@pytest.fixture
def alone(tmp_path):
    def check(rudder, **others):
        (tmp_path / "rudder.toml").write_text("name = 'rudder'")
        keys = {"rudder": RUDDER | rudder} | others
        return bladefem.check(bladefem.load_case(tmp_path / "rudder.toml", keys))

    return check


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
    assert ("rudder_input_adjusted" in codes(result)) == (counted < stated)
    assert any(notice.needs_approval for notice in result.notices) == (counted > 5.5)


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

"""A steering input that is left open gives a query only where it could change a check."""

import tomllib

import pytest

import bladefem

from support import RUDDER, case_path, codes

SPADE = tomllib.loads(case_path("spade-rudder").read_text("utf-8"))
# 436 kN at 0.315 m gives 137.2 kNm, for which ordinary steel needs a stock of 216.6 mm.
BALANCED = {"rudder": RUDDER | {"area_ahead_m2": 2.7}}
PROPELLER = {"diameter_m": 3.0, "hub_diameter_m": 0.9, "blades": 4, "pitch_control": "fixed"}
PROPELLER |= {"speed_rpm": 200, "ducted": True, "expanded_area_ratio": 0.6, "position": "centre"}
NOZZLE = {
    "rules": {"ice_class": "PC7"},
    "propeller": PROPELLER | {"shaft_depth_m": 4},
    "drive": {"power_kw": 2500},
    "nozzle": {"stiffener_spacing_m": 0.4, "length_m": 1.5, "speed_knots": 14},
}


def result_of(document, keys):
    return bladefem.check(bladefem.make_case(document).varied(keys))


def outcome(document, keys, code):
    result = result_of(document, keys)
    return result.verdict, {notice.level for notice in result.notices if notice.code == code}


QUERIED, NOTED = ("incomplete", {"query"}), ("pass", {"note"})


def test_the_example_has_only_a_note():
    result = result_of(SPADE, {})
    assert (result.verdict, result.warnings) == ("pass", [])
    assert codes(result) == {"rudder_rule_lapsed"}


@pytest.mark.parametrize(
    ("steel", "knm", "expected"),
    [
        ({}, 300, QUERIED),
        ({}, 390, NOTED),
        ({"yield_mpa": 355}, 330, QUERIED),
        ({"yield_mpa": 235}, 300, ("pass", set())),
    ],
)
def test_a_stronger_stock_loads_its_stopper_more(steel, knm, expected):
    # 0.02664 · 220³ = 283.7 kNm at 235 MPa; 323.5 at 280, which is 0.7 · 400; and 386.5 at 355.
    keys = {"rudder.stock": {"diameter_mm": 220} | steel, "rudder.stopper_knm": knm}
    assert outcome(BALANCED, keys, "rudder_steel_assumed") == expected


@pytest.mark.parametrize(("mm", "expected"), [(280, QUERIED), (295, NOTED)])
def test_a_cutout_without_a_horn(mm, expected):
    # 435.6 kN · 3 m · 0.33 needs 317.3 mm, and with 0.25 on the upper half, 303.9 mm. With 1 m²
    # ahead of the stock, the levers lose 1/12: 288.0 and 271.5 mm.
    keys = {
        "rudder.area_ahead_m2": 1,
        "rudder.cutout": {"upper_area_m2": 6, "upper_height_m": 2},
        "rudder.stock": {"diameter_mm": mm, "yield_mpa": 235},
    }
    assert outcome(BALANCED, keys, "rudder_horn_assumed") == expected


def test_an_opening_in_one_table_is_tried_in_the_other():
    thick = {"opening": True, "section_modulus_cm3": 12_000}
    thick |= {"vertical_web_mm": 32, "side_plating_mm": 26}
    keys = {f"rudder.housing.{key}": value for key, value in thick.items()}
    assert outcome(SPADE, keys, "rudder_opening_assumed") == QUERIED
    assert result_of(SPADE, keys | {"rudder.body.openings": False}).verdict == "pass"


@pytest.mark.parametrize(("cm2", "expected"), [(74, QUERIED), (78, NOTED)])
def test_a_key_may_lie_near_the_small_end(cm2, expected):
    # 17.55 · 406.5 kNm / 235 is 73.6 cm² at the mean diameter of 412.5 mm, and 77.1 at 393.75.
    cone = {"hydraulic": False, "large_diameter_mm": 450, "small_diameter_mm": 375}
    cone |= {"length_mm": 750, "gudgeon_diameter_mm": 900, "key": {"shear_area_cm2": cm2}}
    assert outcome(SPADE, {"rudder.cone": cone}, "rudder_key_diameter_assumed") == expected


@pytest.mark.parametrize(("height", "expected"), [(85, QUERIED), (300, NOTED)])
def test_a_thicker_neck_attracts_more_of_the_load(height, expected):
    support = {"kind": "sole-piece", "pintle_m": -0.2, "neck_bearing_m": 4.4}
    keys = {
        "rudder.support": support | {"upper_bearing_m": 7.4, "body_inertia_cm4": 400_000},
        "rudder.sole_piece": {"length_m": 2, "inertia_cm4": 200_000},
        "rudder.neck_bearing": {"material": "metal", "diameter_mm": 420, "height_mm": height},
    }
    assert outcome(BALANCED, keys, "rudder_neck_assumed") == expected
    thick = result_of(BALANCED, keys | {"rudder.stock.neck_diameter_mm": 420})
    assert (thick.verdict == "fail") == (expected == QUERIED)


@pytest.mark.parametrize(
    ("knm", "expected"), [(300_000, QUERIED), (600_000, ("pass", {"warning"}))]
)
def test_a_torque_in_newton_metres(knm, expected):
    # The stopper needs 406.5 kNm.
    assert outcome(SPADE, {"rudder.stopper_knm": knm}, "rudder_size_implausible") == expected


@pytest.mark.parametrize(("cm3", "expected"), [(1900, QUERIED), (1950, NOTED)])
def test_a_nozzle_is_wider_than_its_propeller(cm3, expected):
    # 0.7 · d² · 1.5 · 14² is 1852 cm³ for 3 m, and 1927 for 3.06 m.
    keys = {"nozzle.section_modulus_cm3": cm3}
    assert outcome(NOZZLE, keys, "nozzle_diameter_assumed") == expected


def test_a_nozzle_on_an_open_propeller_is_tried_as_ducted():
    result = result_of(NOZZLE, {"propeller.ducted": False})
    (notice,) = [each for each in result.notices if each.code == "nozzle_on_open_propeller"]
    assert (notice.level, notice.alternative) == ("warning", {"propeller.ducted": True})

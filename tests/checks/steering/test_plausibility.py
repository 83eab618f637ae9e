"""Doubtful input, and the other editions, for steering and the ship's systems."""

import copy
import math
import tomllib
from pathlib import Path

import pytest
from pydantic import ValidationError
from pytest import approx

from bladefem.case.defaults import assumed_keys, with_defaults
from bladefem.case.model import Case
from bladefem.case.schema import Inputs
from bladefem.checks.coverage import covered_checks
from bladefem.checks.ship_systems import check_systems
from bladefem.checks.steering.run import check_steering
from bladefem.rules.formula import Worksheet

from support import CR, RUDDER, case_path, codes, said

SPADE = tomllib.loads(Path(case_path("spade-rudder")).read_text("utf-8"))
BARE = {"name": "rudder", "rudder": RUDDER}
BALTIC = {"rules": {"edition": "fsicr-2021", "ice_class": "IA Super"}}
TOGETHER = tomllib.loads(Path(__file__).with_name("weak_parts.toml").read_text("utf-8"))
HORN, NOZZLE, SYSTEMS = (TOGETHER[key] for key in ("horn", "nozzle", "systems"))


def changed(document, keys):
    document = copy.deepcopy(document)
    for path, value in keys.items():
        *tables, key = [int(step) if step.isdigit() else step for step in path.split(".")]
        table = document
        for step in tables:
            table = table[step] if isinstance(table, list) else table.setdefault(step, {})
        if value is None:
            del table[key]
        else:
            table[key] = value
    return document


class Judged:
    def __init__(self, document, keys=None):
        stated = Inputs.model_validate(changed(document, keys or {}))
        inputs, sheet = with_defaults(stated), Worksheet()
        case = Case(Path(), inputs, tuple(assumed_keys(stated, inputs)), (), None, None)
        self.steering = check_steering(sheet, case)
        systems = list(check_systems(sheet, case)) if inputs.has_ship_systems else []
        checks = covered_checks(sheet, inputs.edition, self.steering.checks + systems)
        self.checks = {check.id: check for check in checks}
        self.notices, self.assumed = sheet.notices, case.assumed
        self.messages = " ".join(f"{notice.key} {notice.message}" for notice in sheet.notices)
        self.figures = [figure.value for figure in sheet.figures]

    def status(self, id):
        return self.checks[id].status


def leaves(table, prefix=""):
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        if isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], dict)):
            yield from leaves(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


@pytest.mark.parametrize("name", TOGETHER)
def test_no_key_is_ignored_and_none_is_missed_without_a_word(name):
    document = TOGETHER[name]
    whole = Judged(document)
    failing = [id for id in whole.checks if whole.status(id) == "fail"]
    assert len(failing) >= 3
    for path, value in leaves(document):
        key = path.rpartition(".")[2]
        if path.split(".")[0] in ("name", "rules", "propeller", "drive") or key == "name":
            continue
        try:
            other = Judged(document, {path: None})
        except ValidationError:  # it is required, so it is varied instead
            if isinstance(value, str):
                continue
            varied = {bool: not value, int: value + 1}.get(type(value), 1.01 * value)
            other = Judged(document, {path: varied})
        else:
            notes = {c.note for c in other.checks.values()} - {
                c.note for c in whole.checks.values()
            }
            told = " ".join([other.messages, *notes, *other.assumed])
            turned = [id for id in failing if id in other.checks and other.status(id) == "pass"]
            assert not turned or key in told, (path, turned)
        same = (other.checks, other.figures) == (whole.checks, whole.figures)
        assert not same or key in whole.messages + other.messages, path


def test_a_low_thrust_factor_counts_as_one():
    found = Judged(BARE, {"rudder.thrust_factor": 0.6})
    assert found.steering.rudder.force_kn == approx(CR)
    assert "thrust_factor" in said(found, "rudder_input_adjusted")


def test_a_nozzle_rudder_has_its_least_area():
    # 1.35 · 3.04 · 1.5 = 6.156 m², and κ1 = (3.04² / 6.156 + 2) / 3 = 1.1671.
    assert Judged(NOZZLE).steering.rudder.force_kn == approx(204.47, rel=1e-4)
    lacking = Judged(NOZZLE, {"nozzle.length_m": None})
    assert lacking.status("rudder.area") == lacking.status("nozzle.modulus") == "unresolved"


def test_the_stock_is_judged_at_its_cone():
    cone = {"large_diameter_mm": 320, "small_diameter_mm": 260, "nut": None}
    check = Judged(SPADE, {f"rudder.cone.{k}": v for k, v in cone.items()}).checks[
        "rudder.cone.stock_stress"
    ]
    by_hand = 1e6 * math.hypot(10.2 * 832.48, 3**0.5 * 5.1 * 137.21) / 320**3
    assert (check.value, check.status) == (approx(by_hand, rel=1e-4), "fail")


def test_a_body_without_its_levers_is_still_judged():
    found = Judged(HORN, {"rudder.body": {"section_modulus_cm3": 9000, "shear_area_mm2": 4000}})
    # CR = 132 · 20 · 15² · 1.2667 · 1.1 = 827.64 kN, and 13/20 of it acts on the lower part.
    assert found.checks["rudder.body.shear"].value == approx(134.49, rel=1e-4)
    aspects = ("bending", "bending_and_shear", "torsion")
    assert [found.status(f"rudder.body.{a}") for a in aspects] == [
        "unresolved",
        "fail",
        "unresolved",
    ]


def test_a_pintles_key_has_its_entry():
    found = Judged(HORN)
    check, QF = found.checks["rudder.pintle.key_shear"], found.steering.rudder.yield_moment_knm
    assert (check.status, check.limit) == ("info", approx(17_550 * QF / 184 / 235))
    assert "pintle_key_not_assessed" in codes(found, "note")


@pytest.mark.parametrize(("knm", "status"), [(640, "fail"), (650, "unresolved"), (970, "pass")])
def test_without_the_stocks_diameter_its_yield_torque_is_bounded(knm, status):
    # 0.02664 · 4.2³ · 326.7 = 644.8 kNm, and up to 1.145³ times that, which is 967.9.
    assert Judged(BARE, {"rudder.stopper_knm": knm}).status("rudder.stops.stopper") == status


@pytest.mark.parametrize("edition", ["classnk", "ur-i3-rev1"])
def test_the_gear_bears_the_stocks_yield_torque(edition):
    keys, id = {"rules.edition": edition}, "steering_gear.yield_torque"
    found = Judged(SPADE, keys)
    # 0.02664 · 4.2³ · 137.21 kNm · 1.145³
    assert found.status(id) == "unresolved"
    assert "407 kNm" in said(found, "steering_gear_yield_torque")
    assert Judged(SPADE, keys | {"steering_gear.yield_torque_knm": 400}).status(id) == "fail"
    assert Judged(SPADE, keys | {"steering_gear.holding_torque_knm": 410}).status(id) == "pass"


@pytest.mark.parametrize("key", ["yield_torque_knm", "holding_torque_knm"])
@pytest.mark.parametrize(("knm", "warns"), [(450, True), (510, False)])
def test_the_whole_stocks_yield_torque_is_shown_beside_the_capped(key, knm, warns):
    found = Judged(SPADE, {"rules.edition": "classnk", f"steering_gear.{key}": knm})
    check = found.checks["steering_gear.yield_torque"]
    # 0.02664 · 250³ · (300 / 235)^0.75 = 499.9 kNm
    assert check.status == "pass" and "1.145" in check.note and "500 kNm" in check.note
    assert ("500 kNm" in said(found, "other_interpretation")) == warns


def test_breadths_that_miss_the_area_count_on_the_safe_side():
    keys = {"rudder.stock.neck_diameter_mm": 405}
    right = Judged(SPADE, keys)
    found = Judged(SPADE, keys | {"rudder.support.lower_breadth_m": 1.0})
    neck = found.checks["rudder.stock.neck"]
    assert (neck.status, neck.limit) == ("fail", approx(right.checks[neck.id].limit))
    code = "rudder_breadths_inconsistent"
    assert "8.8 m²" in said(found, code) and code not in codes(right)


@pytest.mark.parametrize(("pct", "warns"), [(8, True), (15, False)])
def test_a_dry_part_is_told_if_it_would_fail_in_sea_water(pct, warns):
    part = {"name": "CP hub", "exposure": "sea-temperature", "elongation_pct": pct}
    found = Judged(SYSTEMS, {"part_materials": [part]})
    assert ("material_exposure_in_doubt" in codes(found, "warning")) == warns


def test_the_baltic_rules_set_a_least_speed():
    found = Judged(SPADE | BALTIC)
    assert found.steering.rudder.force_kn == approx(774.4)
    assert "rudder_rule_limit" in codes(found, "note")
    holding = found.checks["steering_gear.holding_torque"]
    assert (holding.limit, holding.clause) == (approx(774.4 * 3 * 0.105), "5")
    assert found.status("steering_gear.relief") == "info"
    # Even the smallest ship needs 667 · 0.6 · √(0.5606 · 0.75 · 1.198 / 235) + 2 = 20.5 mm.
    assert found.status("rudder.ice_belt.plating") == "fail"
    thicker = Judged(SPADE | BALTIC, {"rudder.plating.thickness_mm": 25})
    assert thicker.status("rudder.ice_belt.plating") == "unresolved"


@pytest.mark.parametrize(
    ("framing", "by_hand"),
    [("vertical", [23.72, 167.8, 15.29, 10.86]), ("horizontal", [27.87, 107.7, 29.77, 12.94])],
)
def test_the_baltic_ice_belt(framing, by_hand):
    """k = 10, so p = 0.294 · 5.6 · ca = 1.6464 ca. Then s = 0.6, l = 0.9 and h = 0.35.

    Vertical: f1 = 0.5606, ca = 1, mt = 7.893. Horizontal: f2 = 1.2857, f4 = 0.8833, and ca is
    0.7670 for the plate and 0.8165 for the frame.
    """
    ship = {"framing": framing, "displacement_t": 20_000, "ship_power_kw": 5000}
    keys = {f"rudder.plating.{key}": value for key, value in ship.items()}
    keys["rudder.frames"] = {"span_m": 0.9, "ends": "continuous", "web_height_mm": 400}
    checks = Judged(SPADE | BALTIC, keys).checks
    aspects = ("plating", "frame_modulus", "frame_shear", "webs")
    assert [checks[f"rudder.ice_belt.{a}"].limit for a in aspects] == approx(by_hand, rel=1e-3)


def test_the_baltic_systems():
    bronze = {"name": "liner", "exposure": "sea-temperature", "kind": "bronze"}
    found = Judged(SYSTEMS | BALTIC, {"part_materials.0": bronze})
    by_hand = {
        "ice_boxes.grating": ("fail", 0.4, "7.2"),
        "ice_boxes.volume": ("info", 6, "7.2"),
        "ice_boxes.openings": ("info", 20, "UR I3 Rev.2 10.9"),
        "starting_air.starts": ("fail", 12, "7.1"),
        "starting_air.charging": ("fail", 30, "7.1"),
        "materials.1.impact": ("not_checked", 20, "6.4.2"),
        "materials.2.elongation": ("fail", 15, "6.4.1"),
        "materials.3.impact": ("info", 20, "UR I3 Rev.2 3.3"),
    }
    for id, expected in by_hand.items():
        check = found.checks[id]
        assert (check.status, approx(check.limit), check.clause) == expected


@pytest.mark.parametrize(
    ("name", "status"), [("blade bolts", "fail"), ("Hub_studs", "fail"), ("bolted cover", "info")]
)
def test_nodular_iron_is_barred_from_bolts(name, status):
    assert Judged(SYSTEMS, {"part_materials.0.name": name}).status("materials.1.kind") == status


def test_another_parts_test_does_not_hide_the_blades():
    steel = {"grade": "13Cr4Ni", "yield_mpa": 550, "tensile_mpa": 750}
    found = Judged(SYSTEMS, {"material": steel, "propeller": NOZZLE["propeller"]})
    assert found.status("materials.blade.impact") == "not_checked"


def test_a_grating_without_its_inlet_is_unresolved():
    found = Judged(SYSTEMS, {"ice_boxes.inlet_area_m2": None})
    assert found.status("ice_boxes.grating") == "unresolved"


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("rudder.neck_bearing.diameter_mm", 400),
        ("rudder.stock.diameter_mm", 400),
        ("rudder.cone.nut.thread_mm", 400),
        ("rudder.cone.key.diameter_mm", 900),
        ("rudder.body.section_modulus_cm3", 9.5e6),
        ("rudder.stock.yield_mpa", 600),
        ("steering_gear.yield_torque_knm", 100),
    ],
)
def test_impossible_sizes_are_refused(path, value):
    with pytest.raises(ValidationError, match=path.rpartition(".")[2]):
        Judged(SPADE, {path: value})

"""Doubtful input and the editions' factors, without finite elements or a torsional analysis.

The loads are round figures, and each expected value is worked by hand from them.
"""

import math
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import cache
from typing import get_args

import pytest
from pydantic import ValidationError
from pytest import approx

from bladefem.case.schema import Inputs
from bladefem.case.unusual import unusual_inputs
from bladefem.checks.coverage import covered_checks
from bladefem.checks.judging import Judge
from bladefem.checks.loads import rule_loads
from bladefem.checks.machinery.duty import Duty
from bladefem.checks.machinery.hub import check_hub
from bladefem.checks.machinery.hub_loads import HubLoads
from bladefem.checks.machinery.parts import check_parts
from bladefem.checks.machinery.seats import main_line
from bladefem.results.blade import BladeResult
from bladefem.results.check import Check
from bladefem.results.torsion import ShaftTorque, Torsion
from bladefem.rules.formula import Worksheet

from support import FINNISH, load

FP, CP = "two-stroke-fp", "geared-cp"
FEX, QSEX, QSMAX = 2000, 600, 150
ICE = {"fb_kn": 400, "ff_kn": 400, "tf_kn": 440, "tb_kn": 440, "n_ice": 2.5e7}
BLADE = BladeResult.model_construct(mass_kg=500, centre_of_gravity_m=[0, 0, 1])
CONE = {"diameter_mm": 570, "length_mm": 1050, "pressure_mpa": 62}
STEEL = {"yield_mpa": 400, "tensile_mpa": 640}


def model(peaks):
    """Each shaft's peak torque and speed ratio; the first is next to the propeller."""
    shafts = {
        name: ShaftTorque.model_construct(
            peak_knm=Q, amplitude_knm=Q / 2, mean_knm=200 / n, open_water_knm=0, speed_ratio=n
        )
        for name, (Q, n) in peaks.items()
    }
    return Torsion.model_construct(shafts=shafts, propeller_shaft=next(iter(shafts)))


DIRECT = {"propeller shaft": (600, 1), "intermediate shaft": (550, 1)}
GEARED = model(DIRECT | {"input shaft": (180, 3), "coupling": (170, 3)})


@cache
def example(name):
    case = load(name)
    return case.document(stated_only=True), rule_loads(Worksheet(), case)


def judged(name, torsion=None, Qsmax=QSMAX, main_line=(), **tables):
    """The checks of the given [hub] or [parts] on an example's propeller, and all else found."""
    document, loading = example(name)
    inputs = Inputs.model_validate(document | {"hub": None, "parts": None} | tables)
    p, sheet = replace(loading.propulsor, edition=inputs.edition), Worksheet()
    loads = loading.loads.model_copy(update=ICE)
    if not inputs.drive.thrust_kn:
        loads = loads.model_copy(update={"tr_kn": None})
    if inputs.hub:
        safety = inputs.hub.blade_failure_safety or p.edition.parts.blade_failure_safety
        from_blade = HubLoads(p, loads, {}, BLADE, 1, FEX, QSEX, Qsmax, safety)
        found = list(check_hub(Judge(sheet, "hub", ""), inputs.hub, from_blade))
    else:
        duty = Duty(inputs, p, loads, FEX, torsion, main_line)
        found = list(check_parts(Judge(sheet, "parts", ""), inputs.parts, duty))
    checks = covered_checks(sheet, p.edition, [c for c in found if isinstance(c, Check)])
    spectra = [table for table in found if not isinstance(table, Check)]
    return {check.id: check for check in checks}, " ".join(sheet.warnings), spectra


def own(name, table, key):
    return deepcopy(example(name)[0][table][key])


def test_a_part_without_a_torque_is_unresolved_or_fails_on_qemax():
    shaft = STEEL | {"diameter_mm": 120}
    checks, _, _ = judged(FP, parts={"propeller_shaft": shaft, "shafts": [shaft]})
    aft = checks["parts.propeller_shaft.peak_torque"]
    assert (aft.status, aft.limit) == ("fail", approx(215.08, rel=1e-4))  # Qemax is 286.5 kNm
    for aspect in ("peak_torque", "fatigue"):
        check = checks[f"parts.shafts.1.{aspect}"]
        assert check.status == "unresolved" and "peak_torque_knm" in check.note


@pytest.mark.parametrize(
    ("capacity", "status", "limit"),
    [(2000, "pass", 1943.2), (1500, "unresolved", None), (900, "fail", 968)],
)
def test_an_unknown_thrust_lies_between_none_and_an_ideal_discs(capacity, status, limit):
    parts, drive = (
        {"thrust_bearing": {"capacity_kn": capacity}},
        {"kind": "diesel", "power_kw": 6000},
    )
    for thrust in ({}, {"thrust_kn": 0.6}):
        check = judged(FP, parts=parts, drive=drive | thrust)[0]["parts.thrust_bearing.thrust"]
        assert (check.status, check.limit) == (status, limit and approx(limit, rel=1e-4))
        assert "drive.thrust_kn" in check.note


@pytest.mark.parametrize(
    ("part", "keys", "status", "stress"),
    [
        ("propeller_cone", {"hub_allowable_mpa": 130}, "fail", 139.85),  # in the hub of 1.2 m
        ("propeller_cone", {"hub_allowable_mpa": 130, "hub_diameter_mm": 3000}, "fail", 139.85),
        ("propeller_cone", {"hub_allowable_mpa": 150}, "unresolved", None),
        ("propeller_cone", {"hub_allowable_mpa": 900, "hub_diameter_mm": 700}, "fail", 341.27),
        ("shrink_fits", {"hub_allowable_mpa": 100}, "fail", 107.39),  # √3 · 62, in an endless hub
        ("wheel_fits", {"hub_diameter_mm": 1200}, "unresolved", None),
    ],
)
def test_the_hub_around_a_fit_is_always_judged(part, keys, status, stress):
    fit = CONE | keys
    checks, _, _ = judged(FP, parts={part: [fit] if part.endswith("s") else fit})
    (check,) = (c for id, c in checks.items() if id.endswith("hub_stress"))
    assert (check.status, check.value) == (status, stress and approx(stress, rel=1e-4))


@pytest.mark.parametrize(
    ("keys", "peaks"),
    [
        ({}, {"coupling": (200, 3)}),
        ({"shaft": "input shaft"}, DIRECT | {"input shaft": (180, 3)}),
        ({"shaft": "intermediate shaft"}, DIRECT),
        ({"peak_torque_knm": 300}, DIRECT),
    ],
)
def test_the_cone_bears_the_torque_at_the_propeller(keys, peaks):
    cone = {"diameter_mm": 400, "length_mm": 600, "pressure_mpa": 50} | keys
    checks, warnings, _ = judged(CP, model(peaks), parts={"propeller_cone": cone})
    check = checks["parts.propeller_cone.pressure"]
    assert (check.status, check.limit) == ("fail", approx(2400 / (math.pi * 0.13 * 96)))
    assert bool(warnings) == bool(keys)


def test_a_stated_torque_is_no_less_than_that_of_any_shaft_it_could_be():
    clutch = {"static_torque_knm": 200, "dynamic_torque_knm": 200, "peak_torque_knm": 100}
    checks, warnings, _ = judged(FP, model(DIRECT), parts={"clutches": [clutch]})
    assert checks["parts.clutches.1.static"].limit == approx(780) and "stated" in warnings


@pytest.mark.parametrize(("described", "diameter"), [(True, 403.90), (False, 320)])
def test_a_required_diameter_is_at_least_that_of_eq_65(described, diameter):
    flange = own(CP, "parts", "propeller_flange") | {"required_shaft_diameter_mm": 200}
    shaft = STEEL | {"diameter_mm": 480} if described else None  # [shaftline] adds a bore
    parts = {"propeller_flange": flange, "propeller_shaft": shaft}
    checks, warnings, _ = judged(CP, GEARED, parts=parts)
    assert checks["parts.propeller_flange.thickness"].limit == approx(diameter / 4, rel=1e-4)
    assert "required_shaft_diameter_mm" in warnings


def test_a_stated_torque_is_held_against_the_main_line_unless_a_branch_is_named():
    line = main_line(load(CP).plant)
    assert line == (
        "propeller shaft",
        "intermediate shaft",
        "input shaft",
        "coupling",
        "crankshaft",
    )
    assert main_line(load(FP).plant)[-1] == "crank 6"
    torsion = model(DIRECT | {"input shaft": (180, 3), "generator coupling": (30, 7.5)})
    clutch = {"static_torque_knm": 120, "dynamic_torque_knm": 85, "peak_torque_knm": 83}
    parts = {"clutches": [clutch, clutch | {"name": "generator coupling"}]}
    checks, _, _ = judged(CP, torsion, main_line=line[:3], parts=parts)
    assert [checks[f"parts.clutches.{n}.static"].limit for n in (1, 2)] == approx([234, 107.9])


@pytest.mark.parametrize(
    ("key", "value", "d", "bore"), [("diameter_mm", 400, 400, 130), ("bore_mm", 360, 480, 360)]
)
def test_a_shaft_has_the_weaker_of_its_two_sections(key, value, d, bore):
    line = changed(example(CP)[0]["shaftline"], ["shafts", 5, key], value)
    parts = {"propeller_shaft": STEEL | {"diameter_mm": 480}}
    checks, warnings, _ = judged(CP, GEARED, parts=parts, shaftline=line)
    check = checks["parts.propeller_shaft.blade_failure"]
    assert (check.value, check.limit) == (d, approx(160 * (16 / (1 - (bore / d) ** 4)) ** (1 / 3)))
    assert f"{key} {value}" in warnings and "no bore" not in check.note


@pytest.mark.parametrize(
    ("kind", "aspect", "limit"),
    [
        ("flanges", "torque", 66 * math.sqrt(550 * 1.9 / (0.62 * 12 * 640))),
        ("shrink_fits", "pressure", 3.6 * 600 / (math.pi * 0.15 * 72)),
    ],
)
def test_a_part_too_large_for_its_shaft_bears_the_torque_of_one_its_size(kind, aspect, limit):
    part = own(CP, "parts", kind)[0] | {"shaft": "input shaft"}
    checks, warnings, _ = judged(CP, GEARED, parts={kind: [part]})
    assert checks[f"parts.{kind}.1.{aspect}"].limit == approx(limit)
    assert "'input shaft', whose torque it takes, has 250" in warnings


@pytest.mark.parametrize(
    ("name", "path", "usual", "unusual"),
    [
        (CP, "hub.crank_radius_m", 0.27, 0.28),  # the carrier is 710 mm across, the pin 160
        (CP, "hub.bolts.pitch_circle_m", 0.52, 0.53),  # the bore is 600 mm, a bolt 72
        (FP, "propeller.bollard_speed_rpm", 127.5, 150),
    ],
)
def test_an_unusual_value_that_eases_a_load_warns(name, path, usual, unusual):
    for value in (usual, unusual):
        inputs = Inputs.model_validate(changed(example(name)[0], path.split("."), value))
        assert (path in " ".join(unusual_inputs(inputs))) == (value == unusual)


def test_a_rating_in_the_wrong_unit_does_not_pass():
    checks, warnings, _ = judged(FP, parts={"thrust_bearing": {"capacity_kn": 900_000}})
    assert checks["parts.thrust_bearing.blade_failure"].status == "unresolved"
    assert "is it in kN?" in warnings


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("hub.bolts.pitch_circle_m", 5.2),
        ("hub.bolts.pitch_circle_m", 1.04),
        ("hub.dowel_pins.pitch_circle_m", 0.92),
        ("hub.crank_radius_m", 0.48),
        ("hub.bolts.count", 80),
        ("hub.dowel_pins.pitch_circle_m", 4.6),
        ("hub.bearing.bore_mm", 1100),
        ("hub.crank_pin.diameter_mm", 1600),
        ("hub.servo.piston_diameter_mm", 5600),
        ("parts.propeller_shaft.diameter_mm", 4800),
        ("parts.propeller_flange.pins.pitch_circle_m", 2),
        ("parts.flanges.0.bolts.pitch_circle_m", 6.2),
        ("parts.flanges.0.fitted_bolt_diameter_mm", 480),
        ("parts.shrink_fits.0.length_mm", 4500),
        ("parts.splines.0.teeth", 440),
        ("parts.couplings.0.vibratory_torque_knm", 130_000),
    ],
)
def test_an_impossible_size_is_refused_by_name(path, value):
    keys = [int(key) if key.isdigit() else key for key in path.split(".")]
    with pytest.raises(ValidationError, match=f"Value error, .*{keys[-1]}"):
        Inputs.model_validate(changed(example(CP)[0], keys, value))


@pytest.mark.parametrize(("edition", "Qs"), [("ur-i3-rev2", 650), ("ur-i3-rev2-2023", 780)])
def test_eq_56_has_the_editions_factors(edition, Qs):
    hub, rules = (
        {"dowel_pins": own(CP, "hub", "dowel_pins")},
        {"edition": edition, "ice_class": "PC3"},
    )
    check = judged(CP, Qsmax=500, hub=hub, rules=rules)[0]["hub.dowel_pins"]
    assert check.limit == approx(66 * math.sqrt(0.67 * Qs / 598))
    assert ("Corr.1" in check.note) == (Qs == 780)


def test_baltic_factors_hold_for_every_part():
    checks, _, _ = judged(CP, GEARED, parts=example(CP)[0]["parts"], rules=FINNISH)
    normal = 2000 * (3.2 + 480 * 1.07335 / 3200)
    required = {
        "shrink_fits.1.pressure": 2.6 * 600 / (math.pi * 0.15 * 72),
        "couplings.1.single_peak": 221,
        "clutches.1.static": 234,
        "wheel_fits.1.hub_stress": 346.15,
        "propeller_shaft.peak_torque": 210 * (600 * 1.3 * 1.45 / 397.85) ** (1 / 3),
        "propeller_shaft.blade_failure": 160 * (math.hypot(normal, 1299) / 397.85) ** (1 / 3),
    }
    assert {id: checks[f"parts.{id}"].limit for id in required} == approx(required, rel=1e-4)
    assert {checks[f"parts.{id}"].status for id in required} == {"pass"}
    shown = {id.rpartition(".")[2] for id, check in checks.items() if check.status == "info"}
    assert shown == {"thickness", "fillet", "scuffing", "dynamic", "life"}


def test_baltic_rules_waive_no_fatigue():
    hub = example(CP)[0]["hub"]
    assert judged(CP, hub=hub)[0]["hub.rod.fatigue"].status == "not_required"
    checks, _, _ = judged(CP, hub=hub, rules=FINNISH)
    assert {c.status for id, c in checks.items() if id.endswith(".fatigue")} == {"pass"}
    # Half of 400 kN · 0.704 m, over 0.375 · 0.52 m · 8 and 4071.5 mm².
    assert checks["hub.bolts.fatigue"].value == approx(22.168, rel=1e-4)
    thin = changed(hub, ["bolts", "diameter_mm"], 48)
    assert judged(CP, hub=thin, rules=FINNISH)[0]["hub.bolts.fatigue"].status == "unresolved"


def test_a_key_fails_unless_the_edition_allows_it():
    parts = {"propeller_cone": {"keyed": True}}
    assert judged(FP, parts=parts)[0]["parts.propeller_cone"].status == "fail"
    assert judged(FP, parts=parts, rules=FINNISH)[0]["parts.propeller_cone"].status == "unresolved"


def changed(table, path, value):
    """A copy with one key set; None takes it away."""
    copy = table.copy()
    copy[path[0]] = changed(table[path[0]], path[1:], value) if path[1:] else value
    if copy[path[0]] is None:
        del copy[path[0]]
    return copy


def described():
    """Each kind of part of the examples, with no more beside it than it needs."""
    needs = {"slide_block": ["crank_pin"], "retaining_wall": ["crank_pin", "slide_block"]}
    seen = set()
    for name in (CP, FP):
        document = example(name)[0]
        for table in ("hub", "parts"):
            whole = document.get(table, {})
            plain = {key: v for key, v in whole.items() if not isinstance(v, dict | list)}
            for key in sorted(whole.keys() - plain.keys() - seen):
                seen.add(key)
                is_list = isinstance(whole[key], list)
                kept = {
                    k: whole[k][:1] if is_list else whole[k] for k in [key, *needs.get(key, [])]
                }
                yield name, {table: plain | kept}, [table, key, 0] if is_list else [table, key]


# For the keys that an example leaves out.
OTHERS = {
    "name": "other",
    "peak_torque_knm": 5000,
    "torque_amplitude_knm": 4000,
    "tightening": "angle",
    "tightening_factor": 4,
    "plane_radius_m": 0.1,
    "load_share": 1,
    "metal": "bronze",
    "arm_mm": 200,
    "size_factor": 0.3,
    "failure_moment_share": 1,
    "bending_moment_knm": 3000,
    "greatest_pressure_mpa": 400,
    "required_shaft_diameter_mm": 700,
    "fitted_bolt_diameter_mm": 50,
    "pins": {"count": 2, "diameter_mm": 20, "pitch_circle_m": 0.6, "yield_mpa": 400},
    "pinions": 2,
    "blade_failure_safety": 3,
}


def trials(name, tables, path):
    """Each key of the part at `path`: its place, whether it is optional, and other values."""
    part = Inputs.model_validate(example(name)[0] | tables)
    for step in path:
        part = part[step] if isinstance(step, int) else getattr(part, step)
    for key, field in type(part).model_fields.items():
        value = getattr(part, key)
        if hasattr(value, "model_dump") and len(path) > 1:
            yield from trials(name, tables, [*path, key])
        if isinstance(value, bool):
            others = [not value]
        elif key == "surfaces":
            others = ["steel-steel", "steel-bronze"]
        elif key == "shaft":
            others = ["coupling", "input shaft"]
        elif key in OTHERS:
            others = [OTHERS[key]]
        elif isinstance(value, int | float):
            kind = int if int in (field.annotation, *get_args(field.annotation)) else float
            others = [kind(value * factor) for factor in (0.6, 1.6, 0.95)] if value else [20]
        else:
            continue
        yield [*path, key], not field.is_required(), others


def outcome(name, tables):
    """None if it is refused, which names a key."""
    with suppress(ValidationError):
        return judged(name, GEARED, **tables)
    return None


def test_each_key_changes_a_result_or_draws_a_note():
    parts = [*described(), (CP, {"hub": example(CP)[0]["hub"]}, ["hub"])]
    for name, tables, path in parts:
        before = outcome(name, tables)
        for place, _, others in trials(name, tables, path):
            afters = (outcome(name, changed(tables, place, value)) for value in others)
            assert any(after != before for after in afters), place


def test_no_failing_part_passes_in_silence_when_a_key_is_taken_away():
    failing = 0
    for name, tables, path in described():
        for place, optional, others in trials(name, tables, path):
            if not optional:
                continue
            before = outcome(name, changed(tables, place, others[0]))
            if not (before and any(check.status == "fail" for check in before[0].values())):
                continue
            failing += 1
            if after := outcome(name, changed(tables, place, None)):
                checks, warnings, _ = after
                words = warnings + " ".join(check.note for check in checks.values())
                still = {check.status for check in checks.values()} & {"fail", "unresolved"}
                assert still or place[-1] in words, place
    assert failing > 20

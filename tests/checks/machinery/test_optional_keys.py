"""Over the example cases: every key counts, and none can be taken away in silence."""

from contextlib import suppress
from typing import get_args

from pydantic import ValidationError

from bladefem.case.schema import Inputs

from parts_support import CP, FP, GEARED, changed, example, judged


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
    "taper": 25,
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
                checks, found, _ = after
                words = " ".join([n.key for n in found.notices] + [c.note for c in checks.values()])
                still = {check.status for check in checks.values()} & {"fail", "unresolved"}
                assert still or place[-1] in words, place
    assert failing > 20

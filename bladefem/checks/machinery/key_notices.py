"""Notes and warnings about the keys of a part that are missing or not used."""

from collections.abc import Iterator
from dataclasses import replace

from bladefem.case.tables.base import Table
from bladefem.checks.judge import Judge, noted
from bladefem.results.check import Check
from bladefem.rules.formula import Worksheet

# The defaults that are not the harshest value: what each means, and the aspects that rest on it.
_MILD_DEFAULTS = {
    "bore_mm": ("no bore", ()),
    "stress_concentration": ("no notch", ("peak_torque", "fatigue")),
    "size_factor": ("the DNV paper's size factor", ("fatigue",)),
    "failure_moment_share": ("no moment from Fex", ("peak_torque", "bolts")),
    "bending_moment_knm": ("no bending by gear teeth", ("peak_torque", "fatigue")),
    "greatest_pressure_mpa": ("no more than the least pressure", ("hub_stress",)),
    "required_shaft_diameter_mm": ("that the shaft is thick enough", ("thickness", "fillet")),
    "plane_radius_m": ("bolts on the hub's surface", ()),
    "arm_mm": ("a load at half the breadth", ("static", "fatigue")),
    "foot_mass_kg": ("no mass of the foot", ()),
    "roughness_um": ("a roughness of 3.2 µm", ("fatigue",)),
    "local_factor": ("a local factor of 1.3", ("fatigue",)),
    "keyed": ("no key", ("pressure",)),
    "peak_torque_knm": (
        "the torque of [shaftline]",
        ("peak_torque", "pressure", "torque", "contact", "static", "single_peak"),
    ),
}
UNLIKELY_MARGIN = 100  # a rating this many times the requirement has a wrong unit; a judgement


def with_assumptions(check: Check, part: Table) -> Check:
    """Adds to a passing check the favourable defaults that it relies on."""
    if check.status not in ("pass", "not_required"):
        return check
    taken = ", ".join(_assumptions(part, check.id.rpartition(".")[2]))
    return noted(check, f"assumes {taken}") if taken else check


def _assumptions(part: Table, aspect: str) -> Iterator[str]:
    for key, field in type(part).model_fields.items():
        if key in _MILD_DEFAULTS and getattr(part, key) == field.default:
            words, aspects = _MILD_DEFAULTS[key]
            if aspect in aspects or not aspects:
                yield f"{words} ({key})"


def warn(judge: Judge, words: str) -> None:
    judge.sheet.warnings.append(f"{judge.id}: {words}")


def unused(judge: Judge, key: str, why: str) -> None:
    warn(judge, f"{key} is not used, since {why}")


def aside(judge: Judge) -> Judge:
    """A copy of the judge for trial calculations, whose figures stay out of the report."""
    return replace(judge, sheet=Worksheet())


def believable(judge: Judge, check: Check, key: str) -> Check:
    """Marks a check as unresolved if the rating is so high that its unit is probably wrong."""
    if not (check.utilisation and check.utilisation * UNLIKELY_MARGIN < 1):
        return check
    why = f"{key} is over {UNLIKELY_MARGIN} times what is required; is it in {check.unit}?"
    warn(judge, why)
    return check.model_copy(update={"status": "unresolved", "note": why, "capacity": None})

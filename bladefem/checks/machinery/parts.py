"""Every part of the shaft line that a case describes, and those that it does not."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from bladefem.case.tables.machinery.parts import Part, PartsTable
from bladefem.checks.judging import Judge
from bladefem.checks.machinery.connections import check_cone, check_fit, check_flange, check_spline
from bladefem.checks.machinery.shafts import Duty, Torque, check_shaft
from bladefem.checks.machinery.transmissions import (
    check_clutch,
    check_coupling,
    check_gearing,
    check_rolling_bearing,
    check_thrust_bearing,
)
from bladefem.results.check import Check, DataTable
from bladefem.results.torsion import Torsion

Kind = TypeVar("Kind", bound=Part)
Found = Iterator[Check | DataTable]
Checker = Callable[[Judge, Kind, Duty], Found]

_KINDS = {
    "propeller_cone": ("Propeller cone", "6.5.1.1"),
    "propeller_flange": ("Propeller flange", "6.5.1.3"),
    "propeller_shaft": ("Propeller shaft", "6.5.2"),
    "shafts": ("Shaft", "6.5.3"),
    "shrink_fits": ("Shrink fit", "6.5.4.1"),
    "flanges": ("Flange", "6.5.4.3"),
    "splines": ("Spline", "6.5.4.4"),
    "gears": ("Gear", "6.5.4.7"),
    "wheel_fits": ("Gear wheel fit", "6.5.4.9"),
    "clutches": ("Clutch", "6.5.5"),
    "couplings": ("Elastic coupling", "6.5.6"),
    "rolling_bearings": ("Rolling bearing", "6.5.8"),
    "thrust_bearing": ("Thrust bearing", "6.5.8"),
}


@dataclass(frozen=True)
class _Line:
    """Names each part, and hands it its own torque."""

    parts: Judge
    duty: Duty
    torsion: Torsion | None

    def one(self, key: str, part: Kind | None, check: Checker[Kind]) -> Found:
        title, _ = _KINDS[key]
        if part:
            yield from self._check(key, title, part, check)
        else:
            yield self.missing(key, title)

    def each(self, key: str, parts: Sequence[Kind], check: Checker[Kind]) -> Found:
        title, _ = _KINDS[key]
        if not parts:
            yield self.missing(
                key, "Any other shaft" if key == "shafts" else f"Any {title.lower()}"
            )
        for number, part in enumerate(parts, 1):
            yield from self._check(f"{key}.{number}", f"{title} {number}", part, check)

    def missing(self, key: str, name: str) -> Check:
        _, clause = _KINDS[key]
        return self.parts.begin(key, name).not_checked("", clause, f"the case has no parts.{key}")

    def _check(self, key: str, title: str, part: Kind, check: Checker[Kind]) -> Found:
        name = part.name or title
        judge = self.parts.begin(key, name[:1].upper() + name[1:])
        return check(judge, part, replace(self.duty, torque=_torque(part, self.torsion)))


def check_parts(parts: Judge, table: PartsTable, duty: Duty, torsion: Torsion | None) -> Found:
    line = _Line(parts, duty, torsion)
    # A propeller sits on a cone or on a flange, so with one the other is not missed.
    if table.propeller_cone or not table.propeller_flange:
        yield from line.one("propeller_cone", table.propeller_cone, check_cone)
    if table.propeller_flange or not table.propeller_cone:
        yield from line.one("propeller_flange", table.propeller_flange, check_flange)
    yield from line.one("propeller_shaft", table.propeller_shaft, check_shaft)
    yield from line.each("shafts", table.shafts, check_shaft)
    yield from line.each("shrink_fits", table.shrink_fits, check_fit)
    yield from line.each("flanges", table.flanges, check_flange)
    yield from line.each("splines", table.splines, check_spline)
    yield from line.each("gears", table.gears, check_gearing)
    yield from line.each("wheel_fits", table.wheel_fits, check_fit)
    yield from line.each("clutches", table.clutches, check_clutch)
    yield from line.each("couplings", table.couplings, check_coupling)
    yield from line.each("rolling_bearings", table.rolling_bearings, check_rolling_bearing)
    title, _ = _KINDS["thrust_bearing"]
    if table.thrust_bearing:
        judge = parts.begin("thrust_bearing", title)
        yield from check_thrust_bearing(judge, table.thrust_bearing, duty)
    else:
        yield line.missing("thrust_bearing", title)
    yield parts.begin("stern_bearings", "Stern tube bearings").not_checked(
        "", "6.5.8", "bladefem does not compute their strength under Fex"
    )


def _torque(part: Part, torsion: Torsion | None) -> Torque | None:
    if part.peak_torque_knm and part.torque_amplitude_knm:
        peak, amplitude = part.peak_torque_knm, part.torque_amplitude_knm
        return Torque(peak, amplitude, peak - amplitude)
    found = torsion.shafts.get(part.shaft or torsion.propeller_shaft) if torsion else None
    if not found:
        return None
    return Torque(
        found.peak_knm, found.amplitude_knm, found.mean_knm, found.open_water_knm, found.speed_ratio
    )

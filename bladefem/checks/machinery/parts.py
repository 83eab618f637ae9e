"""Every part of the shaft line that a case describes, and those that it does not."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from bladefem.case.tables.machinery.parts import Part, PartsTable
from bladefem.checks.judging import Judge
from bladefem.checks.machinery import connections, shafts, transmissions
from bladefem.checks.machinery.shafts import Duty, Torque
from bladefem.results.check import Check, DataTable
from bladefem.results.torsion import Torsion

_KINDS: dict[str, tuple[str, str, Callable[[Judge, Any, Duty], Iterator[Check | DataTable]]]] = {
    "propeller_cone": ("Propeller cone", "6.5.1.1", connections.check_cone),
    "propeller_flange": ("Propeller flange", "6.5.1.3", connections.check_flange),
    "propeller_shaft": ("Propeller shaft", "6.5.2", shafts.check_shaft),
    "shafts": ("Shaft", "6.5.3", shafts.check_shaft),
    "shrink_fits": ("Shrink fit", "6.5.4.1", connections.check_fit),
    "flanges": ("Flange", "6.5.4.3", connections.check_flange),
    "splines": ("Spline", "6.5.4.4", connections.check_spline),
    "gears": ("Gear", "6.5.4.7", transmissions.check_gearing),
    "wheel_fits": ("Gear wheel fit", "6.5.4.9", connections.check_fit),
    "clutches": ("Clutch", "6.5.5", transmissions.check_clutch),
    "couplings": ("Elastic coupling", "6.5.6", transmissions.check_coupling),
    "rolling_bearings": ("Rolling bearing", "6.5.8", transmissions.check_rolling_bearing),
    "thrust_bearing": ("Thrust bearing", "6.5.8", transmissions.check_thrust_bearing),
}


def check_parts(
    parts: Judge, table: PartsTable, duty: Duty, torsion: Torsion | None
) -> Iterator[Check | DataTable]:
    fitted = table.propeller_cone or table.propeller_flange
    for key, (title, clause, check) in _KINDS.items():
        given = getattr(table, key)
        several = isinstance(given, list)
        if not given and not (fitted and key in ("propeller_cone", "propeller_flange")):
            name = f"Any {'other ' * (key == 'shafts')}{title.lower()}" if several else title
            yield parts.begin(key, name).not_checked("", clause, f"the case has no parts.{key}")
        for number, part in enumerate(given if several else [given] * bool(given), 1):
            name = getattr(part, "name", None) or title + f" {number}" * several
            judge = parts.begin(key + f".{number}" * several, name[:1].upper() + name[1:])
            torque = _torque(part, torsion) if isinstance(part, Part) else None
            yield from check(judge, part, replace(duty, torque=torque))
    yield parts.begin("stern_bearings", "Stern tube bearings").not_checked(
        "", "6.5.8", "bladefem does not compute their strength under Fex"
    )


def _torque(part: Part, torsion: Torsion | None) -> Torque | None:
    if part.peak_torque_knm and part.torque_amplitude_knm:
        peak, amplitude = part.peak_torque_knm, part.torque_amplitude_knm
        return Torque(peak, amplitude, peak - amplitude)
    if not (torsion and (found := torsion.shafts.get(part.shaft or torsion.propeller_shaft))):
        return None
    return Torque(
        found.peak_knm, found.amplitude_knm, found.mean_knm, found.open_water_knm, found.speed_ratio
    )

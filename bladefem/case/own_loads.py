"""Converts the user-defined loads into pressures on the blade."""

from bladefem.case.raw_input.origin import Origin
from bladefem.case.tables.own_loads import NARROWEST, OwnLoadTable
from bladefem.errors import InputError
from bladefem.geometry.blade import Blade
from bladefem.geometry.pressure import Pressure
from bladefem.geometry.readers.pressures import read_pressures
from bladefem.results.notice import Notices


def own_pressures(
    origin: Origin, loads: list[OwnLoadTable], blade: Blade, notices: Notices
) -> tuple[tuple[Pressure, ...], ...]:
    """Returns the pressures of each load. A patch gets 1 MPa, and is scaled to its force later."""
    found, hub_r_R = [], blade.hub_r_R
    for number, load in enumerate(loads, 1):
        if load.table:
            tables = origin.tables(f"own_loads[{number}].table")
            found.append(read_pressures(tables, load.side, hub_r_R, notices))
        else:
            on_back = load.side == "back"
            found.append((Pressure.uniform(on_back, load.radial_span, load.chordwise_span),))
        if any(pressure.r_R[-1] < hub_r_R + NARROWEST for pressure in found[-1]):
            raise InputError(
                f"{origin.path}: own_loads[{number}]: it lies within the hub, "
                f"which reaches r/R = {hub_r_R:.3g}"
            )
        if not load.table and 0 < load.radial_span[0] < hub_r_R - 0.005:
            notices.add(
                "load_cut_at_hub",
                f"The user-defined load {load.name!r} starts inside the hub, so it is cut there.",
            )
    return tuple(found)

"""Reads a table of pressures, with r/R, x/c and the pressure on either side in each row."""

import re

import numpy as np

from bladefem.arrays import Floats
from bladefem.files.cells import Row, Table
from bladefem.geometry.pressure import Pressure
from bladefem.geometry.readers.headers import parse_header
from bladefem.results.notice import Notices

# The limits in this module are judgements.
NEAR_AN_EDGE = 0.03  # a table that ends this near the hub, the tip or an edge is carried to it
GREATEST_MPA = 500
SAME_RADIUS = 0.002
_IN_MPA = {"pa": 1e-6, "n/m2": 1e-6, "kpa": 1e-3, "kn/m2": 1e-3, "mpa": 1.0, "n/mm2": 1.0}
_IN_MPA |= {"bar": 0.1, "psi": 6.894757e-3}
_SIDES = {"p": "", "pressure": "", "face": "face", "back": "back"}
_SIDES |= {"pressure side": "face", "suction side": "back"}
_EXAMPLE = "r/R,x/c,face_kpa,back_kpa"


def read_pressures(
    tables: list[Table], side: str | None, hub_r_R: float, notices: Notices
) -> tuple[Pressure, ...]:
    """Reads the pressure on each side. A column whose header names no side acts on `side`."""
    for table in tables:
        for number, header in enumerate(table.rows):
            if _places(header) is not None:
                return _read(table, number, side, hub_r_R, notices)
    raise tables[0].error(f"found no header such as {_EXAMPLE}")


def _places(header: Row) -> list[tuple[int, float]] | None:
    """Finds the columns of r/R and x/c, each with its scale factor, or returns None."""
    found: dict[tuple[str, str | None], tuple[int, float]] = {}
    for column, cell in enumerate(header.cells):
        if parsed := parse_header(cell):
            found.setdefault((parsed.quantity, parsed.unit), (column, 0.01**parsed.percent))
    wanted = [("radius", "/r"), ("station", "/c")]
    return [found[key] for key in wanted] if all(key in found for key in wanted) else None


def _meaning(cell: str) -> tuple[str, float | None] | None:
    """Parses a pressure header into its side ("" if it names none) and its unit in MPa."""
    words = re.findall(r"[a-z0-9/]+", cell.lower().replace("²", "2").replace("^", ""))
    unit = _IN_MPA.get(words[-1]) if words else None
    words = [word for word in (words[:-1] if unit else words) if word not in ("in", "on", "static")]
    if len(words) > 1 and " ".join(words) not in _SIDES:
        words = words[1:] if words[0] in ("p", "pressure") else words
        words = words[:-1] if words[-1] in ("p", "pressure") else words
    side = _SIDES.get(" ".join(words))
    return None if side is None else (side, unit)


def _columns(table: Table, header: Row, side: str | None) -> dict[str, tuple[int, float]]:
    """Finds the pressure column of each side, with its unit in MPa."""
    columns: dict[str, tuple[int, float]] = {}
    for column, cell in enumerate(header.cells):
        if not (meaning := _meaning(cell)):
            continue
        named, unit = meaning
        if not unit:
            raise table.error(f"{cell!r} has no unit; add Pa, kPa, MPa, bar or psi", header)
        if not (acts_on := named or side):
            raise table.error(f'{cell!r} names no side; give the load side = "face" or "back"')
        if side and acts_on != side:
            raise table.error(f"{cell!r} is not of the load's side, the {side}; leave side out")
        if acts_on in columns:
            raise table.error(f"two columns give the pressure on the {acts_on}", header)
        columns[acts_on] = column, unit
    if not columns:
        raise table.error(f"no column gives a pressure, as in {_EXAMPLE}", header)
    return columns


def _read(
    table: Table, number: int, side: str | None, hub_r_R: float, notices: Notices
) -> tuple[Pressure, ...]:
    header, rows = table.rows[number], table.rows[number + 1 :]
    places, columns = _places(header) or [], _columns(table, header, side)
    used = {column for column, _ in (*places, *columns.values())}
    width = max(len(row.cells) for row in table.rows[number:])
    for column in set(range(width)) - used:
        name = header.cell(column) or f"column {column + 1}"
        # A pressure that is left out would ease the blade.
        if re.search(r"(?i)face|back|side|suction|press|pa\b", name):
            raise table.error(f"{name!r} is not understood; head them as in {_EXAMPLE}", header)
        if any(row.cell(column) for row in rows):
            notices.add(
                "pressure_column_unused", f"The column {name!r} of {table.path.name} is not used."
            )
    pressures = []
    for acts_on, (column, unit) in columns.items():
        # Each side may have stations of its own, with the other's cells left empty.
        own = [row for row in rows if row.cell(column) or not _has_any(row, columns)]
        if not any(row.cell(column) for row in own):
            raise table.error(f"the column {header.cell(column)!r} has no values", header)
        points = np.array([_point(table, header, row, [*places, (column, unit)]) for row in own])
        pressure = _gridded(table, acts_on, points.reshape(-1, 3), own)
        pressures.append(_carried(pressure, hub_r_R, table.path.name, notices))
    if not any(pressure.greatest for pressure in pressures):
        raise table.error("every pressure is 0")
    return tuple(pressures)


def _has_any(row: Row, columns: dict[str, tuple[int, float]]) -> bool:
    return any(row.cell(column) for column, _ in columns.values())


def _point(table: Table, header: Row, row: Row, columns: list[tuple[int, float]]) -> list[float]:
    r_R, x_c, mpa = (k * table.number(row, column, header.cell(column)) for column, k in columns)
    if not (0 <= r_R <= 1.001 and -0.001 <= x_c <= 1.001):
        raise table.error(f"r/R = {r_R:g} and x/c = {x_c:g} must both lie from 0 to 1", row)
    if abs(mpa) > GREATEST_MPA:
        raise table.error(f"{mpa:g} MPa is over the limit of {GREATEST_MPA}; check the unit", row)
    return [round(r_R, 6), round(x_c, 9), mpa]


def _gridded(table: Table, side: str, points: Floats, rows: list[Row]) -> Pressure:
    points[:, 0] = _without_noise(points[:, 0], points[:, 1])
    _refuse_loops(table, points)
    order = np.lexsort([points[:, 1], points[:, 0]])
    points = points[order]
    if len(twice := np.flatnonzero((np.diff(points[:, :2], axis=0) == 0).all(axis=1))):
        first, second = (rows[order[twice[0] + step]] for step in (0, 1))
        raise table.error(f"the {side} has this point in {first.place} already", second)
    r_R, starts, counts = np.unique(points[:, 0], return_index=True, return_counts=True)
    if len(r_R) < 2:
        raise table.error(f"the pressure on the {side} needs two radii or more")
    if counts.min() < 2:
        raise table.error(
            f"r/R = {r_R[counts.argmin()]:g} has one point on the {side}; each radius needs two "
            "or more, so sample scattered points along some radii first",
            rows[order[starts[counts.argmin()]]],
        )
    x_c, mpa = (tuple(np.split(points[:, column], starts[1:])) for column in (1, 2))
    return Pressure(side == "back", r_R, x_c, mpa)


def _without_noise(r_R: Floats, x_c: Floats) -> Floats:
    """Merges radii that are nearly equal, unless they share a station and so describe a step."""
    radii, r_R = np.unique(r_R), r_R.copy()
    for near in np.split(radii, np.flatnonzero(np.diff(radii) > SAME_RADIUS) + 1):
        own = (near[0] <= r_R) & (r_R <= near[-1])
        if np.ptp(near) <= 2 * SAME_RADIUS and len(np.unique(x_c[own])) == own.sum():
            r_R[own] = near[len(near) // 2]
    return r_R


def _refuse_loops(table: Table, points: Floats) -> None:
    """Refuses points that run right round each section, since sorting would mix the two sides."""
    sections = (points[points[:, 0] == radius, 1] for radius in np.unique(points[:, 0]))
    if all(
        len(x_c) > 3 and 1 <= np.count_nonzero(np.diff(np.diff(x_c) > 0)) <= 1 + (len(x_c) > 8)
        for x_c in sections
    ):
        raise table.error(
            "at every radius x/c runs there and back, as if round the section; "
            f"give the face and the back a column each, as in {_EXAMPLE}"
        )


def _carried(pressure: Pressure, hub_r_R: float, name: str, notices: Notices) -> Pressure:
    """Extends a pressure to the blade's outline, which CFD values at cell centres stop short of."""
    along = [_to_ends(x_c, 0) for x_c in pressure.x_c]
    r_R, rows = _to_ends(pressure.r_R, hub_r_R)
    x_c = tuple(along[row][0] for row in rows)
    mpa = tuple(pressure.mpa[row][along[row][1]] for row in rows)
    carried = Pressure(pressure.on_back, r_R, x_c, mpa)
    if r_R[0] > hub_r_R or r_R[-1] < 1 or any(x[0] > 0 or x[-1] < 1 for x in x_c):
        radii = np.linspace(hub_r_R, 1, 1001)
        widths = np.interp(radii, r_R, [np.ptp(x) for x in x_c], left=0, right=0)
        notices.add(
            "pressure_partial",
            f"{name} covers only {min(100 * widths.mean(), 99):.0f} % of the "
            f"{'back' if pressure.on_back else 'face'}, between r/R {r_R[0]:g} and {r_R[-1]:g}. "
            "The rest is not loaded.",
        )
    return carried


def _to_ends(places: Floats, start: float) -> tuple[Floats, list[int]]:
    """Adds `start` and 1 to places that end near them. Also returns each place's source index."""
    before = [start] if 0 < places[0] - start <= NEAR_AN_EDGE else []
    after = [1.0] if 0 < 1 - places[-1] <= NEAR_AN_EDGE else []
    takes = [*[0] * len(before), *range(len(places)), *[len(places) - 1] * len(after)]
    return np.concatenate([before, places, after]), takes

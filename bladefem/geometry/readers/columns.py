"""Reads the named columns of a blade's table as numbers in metres and radians."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from bladefem.arrays import Floats, Mask
from bladefem.errors import InputError
from bladefem.files.cells import Row, Table, is_number
from bladefem.geometry.readers.headers import ANGLES, LENGTHS, Header, is_unit, parse_header
from bladefem.geometry.readers.lookalikes import is_something_else, looks_like

Rows = tuple[Row, ...]
_NO_ROWS = "the table has a header, but no rows of numbers below it"


@dataclass(frozen=True, eq=False)
class Column:
    table: Table
    header: Header
    rows: Rows
    values: Floats

    @property
    def is_angle(self) -> bool:
        return self.header.unit in ANGLES

    def refuse(self, bad: Mask, cause: str) -> None:
        if bad.any():
            first = int(np.argmax(bad))
            value = self.values[first] * (100 if self.header.percent else 1)
            raise self.table.error(f"{self.header.text} is {value:g}: {cause}", self.rows[first])

    def angle(self) -> Floats:
        return np.radians(self.values) if self.header.unit == "deg" else self.values

    def length(self, diameter: float, chord: Floats | None = None) -> Floats:
        scales = {**LENGTHS, "/d": diameter, "/r": diameter / 2, "/c": chord}
        scale = scales.get(self.header.unit or "")
        if scale is None or (self.header.percent and self.header.unit in LENGTHS):
            name = self.header.quantity.replace(" ", "_")
            also = f" or {name}_deg" if name in ("skew", "pitch", "rake") else ""
            raise self.table.error(
                f"the column {self.header.text!r} has no usable unit; "
                f"name it {name}_m, {name}_mm or {name}/D{also}"
            )
        return np.asarray(self.values * scale)

    def radii(self, diameter: float) -> Floats:
        """Converts the column to r/R, and refuses radii outside the propeller."""
        if self.header.unit is None and not self.header.percent:
            raise self.table.error(
                f"the column {self.header.text!r} has no unit; name it r/R, r_m or r_mm"
            )
        r_R = self.length(diameter) / (diameter / 2) if self.header.unit else self.values
        self.refuse(
            (r_R < 0) | (r_R > 1.002),  # the allowance for rounding is a judgement
            f"outside a propeller of {diameter:g} m; check the unit and propeller.diameter_m",
        )
        return np.round(r_R, 9)


@dataclass(frozen=True)
class Columns:
    table: Table
    found: dict[str, list[Column]]  # by quantity
    ignored: tuple[str, ...]  # the headers that stand over numbers and are not understood
    idle: frozenset[str] = frozenset()  # the headers over nothing but zeros or the rows' numbers

    def get(self, quantity: str) -> Column | None:
        return self.found[quantity][0] if quantity in self.found else None

    def require(self, quantity: str, example: str) -> Column:
        if column := self.get(quantity):
            return column
        unknown = f"; not understood: {', '.join(map(repr, self.ignored))}" if self.ignored else ""
        raise self.table.error(f"no {quantity} column (such as {example}){unknown}")

    def unused(self, used: Collection[str]) -> list[str]:
        known = (c for quantity in self.found if quantity not in used for c in self.found[quantity])
        return [*self.ignored, *(column.header.text for column in known)]

    def refuse_lookalike(self, quantity: str) -> None:
        """Refuses an unknown header that may stand for this optional quantity."""
        suspects = [text for text in self.ignored if looks_like(text, quantity)]
        placing = quantity in ("skew", "rake")
        if placing:
            # In a section table, an x is no station.
            others = [*self.ignored, *(c.header.text for c in self.found.get("station", []))]
            in_use = [text for text in others if text not in self.idle]
            suspects += [text for text in in_use if not is_something_else(text, quantity)]
        if suspects:
            name = f"{quantity}_{'deg' if quantity == 'skew' else 'm'}"
            raise self.table.error(
                f"the column {suspects[0]!r} may be the {quantity}, but its header is not "
                f"understood; name it like {name}, or remove it"
                + (f", or add a column {name} of zeros" if placing else "")
            )


def find_columns(tables: list[Table], wanted: set[str]) -> Columns | None:
    """Finds the one table, by rows or columns, that names the radius and a `wanted` quantity."""
    matches = []
    for table in tables:
        for layout in (table, table.transposed()):
            if (start := _header_row(layout, wanted)) is not None:
                matches.append((layout, start))
                break
    if len(matches) > 1:
        places = " and ".join(table.rows[start].place for table, start in matches)
        raise InputError(f"{tables[0].path}: {places} each start such a table; keep only one")
    if not matches:
        _refuse_bare_header(tables, wanted)
        return None
    return _columns(*matches[0])


def _refuse_bare_header(tables: list[Table], wanted: set[str]) -> None:
    """Refuses a header without data, which may be unsplit since no numbers show the separator."""
    if any(row.numbers >= 2 for table in tables for row in table.rows):
        return
    for table in tables:
        for row in table.rows[-3:]:
            for separator in (r"[,;|\t]", r"\s+"):
                names = tuple(re.split(separator, " ".join(row.cells)))
                if _heads(Row(row.place, names)) & wanted:
                    raise table.error(_NO_ROWS, row)


def _header_row(table: Table, wanted: set[str]) -> int | None:
    return next((i for i, row in enumerate(table.rows) if _heads(row) & wanted), None)


def _heads(row: Row) -> set[str]:
    """Returns the quantities that a header row names besides the radius."""
    if row.numbers:
        return set()
    named = {header.quantity for cell in row.cells if (header := parse_header(cell))}
    return named - {"radius"} if "radius" in named else set()


def _columns(table: Table, start: int) -> Columns:
    head, rest = table.rows[start], table.rows[start + 1 :]
    # Another table may follow in the same file; the same header again is only a page break.
    rest = tuple(takewhile(lambda row: not _heads(row) or row.cells == head.cells, rest))
    texts = list(head.cells)
    if rest and sum(map(is_unit, rest[0].cells)) >= len(rest[0].cells) - 1 > 0 == rest[0].numbers:
        texts = _with_units(table, head, rest[0])
        rest = rest[1:]
    headers = {i: header for i, text in enumerate(texts) if (header := parse_header(text))}
    rows = _data_rows(table, head, rest, headers)
    named = max(i for i, text in enumerate(texts) if text) + 1
    for row in rows:
        if any(map(is_number, row.cells[named:])):
            raise table.error(f"more values than the {named} columns of the header", row)
    found = _by_quantity(table, headers, rows)
    return Columns(table, found, *_ignored_and_idle(texts[:named], headers, rows))


def _data_rows(table: Table, head: Row, below: Rows, headers: dict[int, Header]) -> Rows:
    rows = tuple(row for row in below if any(is_number(row.cell(i)) for i in headers))
    if not rows:
        raise table.error(_NO_ROWS, head)
    if table.in_memory and len(rows) < len(below):
        row = next(row for row in below if row not in rows)
        raise table.error("it has no number in any column that is understood", row)
    return rows


def _by_quantity(table: Table, headers: dict[int, Header], rows: Rows) -> dict[str, list[Column]]:
    found: dict[str, list[Column]] = {}
    no_chord = _without_chord(table, headers, rows)
    for i, header in headers.items():
        # Programs divide by a tip's chord of nothing, and print whatever comes of it.
        share = header.unit == "/c" and header.quantity not in ("radius", "chord", "station")
        pairs = zip(rows, no_chord & share, strict=True)
        values = np.array([0.0 if void else table.number(r, i, header.text) for r, void in pairs])
        if header.percent:
            values /= [1 if row.cell(i).endswith("%") else 100 for row in rows]
        found.setdefault(header.quantity, []).append(Column(table, header, rows, values))
    return found


def _ignored_and_idle(
    texts: list[str], headers: dict[int, Header], rows: Rows
) -> tuple[tuple[str, ...], frozenset[str]]:
    ignored, idle = [], set()
    for i, text in enumerate(texts):
        cells = [row.cell(i) for row in rows]
        name = text if text.strip("_/ ") else f"unnamed {i + 1}"
        if _is_idle(cells, may_count=i == 0):
            idle.add(name)
        if i not in headers and _holds_numbers(cells) and (name == text or name not in idle):
            ignored.append(name)
    return tuple(ignored), frozenset(idle)


def _without_chord(table: Table, headers: dict[int, Header], rows: Rows) -> Mask:
    for i, header in headers.items():
        if header.quantity == "chord":
            chord = abs(np.array([table.number(row, i, header.text) for row in rows]))
            return np.asarray(chord <= 1e-9 * np.median(chord))
    return np.zeros(len(rows), dtype=bool)


def _holds_numbers(cells: list[str]) -> bool:
    """Tells whether any cell is a number, with or without a unit after it, as in 12°."""
    bare = (re.sub(r"\s*(°|º|deg|rad|mm|cm|m|in)$", "", cell) for cell in set(cells))
    return any(map(is_number, bare))


def _is_idle(cells: list[str], may_count: bool) -> bool:
    """Tells whether a column holds only zeros or, if `may_count`, only the numbers of the rows."""
    if all(re.fullmatch(r"[-+0.,]*", cell) for cell in set(cells)):
        return True
    counts = ([str(first + i) for i in range(len(cells))] for first in (0, 1))
    return may_count and any(cells in (count, count[::-1]) for count in counts)


def _with_units(table: Table, head: Row, units: Row) -> list[str]:
    """Appends a row of units to the headers. In a space-separated row, ratios have no cell."""
    own = [(header := parse_header(text)) and header.unit for text in head.cells]
    open_columns = [i for i, unit in enumerate(own) if not unit]
    cells = [cell if is_unit(cell) else "" for cell in units.cells]
    short = len(cells) < len(head.cells) and all(cells)
    if short and len(cells) != len(open_columns) and any(own):
        raise table.error("the units do not line up with the columns; write - for no unit", units)
    places = open_columns if short and any(own) else range(len(cells))
    given = dict(zip(places, cells, strict=True))
    for i, unit in enumerate(own):
        below = parse_header(f"skew {given.get(i, '')}")
        if unit in (*LENGTHS, *ANGLES) and below and below.unit not in (None, unit):
            raise table.error(f"the column {head.cells[i]!r} has {given[i]} below it", units)
    return [
        text if unit and "%" not in given.get(i, "") else f"{text} {given.get(i, '')}".strip()
        for i, (text, unit) in enumerate(zip(head.cells, own, strict=True))
    ]

"""Reads a shaft line from a table in which each row is a mass and the shaft that follows it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bladefem.case.tables.machinery.shaftline import MassTable, SpringTable
from bladefem.files.cells import Row, Table
from bladefem.files.comments import is_marked
from bladefem.files.snapshots import Snapshot, path_of, tables_of
from bladefem.results.notice import Notices

_KEY = "shaftline.table"
_TEXT = {"name": "name", "mass": "name", "shaft": "shaft", "to": "to"}
_MASS_KEYS = set(MassTable.model_fields) - {"name"}
_SHAFT_KEYS = set(SpringTable.model_fields) - {"name", "between"}
_NUMBER = re.compile(r"[-+−.,]*\d")
_TRUTH = dict.fromkeys(["true", "yes", "1", "x"], True) | dict.fromkeys(["false", "no", "0"], False)


def _plain(header: str) -> str:
    return re.sub(r"[^a-z0-9]", "", header.lower().replace("²", "2"))


_KEYS = _TEXT | {_plain(key): key for key in _MASS_KEYS | _SHAFT_KEYS}


def read_masses(
    given: Path | Snapshot, notices: Notices, decides: bool = True
) -> dict[str, list[dict[str, Any]]]:
    """Reads the table into the keys `masses` and `shafts`, as a case file would give them.

    `decides` says whether a check rests on the model, so that a doubt about it is a query.
    """
    path = path_of(given)
    for table in tables_of(given, keyed=True):
        for number, header in enumerate(table.rows):
            keys = [_KEYS.get(_plain(cell)) for cell in header.cells]
            if "inertia_kgm2" in keys and "name" in keys:
                if twice := [key for key in keys if key and keys.count(key) > 1]:
                    raise table.error(f"two columns give {twice[0]}", header)
                rows = table.rows[number + 1 :]
                entries = [_entry(table, row, keys) for row in rows]
                if not entries:
                    raise table.error("the header has no rows below it", header)
                _note_columns(notices, path.name, header, rows, decides)
                _note_rows(notices, path.name, entries, decides)
                return _parts(entries)
    raise Table(path, ()).error("no header with the columns name and inertia_kgm2")


def _note_columns(
    notices: Notices, file: str, header: Row, rows: Sequence[Row], decides: bool
) -> None:
    """Reports the columns that are left out. Remarks and row numbers cannot change the model."""
    for column in range(max(len(row.cells) for row in (header, *rows))):
        title, filled = header.cell(column), [row for row in rows if row.cell(column)]
        if _plain(title) in _KEYS or not (title or filled):
            continue
        if title:
            finding = f"The column {title!r} of {file} is not used."
        else:
            cell, place = filled[0].cell(column)[:40], filled[0].place
            finding = f"In {file}, {place}, {cell!r} has no header, so it is not used."
        cells = [row.cell(column) for row in filled]
        counts_rows = cells in ([str(n + first) for n in range(len(rows))] for first in (0, 1))
        if any(map(_NUMBER.match, cells)) and not counts_rows:
            notices.add("mass_table_numbers_unused", finding, harmless=not decides)
        else:
            notices.add("machinery_key_unused", finding, key=_KEY, subject="shaftline")


def _note_rows(notices: Notices, file: str, entries: list[dict[str, Any]], decides: bool) -> None:
    for entry in entries:
        name = entry["name"]
        if is_marked(name) and not re.match(r"#\d", name):
            finding = f"The row {name!r} of {file} looks like a comment, but is read as a mass."
            notices.add("mass_table_row_marked", finding, harmless=not decides)
        for key in ("shaft", "to"):
            if key in entry and not any(entry.get(k) for k in _SHAFT_KEYS):
                finding = f"The row {name!r} of {file} has no stiffness, so {key!r} is not used."
                notices.add("machinery_key_unused", finding, key=_KEY, subject="shaftline")


def _entry(table: Table, row: Row, keys: list[str | None]) -> dict[str, Any]:
    entry: dict[str, Any] = {}
    for column, key in enumerate(keys):
        cell = row.cell(column)
        if key in ("name", "inertia_kgm2") and not cell:
            raise table.error(f"no value for {key}", row)
        if not key or cell in ("", "-"):
            continue
        if key == "elastic_coupling":
            if cell.lower() not in _TRUTH:
                raise table.error(f"{key} is {cell[:40]!r}; write yes or no", row)
            entry[key] = _TRUTH[cell.lower()]
        else:
            entry[key] = cell if key in _TEXT else table.number(row, column, key)
    return entry


def _parts(entries: list[dict[str, Any]]) -> dict[str, list[dict[str, Any]]]:
    shafts = []
    for entry, following in zip(entries, [*entries[1:], {}], strict=False):
        shaft = {key: value for key, value in entry.items() if key in _SHAFT_KEYS and value}
        if shaft:
            ends = [entry["name"], entry.get("to") or following.get("name", "the next row")]
            shafts.append({"name": entry.get("shaft", " to ".join(ends)), "between": ends} | shaft)
    masses = [{k: v for k, v in entry.items() if k in MassTable.model_fields} for entry in entries]
    return {"masses": masses, "shafts": shafts}

"""Reads a shaft line from a table in which each row is a mass and the shaft that follows it."""

import re
from pathlib import Path
from typing import Any

from bladefem.case.tables.machinery.shaftline import MassTable, SpringTable
from bladefem.files.cells import Row, Table
from bladefem.files.comments import is_marked
from bladefem.files.snapshots import Snapshot, path_of, tables_of

_TEXT = {"name": "name", "mass": "name", "shaft": "shaft", "to": "to"}
_MASS_KEYS = set(MassTable.model_fields) - {"name"}
_SHAFT_KEYS = set(SpringTable.model_fields) - {"name", "between"}
_TRUTH = dict.fromkeys(["true", "yes", "1", "x"], True) | dict.fromkeys(["false", "no", "0"], False)


def _plain(header: str) -> str:
    return re.sub(r"[^a-z0-9]", "", header.lower().replace("²", "2"))


_KEYS = _TEXT | {_plain(key): key for key in _MASS_KEYS | _SHAFT_KEYS}


def read_masses(given: Path | Snapshot, warnings: list[str]) -> dict[str, list[dict[str, Any]]]:
    """Reads the table into the keys `masses` and `shafts`, as a case file would give them."""
    path = path_of(given)
    for table in tables_of(given, keyed=True):
        for number, header in enumerate(table.rows):
            keys = [_KEYS.get(_plain(cell)) for cell in header.cells]
            if "inertia_kgm2" in keys and "name" in keys:
                if twice := [key for key in keys if key and keys.count(key) > 1]:
                    raise table.error(f"two columns give {twice[0]}", header)
                warnings += [
                    f"{path.name}: the column {cell!r} is not used"
                    for cell, key in zip(header.cells, keys, strict=True)
                    if cell and not key
                ]
                entries = [_entry(table, row, keys) for row in table.rows[number + 1 :]]
                warnings += [
                    f"{path.name}, {row.place}: {cell[:40]!r} has no header, so it is not used"
                    for row in table.rows[number + 1 :]
                    for column, cell in enumerate(row.cells)
                    if cell and not header.cell(column)
                ][:1]
                if not entries:
                    raise table.error("the header has no rows below it", header)
                warnings += [
                    f"{path.name}: {entry['name']!r} has the table's columns, so it is a mass and "
                    "no comment; delete its row to leave it out"
                    for entry in entries
                    if is_marked(entry["name"]) and not re.match(r"#\d", entry["name"])
                ]
                warnings += [
                    f"{path.name}: {entry['name']!r} has no stiffness, so its {key!r} is not used"
                    for entry in entries
                    for key in ("shaft", "to")
                    if key in entry and not any(entry.get(k) for k in _SHAFT_KEYS)
                ]
                return _parts(entries)
    raise Table(path, ()).error("no header with the columns name and inertia_kgm2")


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

"""A table as rows of cells, from text with any usual separator or from a workbook."""

import csv
import io
import math
import re
import warnings
import zipfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from bladefem.errors import InputError
from bladefem.files.text import MB, read_bytes, read_text

ROW_LIMIT, COLUMN_LIMIT = 50_000, 500
_UNPACKED_LIMIT = 50 * MB
_SIGN, _EXPONENT = r"[+-]?", r"(?:[eEdD][+-]?\d{1,3})?%?"
_NUMBER = {
    mark: re.compile(
        rf"{_SIGN}(?:(?:[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        + _EXPONENT,
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}
_TYPOGRAPHY = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"}
    | {"\u200b": ""}
)


@dataclass(frozen=True)
class Row:
    place: str  # "line 4"
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @cached_property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))


@dataclass(frozen=True)
class Table:
    path: Path
    rows: tuple[Row, ...]  # none is empty

    def error(self, cause: str, row: Row | None = None) -> InputError:
        return InputError(f"{self.path}{', ' + row.place if row else ''}: {cause}")

    @cached_property
    def decimal_mark(self) -> str:
        """By majority of the cells that can be read one way only."""
        cells = [cell for row in self.rows for cell in row.cells if "," in cell or "." in cell]
        return max(".,", key=lambda mark: sum(bool(_NUMBER[mark].fullmatch(c)) for c in cells))

    def number(self, row: Row, column: int, name: str) -> float:
        cell, mark = row.cell(column), self.decimal_mark
        if not cell:
            raise self.error(f"no value for {name}", row)
        if not _NUMBER[mark].fullmatch(cell):
            mixed = (
                f", since the other cells have '{mark}' as decimal mark" if is_number(cell) else ""
            )
            raise self.error(f"{name} is {cell[:40]!r}, which is not a number{mixed}", row)
        plain = re.sub(rf"[^-+\deEdD{mark}]", "", cell).replace(",", ".").lower().replace("d", "e")
        if not math.isfinite(value := float(plain)) or abs(value) > 1e30:
            raise self.error(f"{name} is {cell[:40]!r}, which is out of range", row)
        return value / 100 if cell.endswith("%") else value

    def transposed(self) -> "Table":
        rows = [row for row in self.rows if row.numbers >= 2]
        width = max((len(row.cells) for row in rows), default=0)
        columns = (Row(f"column {i + 1}", tuple(r.cell(i) for r in rows)) for i in range(width))
        return Table(self.path, tuple(column for column in columns if any(column.cells)))


def is_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def read_tables(path: Path, keyed: bool = False) -> list[Table]:
    """One table, or one for each sheet of a workbook. A `keyed` one may be mostly text."""
    start = read_bytes(path, first=512)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old or locked Excel file; save it as .xlsx or CSV")
    if start.startswith(b"PK\3\4"):
        return _sheets(path)
    return [table_of_text(path, read_text(path), keyed)]


def table_of_text(path: Path, text: str, keyed: bool = False) -> Table:
    lines = text.translate(_TYPOGRAPHY).split("\n")
    if len(lines) > ROW_LIMIT or max(map(len, lines)) > 40 * COLUMN_LIMIT:
        raise _too_large(path)
    numbered = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    sample = [line for _, line in numbered if not _is_comment(line)][:200]
    splits = {mark: [_split(line, mark) for line in sample] for mark in "\t;|, "}
    separator = max(splits, key=lambda m: _fit_of_keys(splits[m], m) if keyed else _fit(splits[m]))
    rows = []
    for number, line in numbered:
        cells = _split(line.lstrip("#!% ") if _is_comment(line) else line, separator)
        # A comment may hold the header, as NumPy writes it, but never data.
        if not (_is_comment(line) and any(map(is_number, cells))):
            rows.append(Row(f"line {number}", tuple(cells)))
    return _table(path, rows)


def _is_comment(line: str) -> bool:
    failed_formula = re.match(r"\s*#([A-Z/0]+[!?]|N/?[AV]\b|#+\s*[,;\t])", line)
    return line.lstrip().startswith(("#", "!", "% ", "//")) and not failed_formula


def _split(line: str, separator: str) -> list[str]:
    line = re.sub(r"(?<=\d)\s+#.*", "", line)
    if separator == " ":
        # A unit in brackets stays with the name before it.
        pattern = r'"[^"]*"|[\[(][^\])]*[\])]|[^\s\[(]+(?: ?[\[(][^\])]*[\])])?'
        cells = re.findall(pattern, line)
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [re.sub(r"""^=?(["'])(.*)\1$|^'""", r"\2", cell.strip()).strip() for cell in cells]


def _fit(rows: list[list[str]]) -> int:
    """The right separator leaves many numbers, and few cells that are part number."""
    cells = [cell for row in rows if len(row) > 1 for cell in row]
    return sum(1 if is_number(cell) else -bool(re.search(r"\d", cell)) for cell in cells)


def _fit_of_keys(rows: list[list[str]], separator: str) -> int:
    """The right separator leaves the header as many whole names."""
    name = r"name|[a-z]\w*[._][\w.]+" if separator == " " else r"[a-z][^,;|\t]*"
    return max((sum(bool(re.fullmatch(name, c, re.I)) for c in row) for row in rows), default=0)


def _sheets(path: Path) -> list[Table]:
    import openpyxl

    data = io.BytesIO(read_bytes(path))
    try:
        if sum(part.file_size for part in zipfile.ZipFile(data).infolist()) > _UNPACKED_LIMIT:
            raise _too_large(path)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(data, read_only=True, data_only=True)
            tables = []
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some writers state them wrongly
                rows = []
                for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    cells = [
                        "" if v is None else str(v).translate(_TYPOGRAPHY).strip() for v in values
                    ]
                    if any(cells) and not _is_comment(cells[0]):
                        rows.append(Row(f"sheet {sheet.title!r}, row {number}", tuple(cells)))
                    if len(rows) > ROW_LIMIT:
                        raise _too_large(path)
                tables.append(_table(path, rows))
            return tables
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(f"{path}: not a readable workbook ({error})") from error


def _table(path: Path, rows: list[Row]) -> Table:
    kept = tuple(row for row in rows if any(row.cells))
    if any(any(row.cells[COLUMN_LIMIT:]) for row in kept):
        raise _too_large(path)
    return Table(path, kept)


def _too_large(path: Path) -> InputError:
    return InputError(f"{path}: over the limit of {ROW_LIMIT:,} rows or {COLUMN_LIMIT} columns")

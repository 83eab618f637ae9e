"""From the files, folders and patterns that a user names, and a sweep, to the cases of a batch."""

import glob
import itertools
import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bladefem.errors import InputError

MOST_CASES = 100_000
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)|summary\.(csv|html)$")


@dataclass(frozen=True)
class Job:
    path: Path
    varied: Mapping[str, Any]


def jobs_of(
    cases: Iterable[str | os.PathLike[str]],
    vary: Mapping[str, Iterable[Any]],
    rows: Sequence[Mapping[str, Any]],
    out: Path | None,
) -> list[Job]:
    """Every case, with every row, with every point of the grid."""
    paths = {os.path.realpath(p): p for case in cases for p in _expanded(Path(case), out)}
    grid = {k: [v] if isinstance(v, str | int | float) else list(v) for k, v in vary.items()}
    count = len(paths) * max(len(rows), 1) * math.prod(map(len, grid.values()))
    if not 1 <= count <= MOST_CASES:
        raise InputError(f"the batch has {count:,} cases; it needs 1 to {MOST_CASES:,}")
    if twice := [key for key in grid if any(key in row for row in rows)]:
        raise InputError(f"{twice[0]} is varied both in the grid and in the table")
    return [
        Job(path, {k: _plain(v) for k, v in (*row.items(), *zip(grid, point, strict=True))})
        for path in paths.values()
        for row in rows or [{}]
        for point in itertools.product(*grid.values())
    ]


def _plain(value: Any) -> Any:
    return value.item() if hasattr(value, "item") else value  # NumPy's numbers


def _expanded(path: Path, out: Path | None) -> list[Path]:
    """What matches nothing stays as it is, and becomes a row that says so."""
    if os.path.isfile(path):
        return [path]
    pattern = glob.escape(str(path)) if os.path.isdir(path) else os.path.expanduser(path)
    patterns = [pattern, os.path.join(pattern, "**", "*.toml")]
    found = {Path(name) for each in patterns for name in glob.glob(each, recursive=True)}
    # A study's own output is no case, unless it is all that was named.
    own = out.resolve() if out and not path.resolve().is_relative_to(out.resolve()) else None
    return sorted(
        file
        for file in found
        if file.suffix.lower() == ".toml"
        and file.name != "pyproject.toml"
        and not (own and file.resolve().is_relative_to(own))
    ) or [path]


def label_of(name: str, varied: Mapping[str, Any]) -> str:
    values = (f"{k.rpartition('.')[2]}={v}" for k, v in varied.items() if k != "name")
    return " ".join([name, *values])


def folder_name(label: str, taken: set[str]) -> str:
    """A name that any file system accepts, that leads nowhere else, and that is not yet taken."""
    stem = re.sub(r"[^\w.=-]+", "_", label).encode()[:100].decode(errors="ignore")
    stem = stem.strip("._=-") or "case"
    stem = f"case_{stem}" if _DEVICES.match(stem) else stem
    names = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    return name

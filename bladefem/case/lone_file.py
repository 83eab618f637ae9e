"""Reads a geometry file without a case, taking the propeller's main data from the file itself."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from bladefem.case.blade_source import Particulars, read_shape
from bladefem.case.document import with_overrides
from bladefem.case.tables.base import Positive, Table, between, one_of
from bladefem.case.tables.blade import BladeTable
from bladefem.case.validation import validated
from bladefem.files.text import CAD_LIMIT, decode, read_bytes
from bladefem.geometry.shape import BladeShape
from bladefem.results.notice import Notices


class _Size(Table):
    diameter_m: Annotated[float, between(0.01, 15)] | None = None
    hub_diameter_m: Positive | None = None
    blades: Annotated[int, between(1, 12)] | None = None
    hand: Annotated[str, one_of(["right", "left"])] | None = None


class _Keys(Table):
    blade: BladeTable
    propeller: _Size = Field(default_factory=_Size)


def is_case(path: Path) -> bool:
    if path.is_dir() or path.suffix.lower() == ".toml":
        return True
    return "[propeller]" in decode(read_bytes(path, CAD_LIMIT, first=8000))


def read_lone_file(path: Path, overrides: Mapping[str, Any]) -> tuple[BladeShape, Notices]:
    source = "sections" if "blade.offsets" in overrides else "file"
    keys = validated(path, _Keys, with_overrides(path, {"blade": {source: path.name}}, overrides))
    size, notices = keys.propeller, Notices()
    particulars = Particulars(size.diameter_m, size.hub_diameter_m, size.blades, size.hand)
    return read_shape(path, keys.blade, particulars, notices), notices

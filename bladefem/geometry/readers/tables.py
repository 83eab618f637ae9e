"""A blade from a section table, with its offsets or a named profile."""

from pathlib import Path

import numpy as np

from bladefem.errors import InputError
from bladefem.files.cells import Table
from bladefem.geometry.blade import Offsets, Outline
from bladefem.geometry.pchip import pchip
from bladefem.geometry.profiles import profile_offsets
from bladefem.geometry.readers.columns import Columns, find_columns
from bladefem.geometry.readers.offsets import find_offsets, read_offsets
from bladefem.geometry.readers.sections import Sections, read_sections


def section_columns(tables: list[Table]) -> Columns:
    if columns := find_columns(tables, {"chord", "pitch"}):
        return columns
    raise InputError(
        f"{tables[0].path}: found no header such as r/R,chord_m,pitch_m,skew_deg,rake_m"
    )


def blade_of_tables(
    tables: list[Table],
    offsets_tables: list[Table] | None,
    profile: str | None,
    diameter: float,
    warnings: list[str],
) -> tuple[Outline, Offsets]:
    columns, path = section_columns(tables), tables[0].path
    sections = read_sections(columns, diameter, warnings)
    outline = sections.outline
    if offsets_tables:
        offsets = read_offsets(find_offsets(offsets_tables), outline, diameter, warnings)
        _require_same_thickness(sections, offsets, path, offsets_tables[0].path)
        return outline, offsets
    columns.require("thickness", "t/c, t/D or thickness_mm, which a profile needs")
    if not profile or sections.thickness is None:
        raise InputError(f"{path}: it gives no section shapes; set blade.offsets or blade.profile")
    camber = sections.camber
    if camber is None:
        columns.refuse_lookalike("camber")
        warnings.append(f"{path.name} has no camber column (f/c), so the camber is 0")
        camber = np.zeros_like(outline.r_R)
    return outline, profile_offsets(profile, outline.r_R, sections.thickness, camber)


def _require_same_thickness(sections: Sections, offsets: Offsets, path: Path, other: Path) -> None:
    if sections.thickness is None:
        return
    stated = pchip(sections.outline.r_R, sections.thickness, offsets.r_R)
    found = offsets.thickness.max(axis=1)
    wrong = abs(stated - found) > 0.04 * stated + 0.01 * stated.max()
    if wrong.any():
        i = int(wrong.argmax())
        raise InputError(
            f"{other}: at r/R = {offsets.r_R[i]:g} the offsets are {1000 * found[i]:.1f} mm thick, "
            f"but the thickness in {path.name} is {1000 * stated[i]:.1f} mm; correct one of them"
        )

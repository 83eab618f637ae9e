"""Writes a case with a new blade as a self-contained set of files."""

from pathlib import Path

import tomli_w

from bladefem.case.model import Case
from bladefem.case.raw_input.case_folder import CASE, file_names, write_tables
from bladefem.case.tables.blade import FILLET_KEYS
from bladefem.geometry.blade import Blade
from bladefem.geometry.table_writer import offsets_text, sections_text

SECTIONS, OFFSETS = "sections.csv", "offsets.csv"
_KEPT_OF_BLADE = ("undersize_pct", "root_section_r_R", "fillet", *FILLET_KEYS)


def other_tables(case: Case) -> dict[str, str]:
    """The file names, by key, of the tables that are copied unchanged to the new case."""
    return file_names(case.origin.others, [CASE, SECTIONS, OFFSETS])


def write_case(folder: Path, case: Case, blade: Blade) -> Path:
    document = case.document(stated_only=True)
    # The scales in [sizing] were those of the old blade, and the masses are written out.
    spent = ["sizing.min_thickness_scale", "sizing.max_thickness_scale", "shaftline.table"]
    for table, _, key in (name.partition(".") for name in (*case.assumed, *spent)):
        if isinstance(document.get(table), dict):
            document[table].pop(key, None)
    kept = {key: value for key, value in document["blade"].items() if key in _KEPT_OF_BLADE}
    if case.shape and case.shape.fillet:
        kept.pop("root_section_r_R", None)  # the fillet decides it
    document["blade"] = {"sections": SECTIONS, "offsets": OFFSETS} | kept
    write_tables(folder, document, case.origin.held, other_tables(case))
    (folder / CASE).write_text(tomli_w.dumps({k: v for k, v in document.items() if v}), "utf-8")
    (folder / SECTIONS).write_text(sections_text(blade), "ascii")
    (folder / OFFSETS).write_text(offsets_text(blade), "ascii")
    return folder / CASE

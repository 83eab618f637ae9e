"""The command that shows a blade as it was read."""

from pathlib import Path
from typing import Any

from bladefem.case.document import input_files, with_overrides
from bladefem.case.lone_file import is_case, read_lone_file
from bladefem.checks.geometry import fillet_of, geometry_of
from bladefem.cli import console, shared
from bladefem.errors import InputError
from bladefem.files.output import require_apart, staged
from bladefem.geometry.solid import Solid
from bladefem.report import geometry as geometry_view
from bladefem.report import wording


def open_blade(path: Path, settings: list[str] | None, out: Path | None) -> tuple[str, Solid]:
    """The name and the solid, unless `out` is a file that they come from."""
    if is_case(path):
        case = shared.open_case(path, settings, out)
        if not case.solid:
            raise InputError(f"{case.path}: no [blade] table")
        name, solid, warnings = case.name, case.solid, list(case.warnings)
    else:
        keys = shared.overrides(settings)
        require_apart([out] if out else [], input_files(path, with_overrides(path, {}, keys)))
        name, (solid, warnings) = path.name, read_lone_file(path, keys)
    console.warn(warnings)
    return name, solid


def geometry(path: Path, out: Path | None, as_json: bool, settings: list[str] | None) -> None:

    if out and out.suffix.lower() not in (".png", ".svg", ".pdf"):
        out = out / "geometry.png"
    name, solid = open_blade(path, settings, out)
    if as_json:
        content: dict[str, Any] = {"name": name, **geometry_view.particulars(solid.blade)}
        if solid.fillet:
            content["fillet"] = fillet_of(solid.fillet).model_dump()
        shared.print_json(content | {"geometry": geometry_of(solid.blade).model_dump()})
    else:
        console.show(geometry_view.geometry_summary(name, solid.blade))
        if solid.fillet:
            console.show(wording.sentence(wording.fillet_of(fillet_of(solid.fillet))))
    if solid.unmeasured:
        console.warn([f"the drawn fillet could not be measured: {solid.unmeasured}"])
    if out:
        from bladefem.report.charts.geometry import draw_geometry  # Matplotlib

        with staged(out.parent) as scratch:
            draw_geometry(scratch / out.name, name, solid.blade)
        console.tell(f"Drawn in {out}")
    elif not as_json:
        console.tell("Add --out blade.png for a drawing.")

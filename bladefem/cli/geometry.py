"""The command that shows a blade as it was read."""

from pathlib import Path
from typing import Any

from bladefem.case.lone_file import is_case, read_lone_file
from bladefem.checks.geometry import fillet_of, geometry_of
from bladefem.cli import console, shared
from bladefem.errors import InputError
from bladefem.files.output import staged
from bladefem.geometry.solid import Solid
from bladefem.report import geometry as geometry_view
from bladefem.report import wording


def open_blade(path: Path, settings: list[str] | None) -> tuple[str, Solid]:

    if is_case(path):
        case = shared.open_case(path, settings)
        if not case.solid:
            raise InputError(f"{case.path}: no [blade] table")
        name, solid, warnings = case.name, case.solid, list(case.warnings)
    else:
        name, (solid, warnings) = path.name, read_lone_file(path, shared.overrides(settings))
    console.warn(warnings)
    return name, solid


def geometry(path: Path, out: Path | None, as_json: bool, settings: list[str] | None) -> None:

    name, solid = open_blade(path, settings)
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

        out = out if out.suffix.lower() in (".png", ".svg", ".pdf") else out / "geometry.png"
        with staged(out.parent) as scratch:
            draw_geometry(scratch / out.name, name, solid.blade)
        console.tell(f"Drawn in {out}")
    elif not as_json:
        console.tell("Add --out blade.png for a drawing.")

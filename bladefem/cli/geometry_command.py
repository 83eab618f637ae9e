"""The command that shows a blade as it was read."""

from pathlib import Path
from typing import Any

from bladefem.case.document import input_files, with_overrides
from bladefem.case.lone_file import is_case, read_lone_file
from bladefem.checks.geometry import fillet_of, geometry_of
from bladefem.cli import console, input_output
from bladefem.errors import InputError
from bladefem.files.output import require_apart, staged
from bladefem.geometry.shape import BladeShape
from bladefem.report import geometry as geometry_view
from bladefem.report import wording
from bladefem.results.notice import undecided


def open_blade(path: Path, settings: list[str] | None, out: Path | None) -> tuple[str, BladeShape]:
    """Returns the blade's name and shape. Refuses an `out` that would overwrite an input file."""
    if is_case(path):
        case = input_output.open_case(path, settings, out)
        if not case.shape:
            raise InputError(f"{case.path}: no [blade] table")
        name, shape, notices = case.name, case.shape, list(case.notices)
    else:
        keys = input_output.overrides(settings)
        require_apart([out] if out else [], input_files(path, with_overrides(path, {}, keys)))
        name, (shape, notices) = path.name, read_lone_file(path, keys)
    input_output.tell_notices(undecided(notices), everything=True)
    return name, shape


def geometry(path: Path, out: Path | None, as_json: bool, settings: list[str] | None) -> None:
    if out and out.suffix.lower() not in (".png", ".svg", ".pdf"):
        out = out / "geometry.png"
    name, shape = open_blade(path, settings, out)
    if as_json:
        content: dict[str, Any] = {"name": name, **geometry_view.particulars(shape.blade)}
        if shape.fillet:
            content["fillet"] = fillet_of(shape.fillet).model_dump()
        input_output.print_json(content | {"geometry": geometry_of(shape.blade).model_dump()})
    else:
        console.show(geometry_view.geometry_summary(name, shape.blade))
        if shape.fillet:
            console.show(wording.sentence(wording.fillet_of(fillet_of(shape.fillet))))
    if shape.unmeasured:
        console.warn([f"the drawn fillet could not be measured: {shape.unmeasured}"])
    if out:
        from bladefem.report.charts.geometry import draw_geometry  # Matplotlib

        with staged(out.parent) as scratch:
            draw_geometry(scratch / out.name, name, shape.blade)
        console.tell(f"Drawn in {out}")
    elif not as_json:
        console.tell("Add --out blade.png for a drawing.")

"""The command that shows a blade as it was read."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bladefem.cli import shared
from bladefem.cli.shared import AsJson
from bladefem.errors import InputError
from bladefem.files.output import staged
from bladefem.report.charts.geometry import draw_geometry

if TYPE_CHECKING:
    from bladefem.geometry.solid import Solid

CaseOrFile = Annotated[
    Path, typer.Argument(metavar="CASE_OR_FILE", help="A case, or any geometry file.")
]
FileSettings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="TABLE.KEY=VALUE",
        help="Replace a key of the case. A geometry file alone takes the keys of [blade], and "
        "propeller.diameter_m, hub_diameter_m, blades and hand.",
    ),
]


def open_blade(path: Path, settings: list[str] | None) -> tuple[str, "Solid"]:
    from bladefem.case.lone_file import is_case, read_lone_file

    if is_case(path):
        case = shared.open_case(path, settings)
        if not case.solid:
            raise InputError(f"{case.path}: no [blade] table")
        name, solid, warnings = case.name, case.solid, list(case.warnings)
    else:
        name, (solid, warnings) = path.name, read_lone_file(path, shared.overrides(settings))
    shared.warn(warnings)
    return name, solid


def geometry(
    path: CaseOrFile,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Draw the blade as .png, .svg or .pdf; a folder gets geometry.png."
        ),
    ] = None,
    as_json: AsJson = False,
    settings: FileSettings = None,
) -> None:
    """Print and draw a blade as it was read."""
    from bladefem.checks.geometry import geometry_of
    from bladefem.report import geometry as geometry_view

    name, solid = open_blade(path, settings)
    if as_json:
        content: dict[str, Any] = {"name": name, **geometry_view.particulars(solid.blade)}
        shared.print_json(content | {"geometry": geometry_of(solid.blade).model_dump()})
    else:
        shared.show(geometry_view.geometry_summary(name, solid.blade))
    if out:
        out = out if out.suffix.lower() in (".png", ".svg", ".pdf") else out / "geometry.png"
        with staged(out.parent) as scratch:
            draw_geometry(scratch / out.name, name, solid.blade)
        shared.tell(f"Drawn in {out}")
    elif not as_json:
        shared.tell("Add --out blade.png for a drawing.")

"""The commands that show a result."""

from pathlib import Path
from typing import Annotated

import typer

from bladefem.cli import shared
from bladefem.cli.shared import Settings
from bladefem.errors import InputError
from bladefem.files.output import staged


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder written by check --out.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Where to write it; DIR/report.html by default."),
    ] = None,
) -> None:
    """Write the report of a saved result again, without solving."""
    from bladefem.report import storage

    findings, fields = storage.load(folder)
    if findings.meshes and not fields:
        shared.warn([f"{storage.STRESS} is missing, so the report has no stress pictures"])
    out = out or (folder if folder.is_dir() else folder.parent) / storage.REPORT
    with staged(out.parent) as scratch:
        storage.write_report(scratch / out.name, findings, fields)
    shared.tell(f"Written to {out}")


def view(
    path: Annotated[
        Path,
        typer.Argument(metavar="DIR_OR_CASE", help="A saved result, or a case to check first."),
    ],
    screenshot: Annotated[
        Path | None, typer.Option(metavar="FILE.png", help="Save a picture; no display is needed.")
    ] = None,
    load_case: Annotated[
        int | None, typer.Option("--case", metavar="N", help="The load case; by default the worst.")
    ] = None,
    field: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="von_mises, max_principal, min_principal, fatigue, deflection or, after failure, "
            "plastic_strain.",
        ),
    ] = "von_mises",
    deformed: Annotated[bool, typer.Option("--deformed", help="Show the deformed shape.")] = False,
    mesh: Annotated[bool, typer.Option("--mesh", help="Show the mesh.")] = False,
    patch: Annotated[bool, typer.Option(help="Show the loaded patch.")] = True,
    propeller: Annotated[bool, typer.Option("--propeller", help="Show all blades.")] = False,
    section: Annotated[
        float | None, typer.Option(metavar="r/R", help="Cut at this radius.")
    ] = None,
    settings: Settings = None,
) -> None:
    """Look at the stresses in a window, or save a picture of them."""
    from bladefem import api
    from bladefem.report import storage
    from bladefem.report.viewer import opengl

    if screenshot and screenshot.suffix.lower() not in (".png", ".jpg", ".jpeg"):
        raise InputError(f"{screenshot}: a screenshot's name ends in .png or .jpg")
    saved = path.suffix == ".json" or (path / storage.RESULTS).exists()
    if saved and settings:
        raise InputError(f"{path}: --set needs a case, not a saved result")
    if path.is_dir() and not saved and not (path / "case.toml").exists():
        raise InputError(f"{path}: holds neither {storage.RESULTS} nor case.toml")
    source = api.load_result(path) if saved else shared.open_case(path, settings)
    opengl.require_opengl(on_screen=not screenshot)
    with shared.progress() as progress:
        result = source if isinstance(source, api.Result) else api.check(source, progress=progress)
    with opengl.quiet_drivers():
        plotter = result.plotter(
            load_case,
            field,
            deformed=deformed,
            mesh=mesh,
            patch=patch,
            propeller=propeller,
            section_r_R=section,
            off_screen=bool(screenshot),
        )
        if screenshot:
            with staged(screenshot.parent) as scratch:
                plotter.screenshot(scratch / screenshot.name)
            plotter.close()
        else:
            plotter.show()

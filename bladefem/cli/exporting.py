"""The command that hands a case on to other programs."""

from pathlib import Path
from typing import Annotated

import typer

from bladefem.cli import shared
from bladefem.cli.shared import CasePath, Settings
from bladefem.errors import AnalysisError, InputError
from bladefem.files.output import require_writable, staged


def export(
    path: CasePath,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")],
    file_format: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="NAME",
            help="calculix for a solver deck; vtu, vtk, gmsh, gmsh22 or abaqus "
            "for the mesh. By default, the file's ending decides.",
        ),
    ] = None,
    settings: Settings = None,
) -> None:
    """Write the check's last mesh, or a deck that solves it again elsewhere."""
    from bladefem.checks.run import run_checks
    from bladefem.report import calculix, mesh_files

    endings = {"calculix": ".inp"} | mesh_files.FORMATS
    by_ending = {ending: name for name, ending in endings.items() if ending}
    name = (file_format or out.suffix[1:]).lower()
    name = by_ending.get(f".{name}", name)
    if name not in endings:
        raise InputError(f"{out}: give --format as one of {', '.join(endings)}")
    case = shared.open_case(path, settings)
    require_writable(out.parent)
    with shared.progress() as progress:
        findings, fields = run_checks(case, progress)
    shared.warn(findings.warnings)
    if fields is None:
        raise AnalysisError("there is no mesh to export")
    with staged(out.parent) as scratch:
        if name == "calculix":
            (scratch / out.name).write_text(calculix.linear_deck(findings, fields), "ascii")
        else:
            mesh_files.write_mesh(scratch / out.name, fields, name)
    shared.tell(f"Written to {out}")

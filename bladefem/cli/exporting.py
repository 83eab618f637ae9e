"""The command that hands a blade on to other programs."""

from pathlib import Path
from typing import Annotated

import typer

from bladefem.cli import shared
from bladefem.cli.geometry import CaseOrFile, FileSettings, open_blade
from bladefem.errors import AnalysisError, InputError
from bladefem.files.output import staged

_GEOMETRY = ("table", "ist", "stl", "step")
_SOLVED = ("calculix", "calculix-plastic", "vtu", "vtk", "gmsh", "gmsh22", "abaqus")
_BY_ENDING = {
    "csv": "table",
    "dat": "ist",
    "ppg": "ist",
    "stp": "step",
    "inp": "calculix",
    "msh": "gmsh",
}


def export(
    path: CaseOrFile,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")],
    file_format: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="NAME",
            help="table, ist, stl or step for the geometry; calculix or calculix-plastic for a "
            "solver deck; vtu, vtk, gmsh, gmsh22 or abaqus for the mesh. By default, the "
            "file's ending decides.",
        ),
    ] = None,
    all_blades: Annotated[
        bool, typer.Option("--all-blades", help="For stl and step: every blade.")
    ] = False,
    settings: FileSettings = None,
) -> None:
    """Write the geometry, the mesh, or a deck for CalculiX."""
    name = (file_format or out.suffix[1:]).lower()
    name = _BY_ENDING.get(name, name)
    if name not in _GEOMETRY + _SOLVED:
        raise InputError(f"{out}: give --format as one of {', '.join(_GEOMETRY + _SOLVED)}")
    if all_blades and name not in ("stl", "step"):
        raise InputError("--all-blades goes with the formats stl and step")
    if out.resolve() == path.resolve():
        raise InputError(f"{out}: that is the input; name another file")
    with staged(out.parent) as scratch:
        if name in _GEOMETRY:
            _write_geometry(scratch / out.name, name, all_blades, path, settings)
        elif name == "calculix-plastic":
            _write_plastic(scratch / out.name, path, settings)
        else:
            _write_solved(scratch / out.name, name, path, settings)
    shared.tell(f"Written to {out}")


def _write_geometry(
    out: Path, name: str, all_blades: bool, path: Path, settings: list[str] | None
) -> None:
    from bladefem.geometry import writing
    from bladefem.geometry.cad.writing import write_step, write_stl

    title, solid = open_blade(path, settings)
    if name in ("stl", "step"):
        (write_stl if name == "stl" else write_step)(
            out, solid, solid.blade.count if all_blades else 1
        )
    else:
        text = (
            writing.table_text(solid.blade)
            if name == "table"
            else writing.ist_text(solid.blade, title)
        )
        out.write_text(text, "ascii")


def _write_solved(out: Path, name: str, path: Path, settings: list[str] | None) -> None:
    from bladefem.checks.run import run_checks
    from bladefem.export import calculix, mesh_files

    case = shared.open_case(path, settings)
    with shared.progress() as progress:
        findings, fields = run_checks(case, progress)
    shared.warn(findings.warnings)
    if fields is None:
        raise AnalysisError("there is no mesh to export")
    if name == "calculix":
        out.write_text(calculix.linear_deck(findings, fields), "ascii")
    else:
        mesh_files.write_mesh(out, fields, name)


def _write_plastic(out: Path, path: Path, settings: list[str] | None) -> None:
    from bladefem.checks.failure.analysis import analyse_failure
    from bladefem.export.calculix_plastic import plastic_deck

    case = shared.open_case(path, settings)
    with shared.progress_bar("bending the blade") as progress:
        analysis = analyse_failure(case, progress, sweep=False)
    if analysis.obstacle:
        raise AnalysisError(analysis.obstacle)
    out.write_text(
        plastic_deck(case.name, case.fingerprint(), analysis.central[0].problem()), "ascii"
    )

"""The command that hands a blade on to other programs."""

from pathlib import Path

from bladefem.case.root_source import fillet_keys
from bladefem.cli import console
from bladefem.cli.geometry import open_blade
from bladefem.errors import InputError
from bladefem.files.output import staged
from bladefem.geometry import writing
from bladefem.geometry.cad.writing import write_step, write_stl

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
    path: Path, out: Path, file_format: str | None, all_blades: bool, settings: list[str] | None
) -> None:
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
        else:
            from bladefem.cli.exporting_solved import write_solved  # SciPy

            write_solved(scratch / out.name, name, path, settings)
    console.tell(f"Written to {out}")


def _write_geometry(
    out: Path, name: str, all_blades: bool, path: Path, settings: list[str] | None
) -> None:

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
        if solid.fillet:
            keys = ", ".join(f"{k} = {v!r}" for k, v in fillet_keys(solid.fillet).items() if v)
            console.warn([f"{out.name} cannot hold the fillet; state it in [blade] as {keys}"])
        elif solid.unmeasured:
            console.warn([f"{out.name} cannot hold a fillet; state it as blade.fillet"])

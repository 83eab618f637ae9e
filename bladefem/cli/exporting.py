"""The command that hands a blade on to other programs."""

from pathlib import Path

from bladefem.case.root_source import fillet_keys
from bladefem.cli import console, shared
from bladefem.cli.geometry import open_blade
from bladefem.errors import InputError
from bladefem.files.output import require_apart, staged
from bladefem.geometry import writing
from bladefem.geometry.cad.writing import write_step, write_stl
from bladefem.geometry.solid import Solid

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
    require_apart([out], [path])
    if name in _GEOMETRY:
        title, solid = open_blade(path, settings, out)
        with staged(out.parent) as scratch:
            _write_geometry(scratch / out.name, name, all_blades, title, solid)
    else:
        from bladefem.cli.exporting_solved import write_solved  # SciPy

        case = shared.open_case(path, settings, out)
        with staged(out.parent) as scratch:
            write_solved(scratch / out.name, name, case)
    console.tell(f"Written to {out}")


def _write_geometry(out: Path, name: str, all_blades: bool, title: str, solid: Solid) -> None:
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

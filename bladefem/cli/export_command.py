"""The command that exports a blade for other programs."""

from pathlib import Path

from bladefem.case.root_source import fillet_keys
from bladefem.cli import console, input_output
from bladefem.cli.geometry_command import open_blade
from bladefem.errors import InputError
from bladefem.files.output import require_apart, staged
from bladefem.geometry.cad.writer import write_step, write_stl
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.table_writer import ist_text, table_text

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
        title, shape = open_blade(path, settings, out)
        with staged(out.parent) as scratch:
            _write_geometry(scratch / out.name, name, all_blades, title, shape)
    else:
        from bladefem.cli.solved_exports import write_solved  # SciPy

        case = input_output.open_case(path, settings, out)
        with staged(out.parent) as scratch:
            write_solved(scratch / out.name, name, case)
    console.tell(f"Written to {out}")


def _write_geometry(out: Path, name: str, all_blades: bool, title: str, shape: BladeShape) -> None:
    if name in ("stl", "step"):
        write = write_stl if name == "stl" else write_step
        write(out, shape, shape.blade.count if all_blades else 1)
    else:
        text = table_text(shape.blade) if name == "table" else ist_text(shape.blade, title)
        out.write_text(text, "ascii")
        if shape.fillet:
            keys = ", ".join(f"{k} = {v!r}" for k, v in fillet_keys(shape.fillet).items() if v)
            console.warn([f"{out.name} cannot hold the fillet; state it in [blade] as {keys}"])
        elif shape.unmeasured:
            console.warn([f"{out.name} cannot hold a fillet; state it as blade.fillet"])

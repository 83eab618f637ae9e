"""Reads and writes STEP and IGES, with gmsh's OpenCASCADE in a child process."""

from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.child_process import failure_of, started
from bladefem.errors import AnalysisError, InputError
from bladefem.files.text import CAD_LIMIT, is_packed, read_bytes
from bladefem.geometry.cad.open_cascade import reading_process, writing_process
from bladefem.scratch import scratch_folder


@dataclass(frozen=True, eq=False)
class CadFile:
    """The content of a CAD file. STEP and IGES are in mm, and the others in their own unit."""

    triangles: Floats  # (triangle, corner, xyz)
    bodies: Ints  # (triangle,): the number of its solid, or 0
    solids: bytes = field(default=b"", repr=False)  # in OpenCASCADE's BREP format
    # The axes of its surfaces of revolution, as (axis, point or direction, xyz).
    axes: Floats = field(default_factory=lambda: np.zeros((0, 2, 3)))
    sewn_faces: int = 0
    patches: Floats = field(default_factory=lambda: np.zeros((0, 3)))  # around closed gaps


def read_exact(path: Path, kind: str) -> CadFile:
    """Reads a STEP or IGES file, and sews its loose faces into solids."""
    with scratch_folder() as folder:
        plain = path
        if is_packed(path):
            plain = folder / f"unpacked.{kind.lower()}"
            plain.write_bytes(read_bytes(path, CAD_LIMIT))
        arguments = reading_process.__name__, plain, kind.lower(), folder
        with started(*arguments, "sew") as reader:
            _load_libraries()
            cause = reader.failure()
        if cause and (folder / reading_process.SEWING_BEGAN).exists():
            cause = failure_of(*arguments, "leave")
        if cause:
            raise InputError(f"{path}: not a readable {kind} file ({cause})")
        with np.load(folder / reading_process.ANSWER) as saved:
            has_solids = saved["bodies"].any()
            return CadFile(
                saved["triangles"],
                saved["bodies"],
                (folder / reading_process.SOLIDS).read_bytes() if has_solids else b"",
                saved["axes"],
                int(saved["sewn_faces"]),
                saved["patches"],
            )


def _load_libraries() -> None:
    """Imports what the measuring of a blade needs, which takes half as long as reading its file."""
    for name in ("scipy.interpolate", "scipy.optimize", "scipy.sparse.csgraph", "skfem"):
        import_module(name)
    import_module("bladefem.geometry.cad.distances")  # VTK


def write_solids(
    path: Path, lattices: Floats, kind: str = "step", hub: Floats | None = None
) -> None:
    """Writes smooth solids through the points (solid, i, j, k, xyz), in mm.

    The `kind` is step, iges or brep. A `hub` about the x axis joins them into one solid: it
    is given by its two ends, its radius and the radius of its bore.
    """
    with scratch_folder() as folder:
        task, answer = Path(folder, "task.npz"), Path(folder, f"solid.{kind}")
        np.savez(task, lattices=lattices, hub=[] if hub is None else hub)
        if cause := failure_of(writing_process.__name__, task, answer):
            raise AnalysisError(f"the CAD solid could not be built ({cause})")
        path.write_bytes(answer.read_bytes())

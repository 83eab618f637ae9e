"""STEP and IGES through gmsh's OpenCASCADE, in a child process.

On a damaged file OpenCASCADE may crash or hang, and it prints on standard output at will.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError, InputError
from bladefem.gmsh_session import gmsh_model, import_gmsh

TIME_LIMIT = 180  # seconds
_DEGREES = (3, 3, 2)


def tessellate(path: Path, kind: str) -> Floats:
    """Triangles (triangle, corner, xyz) in mm."""
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "triangles.npy")
        if cause := _run("read", path, kind.lower(), answer):
            raise InputError(f"{path}: not a readable {kind} file ({cause})")
        return np.load(answer)


def write_solids(path: Path, lattices: Floats) -> None:
    """A STEP file of smooth solids through points (solid, i, j, k, xyz) in mm."""
    with tempfile.TemporaryDirectory() as folder:
        np.save(points := Path(folder, "points.npy"), lattices)
        if cause := _run("write", points, step := Path(folder, "blade.step")):
            raise AnalysisError(f"the STEP solid could not be built ({cause})")
        path.write_bytes(step.read_bytes())


def _run(*arguments: object) -> str | None:
    import_gmsh()  # so that missing libraries are not blamed on the file
    # -P keeps the user's folder out of the child's module path.
    command = [sys.executable, "-P", "-m", __name__, *map(str, arguments)]
    try:
        done = subprocess.run(command, capture_output=True, timeout=TIME_LIMIT, check=False)
    except subprocess.TimeoutExpired:
        return f"no answer in {TIME_LIMIT} s"
    if not done.returncode:
        return None
    lines = done.stderr.decode(errors="replace").strip().splitlines()
    return lines[-1].removeprefix("Exception: ")[:200] if lines else "the CAD library crashed on it"


def _read(path: str, kind: str, answer: str) -> None:
    with gmsh_model({"Mesh.StlLinearDeflectionRelative": 0}) as gmsh:
        gmsh.model.occ.importShapes(path, highestDimOnly=False, format=kind)
        gmsh.model.occ.synchronize()
        if not gmsh.model.getEntities(2):
            sys.exit("it holds no surface")
        # The middle dimension, because the longest may be a shaft's.
        size = np.median(np.ptp(np.reshape(gmsh.model.getBoundingBox(-1, -1), (2, 3)), axis=0))
        gmsh.option.setNumber("Mesh.StlLinearDeflection", 1e-4 * size)
        gmsh.model.mesh.importStl()
        tags, points, _ = gmsh.model.mesh.getNodes()
        _, corners = gmsh.model.mesh.getElementsByType(2)
    order = np.argsort(tags)
    np.save(
        answer,
        points.reshape(-1, 3)[order[np.searchsorted(tags[order], corners)]].reshape(-1, 3, 3),
    )


def _write(points: str, path: str) -> None:
    from scipy.interpolate import make_interp_spline

    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        for net in np.load(points):
            knots = []
            for axis, degree in enumerate(_DEGREES):
                spline = make_interp_spline(
                    np.linspace(0, 1, net.shape[axis]), net, degree, axis=axis
                )
                net = np.moveaxis(spline.c, 0, axis)
                knots.append([part.tolist() for part in np.unique(spline.t, return_counts=True)])
            # The six sides of one spline volume share their edges exactly.
            faces, poles = [], []
            for axis in range(3):
                u, v = (other for other in range(3) if other != axis)
                for side in (0, -1):
                    sheet = np.take(net, side, axis).swapaxes(0, 1)
                    tags = [occ.addPoint(*point) for point in sheet.reshape(-1, 3)]
                    poles += tags
                    shape: tuple[object, ...] = (
                        _DEGREES[u],
                        _DEGREES[v],
                        [],
                        knots[u][0],
                        knots[v][0],
                        knots[u][1],
                        knots[v][1],
                    )
                    faces.append(occ.addBSplineSurface(tags, sheet.shape[1], -1, *shape))
            occ.addVolume([occ.addSurfaceLoop(faces, sewing=True)])
            occ.remove([(0, tag) for tag in poles])
        occ.remove(occ.getEntities(2), recursive=True)  # those that no solid uses
        occ.synchronize()
        gmsh.write(path)


if __name__ == "__main__":
    (_read if sys.argv[1] == "read" else _write)(*sys.argv[2:])

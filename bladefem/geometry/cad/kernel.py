"""Reads STEP and IGES, and writes STEP, with gmsh's OpenCASCADE in a child process."""

import sys
import tempfile
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.child_process import failure_of
from bladefem.errors import AnalysisError, InputError
from bladefem.files.text import CAD_LIMIT, is_packed, read_bytes
from bladefem.gmsh_session import gmsh_model

_DEGREES = (3, 3, 2)


def tessellate(path: Path, kind: str) -> tuple[Floats, Ints]:
    """Returns triangles (triangle, corner, xyz) in mm, and each one's solid number, or 0."""
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "triangles.npz")
        plain = path
        if is_packed(path):
            plain = Path(folder, f"unpacked.{kind.lower()}")
            plain.write_bytes(read_bytes(path, CAD_LIMIT))
        if cause := failure_of(__name__, "read", plain, kind.lower(), answer):
            raise InputError(f"{path}: not a readable {kind} file ({cause})")
        with np.load(answer) as saved:
            return saved["triangles"], saved["bodies"]


def write_solids(path: Path, lattices: Floats) -> None:
    """Writes a STEP file of smooth solids through the points (solid, i, j, k, xyz), in mm."""
    with tempfile.TemporaryDirectory() as folder:
        np.save(points := Path(folder, "points.npy"), lattices)
        if cause := failure_of(__name__, "write", points, step := Path(folder, "blade.step")):
            raise AnalysisError(f"the STEP solid could not be built ({cause})")
        path.write_bytes(step.read_bytes())


def _read(path: str, kind: str, answer: str) -> None:
    with gmsh_model({"Mesh.StlLinearDeflectionRelative": 0}) as gmsh:
        gmsh.model.occ.importShapes(path, highestDimOnly=False, format=kind)
        gmsh.model.occ.synchronize()
        if not gmsh.model.getEntities(2):
            sys.exit("it holds no surface")
        # The middle dimension, because the longest may be a shaft's.
        size = np.median(np.ptp(np.reshape(gmsh.model.getBoundingBox(-1, -1), (2, 3)), axis=0))
        gmsh.option.setNumber("Mesh.StlLinearDeflection", 1e-4 * size)  # a judgement
        gmsh.model.mesh.importStl()
        tags, points, _ = gmsh.model.mesh.getNodes()
        corners, bodies = [], []
        for _, face in gmsh.model.getEntities(2):
            corners.append(gmsh.model.mesh.getElementsByType(2, face)[1])
            solids = gmsh.model.getAdjacencies(2, face)[0]
            bodies.append(np.full(len(corners[-1]) // 3, solids[0] if len(solids) else 0))
    order = np.argsort(tags)
    rows = order[np.searchsorted(tags[order], np.concatenate(corners))]
    triangles = points.reshape(-1, 3)[rows].reshape(-1, 3, 3)
    np.savez(answer, triangles=triangles, bodies=np.concatenate(bodies))


def _write(points: str, path: str) -> None:
    from scipy.interpolate import make_interp_spline

    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        for net in np.load(points):
            knots = []
            for axis, degree in enumerate(_DEGREES):
                places = np.linspace(0, 1, net.shape[axis])
                spline = make_interp_spline(places, net, degree, axis=axis)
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
                    values, multiplicities = zip(knots[u], knots[v], strict=True)
                    shape = (_DEGREES[u], _DEGREES[v], list[float](), *values, *multiplicities)
                    faces.append(occ.addBSplineSurface(tags, sheet.shape[1], -1, *shape))
            occ.addVolume([occ.addSurfaceLoop(faces, sewing=True)])
            occ.remove([(0, tag) for tag in poles])
        occ.remove(occ.getEntities(2), recursive=True)  # those that no solid uses
        occ.synchronize()
        gmsh.write(path)


if __name__ == "__main__":
    (_read if sys.argv[1] == "read" else _write)(*sys.argv[2:])

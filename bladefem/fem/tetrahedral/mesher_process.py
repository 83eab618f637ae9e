"""The part of meshing that needs gmsh's OpenCASCADE. It runs as a child process.

Lengths are in the file's mm. The task and the answer are .npz files in one folder.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.tetrahedral.middle_nodes import OPTIONS, TRIANGLE, raise_order
from bladefem.gmsh_session import gmsh_model

STEP, KEPT, TASK, ANSWER, PLACE = "blade.step", "kept.brep", "task.npz", "answer.npz", "place.npy"
_TETRAHEDRON = 11
_OPTIONS = {
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MinimumCircleNodes": 12,
    "Mesh.LcIntegrationPrecision": 1e-3,
    "Mesh.OptimizeThreshold": 0.25,
    **OPTIONS,
}


def main(folder: Path) -> None:
    task = np.load(folder / TASK)
    with gmsh_model(_OPTIONS | {"Mesh.MeshSizeMax": float(task["largest"])}) as gmsh:
        if (folder / KEPT).exists():
            gmsh.model.occ.importShapes(str(folder / KEPT))
            gmsh.model.occ.synchronize()
        else:
            _keep_one_blade(gmsh, folder / STEP, task)
            gmsh.write(str(folder / KEPT))
        _set_sizes(gmsh, task)
        try:
            gmsh.model.mesh.generate(3)
            _require_every_volume(gmsh)
            raise_order(gmsh)
        except Exception:  # gmsh raises nothing more specific
            np.save(folder / PLACE, _place_of_failure(gmsh))
            raise
        np.savez(folder / ANSWER, **arrays_of(gmsh))


def _keep_one_blade(gmsh: Any, path: Path, task: Any) -> None:
    """The solid of the blade, joined to those that it stands on, with stubs of other blades."""
    occ = gmsh.model.occ
    occ.importShapes(str(path), format="step")
    occ.synchronize()
    solids = occ.getEntities(3)
    if not solids:
        sys.exit("it holds no closed solid")
    if len(solids) > 1:
        solids = _joined(gmsh, solids, task)
    if task["cut_radius"]:
        solids = _cut(gmsh, solids, task)
    occ.remove([shape for shape in occ.getEntities(3) if shape not in solids], recursive=True)
    occ.synchronize()


def _joined(gmsh: Any, solids: list[Any], task: Any) -> list[Any]:
    occ = gmsh.model.occ
    kept = _holding(gmsh, solids, task["in_blade"])
    if not kept:
        sys.exit("none of its solids is the blade")
    while touching := [
        shape
        for shape in solids
        if shape not in kept and any(_touch(occ, shape, other, task["gap"]) for other in kept)
        if _holding(gmsh, [shape], task["beneath"])
    ]:
        kept += touching
    if len(kept) == 1:
        return kept
    joined = occ.fuse(kept[:1], kept[1:])[0]
    occ.synchronize()
    return _holding(gmsh, joined, task["in_blade"])  # a hub that does not touch it is left out


def _touch(occ: Any, shape: Any, other: Any, gap: float) -> bool:
    boxes = np.reshape([occ.getBoundingBox(*shape), occ.getBoundingBox(*other)], (2, 2, 3))
    return bool((boxes[:, 0].max(axis=0) <= boxes[:, 1].min(axis=0) + gap).all())


def _holding(gmsh: Any, solids: list[Any], points: Floats) -> list[Any]:
    return [shape for shape in solids if gmsh.model.isInside(*shape, points.ravel())]


def _cut(gmsh: Any, solids: list[Any], task: Any) -> list[Any]:
    """Splits the solids by a cylinder, which then gets nodes, and keeps one blade outside it."""
    occ = gmsh.model.occ
    start, along = task["shaft"]
    cylinder = (3, occ.addCylinder(*start, *along, float(task["cut_radius"])))
    _, origins = occ.fragment(solids, [cylinder])
    occ.synchronize()
    pieces = [piece for parts in origins[:-1] for piece in parts]
    inner = [piece for piece in pieces if piece in origins[-1]]
    outer = _holding(gmsh, [piece for piece in pieces if piece not in inner], task["in_blade"])
    if not outer:
        sys.exit("one blade could not be cut free of the others")
    return inner + outer


def _set_sizes(gmsh: Any, task: Any) -> None:
    """Sets gmsh's size field: the size of each source grows with the distance from it."""
    field, largest, fields = gmsh.model.mesh.field, float(task["largest"]), []
    for size in np.unique(task["sizes"]):
        tags = []
        for point in task["sources"][task["sizes"] == size]:
            tags.append(gmsh.model.addDiscreteEntity(0))
            gmsh.model.setCoordinates(tags[-1], *point)
        distance, threshold = field.add("Distance"), field.add("Threshold")
        field.setNumbers(distance, "PointsList", tags)
        near = float(task["reach"]) * size
        far = near + max(largest - size, 1e-3 * size) / float(task["growth"])
        settings = {"InField": distance, "SizeMin": size, "SizeMax": largest}
        for name, value in (settings | {"DistMin": near, "DistMax": far}).items():
            field.setNumber(threshold, name, value)
        fields.append(threshold)
    least = field.add("Min")
    field.setNumbers(least, "FieldsList", fields)
    field.setAsBackgroundMesh(least)


def _require_every_volume(gmsh: Any) -> None:
    for shape in gmsh.model.getEntities(3):
        if not len(gmsh.model.mesh.getElementTypes(*shape)):
            raise ValueError("its faces do not close around a volume")


def _place_of_failure(gmsh: Any) -> Floats:
    """The points (point, xyz) near the place where meshing failed, if gmsh knows any."""
    nodes = [gmsh.model.mesh.getNode(tag)[0] for tag in gmsh.model.mesh.getLastNodeError()]
    faces = [(dim, tag) for dim, tag in gmsh.model.mesh.getLastEntityError() if dim < 3]
    faces += [f for f in gmsh.model.getEntities(2) if not len(gmsh.model.mesh.getElementTypes(*f))]
    boxes = [np.reshape(gmsh.model.getBoundingBox(*face), (2, 3)) for face in faces]
    return np.reshape(nodes or [box.mean(axis=0) for box in boxes], (-1, 3))


def arrays_of(gmsh: Any) -> dict[str, Any]:
    """The mesh as arrays, with the nodes in METIS's order, which keeps the factors small."""
    mesh = gmsh.model.mesh
    tags, points, _ = mesh.getNodes()
    element_tags, elements = mesh.getElementsByType(_TETRAHEDRON)
    used, ranks = mesh.computeRenumbering("Metis", element_tags)
    ordered = used[np.argsort(ranks)]
    numbers, rows = np.zeros((2, int(tags.max()) + 1), int)
    numbers[ordered], rows[tags] = np.arange(len(ordered)), np.arange(len(tags))
    # A triangle's middle nodes tell which face of the drawing it lies on.
    middles: list[Ints] = []
    for _, face in gmsh.model.getEntities(2):
        nodes = mesh.getElementsByType(TRIANGLE, face)[1].reshape(-1, 6)[:, 3:]
        middles.append(np.column_stack([numbers[nodes], np.full(len(nodes), face)]))
    return {
        "points": points.reshape(-1, 3)[rows[ordered]],
        "elements": numbers[elements].reshape(-1, 10)[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]],
        "middles": np.vstack(middles),
    }


if __name__ == "__main__":
    main(Path(sys.argv[1]))

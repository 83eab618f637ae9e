"""Writes a blade as a watertight STL surface or a STEP solid, in mm."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.geometry.cad.kernel import write_solids
from bladefem.geometry.drawing import Drawing
from bladefem.geometry.root import Root
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import FAR_ON_HUB, TOE, TOP
from bladefem.scratch import scratch_folder


def write_stl(path: Path, shape: BladeShape, count: int) -> None:
    import meshio

    points, triangles = surface_of(shape)
    cells = np.vstack([triangles + turn * len(points) for turn in range(count)])
    mesh = meshio.Mesh(1000 * around(points, count).reshape(-1, 3), [("triangle", cells)])
    mesh.write(path, file_format="stl", binary=True)


def solid_lattices(shape: BladeShape, count: int) -> Floats:
    """Returns the points (blade, i, j, k, xyz), in mm, through which CAD solids are laid."""
    return 1000 * around(_lattice(shape, 61, 49), count)


def drawing_of(shape: BladeShape) -> Drawing:
    """Builds the STEP solid of one blade, with a piece of hub beneath any fillet."""
    lattice = _lattice(shape, 61, 49, on_hub=True)
    with scratch_folder() as folder:
        write_solids(path := Path(folder, "blade.brep"), 1000 * lattice[None], "brep")
        solid = path.read_bytes()
    return Drawing(solid, np.eye(3) / 1000, np.zeros(3), bool(shape.fillet), bool(shape.fillet))


def surface_of(shape: BladeShape, rows: int = 101, columns: int = 121) -> tuple[Floats, Ints]:
    """Returns the blade's surface as points, and triangles that face outwards."""
    lattice = _lattice(shape, rows, columns)
    numbers = np.arange(lattice.size // 3).reshape(lattice.shape[:3])
    triangles = []
    for axis in range(3):
        for side in (0, -1):
            sheet = np.take(numbers, side, axis)
            sheet = sheet.T if (axis == 1) == (side == -1) else sheet
            corners = [sheet[:-1, :-1], sheet[1:, :-1], sheet[1:, 1:], sheet[:-1, 1:]]
            quads = np.stack(corners, axis=-1)
            triangles.append(quads[..., [[0, 1, 2], [2, 3, 0]]].reshape(-1, 3))
    points, faces = lattice.reshape(-1, 3), np.vstack(triangles)
    return points, faces if np.linalg.det(points[faces]).sum() > 0 else faces[:, ::-1]


def _lattice(shape: BladeShape, rows: int, columns: int, on_hub: bool = False) -> Floats:
    def crowded(start: float, stop: float, count: int) -> Floats:
        even = np.linspace(0, 1, count)
        return start + (stop - start) * (0.02 * even + 0.49 * (1 - np.cos(np.pi * even)))

    shape = replace(shape, closing=0.1)  # a surface may run closer to a point than a mesh can
    x_c, depth = crowded(*shape.edges_x_c, columns), np.linspace(0, 1, 9 if shape.fillet else 3)
    if not shape.fillet:
        return shape.points(crowded(shape.blade.hub_r_R, shape.tip_r_R, rows), x_c, depth)
    root = Root(shape, shape.fillet)
    if on_hub:
        lower = root.points(np.linspace(FAR_ON_HUB, TOP, 4 * (rows // 5) + 1), x_c, depth)
    else:
        lower = root.above_hub(np.linspace(TOE, TOP, 3 * (rows // 5) + 1), x_c, depth)
    # The rows go on at the spacing that they have reached, and crowd towards the tip.
    step = np.ptp(np.hypot(*lower[-2:, columns // 2, 0, 1:].T)) / shape.blade.radius
    span, shares = shape.tip_r_R - root.top_r_R, np.linspace(0, 1, rows)[1:]
    start = min(step * (rows - 1) / span, 2)
    r_R = root.top_r_R + span * (start * shares * (1 - shares) ** 2 + 3 * shares**2 - 2 * shares**3)
    return np.concatenate([lower, shape.points(r_R, x_c, depth)])


def around(points: Floats, count: int) -> Floats:
    """Returns `count` copies of the points, evenly spaced around the shaft."""
    x, y, z = np.moveaxis(points, -1, 0)
    turns = np.exp(2j * np.pi * np.arange(count) / count)
    turned = ((y + 1j * z) * turn for turn in turns)
    return np.array([np.stack([x, yz.real, yz.imag], axis=-1) for yz in turned])

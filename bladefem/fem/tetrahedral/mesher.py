"""Meshes a CAD solid with gmsh, once for each set of element sizes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bladefem.child_process import failure_of
from bladefem.errors import AnalysisError
from bladefem.fem.tetrahedral import mesher_process
from bladefem.fem.tetrahedral.mesher_process import ANSWER, PLACE, STEP, TASK
from bladefem.fem.tetrahedral.places import stub_radius
from bladefem.fem.tetrahedral.sizes import GROWTH, REACH, Sizes
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra, where
from bladefem.geometry.drawing import Drawing
from bladefem.geometry.shape import BladeShape

RETRIES = (1, 0.87, 0.6)  # of the sizes, where thin edges make a coarse skin cross itself


@dataclass(frozen=True, eq=False)
class Mesher:
    """Meshes one CAD solid. `folder` is scratch space, which keeps the blade once it is cut out."""

    drawing: Drawing
    folder: Path
    landmarks: dict[str, Any]

    @property
    def may_retry(self) -> bool:
        """Whether the last try got as far as meshing, and ended by itself."""
        return (self.folder / PLACE).exists() or (self.folder / ANSWER).exists()

    def mesh_or_finer(self, sizes: Sizes) -> tuple[Tetrahedra, Sizes]:
        """Returns a mesh and the sizes that gave it, which are smaller if the first try failed."""
        for factor in RETRIES[:-1]:
            try:
                return self.mesh(sizes.scaled(factor)), sizes.scaled(factor)
            except AnalysisError:
                if not self.may_retry:
                    raise
        return self.mesh(sizes.scaled(RETRIES[-1])), sizes.scaled(RETRIES[-1])

    def mesh(self, sizes: Sizes) -> Tetrahedra:
        drawing, folder = self.drawing, self.folder
        if not (folder / STEP).exists():
            (folder / STEP).write_bytes(drawing.step)
        for stale in (PLACE, ANSWER):
            (folder / stale).unlink(missing_ok=True)
        np.savez(
            folder / TASK,
            sources=drawing.in_file(sizes.sources),
            sizes=sizes.sizes / drawing.scale,
            largest=sizes.largest / drawing.scale,
            reach=REACH,
            growth=GROWTH,
            **self.landmarks,
        )
        if cause := failure_of(mesher_process.__name__, folder):
            if (folder / PLACE).exists() and len(near := np.load(folder / PLACE)):
                cause += f", {where(drawing.placed(near[0]))}"
            raise AnalysisError(f"the solid could not be meshed: {cause}")
        with np.load(folder / ANSWER) as answer:
            return Tetrahedra.mended(
                drawing.placed(answer["points"]), answer["elements"], answer["middles"]
            )


def landmarks_of(shape: BladeShape, drawing: Drawing, root_section_r_R: float) -> dict[str, Any]:
    """The points and sizes that identify the blade and its hub, in the CAD file's coordinates."""
    blade, middle = shape.blade, np.array([0.5])
    thickness = float(blade.max_thickness(blade.hub_r_R))
    hub = blade.hub_r_R * blade.radius
    inside = shape.points(np.array([blade.hub_r_R, 0.75, 0.85]), middle, middle).reshape(-1, 3)
    sinking = 1 - np.array([0.02, 0.1, 0.3])[:, None] * thickness / hub * [0, 1, 1]
    ends = drawing.in_file(np.array([[-20 * blade.radius, 0, 0], [20 * blade.radius, 0, 0]]))
    cut = stub_radius(shape) if drawing.blades > 1 else 0
    if not drawing.has_fillet:
        cut = root_section_r_R * blade.radius
    return {
        "in_blade": drawing.in_file(inside[1:]),
        "beneath": drawing.in_file(inside[0] * sinking),
        "shaft": np.array([ends[0], ends[1] - ends[0]]),
        "cut_radius": cut / drawing.scale,
        "gap": 0.01 * thickness / drawing.scale,
    }

"""The solution of the hexahedral model."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.fem.hexahedral.grading import NEAR_A_BORDER
from bladefem.fem.hexahedral.mesh import Grid, Mesh
from bladefem.fem.hexahedral.recovery import Stress
from bladefem.fem.hexahedral.ties import Tie
from bladefem.fem.solution import Solution
from bladefem.geometry.pressure import Pressure

FURTHEST_INSIDE = 0.03  # r/R; about half of the longest element


@dataclass(frozen=True, eq=False)
class Stresses:
    """The stresses of each block, from the hub outwards."""

    blocks: tuple[Stress, ...]

    @cached_property
    def nodal(self) -> Floats:
        return _joined([block.nodal() for block in self.blocks])

    @cached_property
    def second_opinions(self) -> list[Floats]:
        return [_joined([block.second_opinion(axis) for block in self.blocks]) for axis in range(3)]


@dataclass(frozen=True, eq=False)
class HexSolution(Solution):
    stress: Stresses
    tie: Tie | None

    @property
    def meshes(self) -> list[Mesh]:
        return [block.mesh for block in self.stress.blocks]

    @property
    def grid(self) -> Grid:
        return self.meshes[-1].grid

    @property
    def elements(self) -> Ints:
        starts = np.cumsum([0, *(len(mesh.points) for mesh in self.meshes)])
        return np.vstack(
            [m.upright_elements + n for m, n in zip(self.meshes, starts, strict=False)]
        )

    @property
    def unknowns(self) -> int:
        return self.grid.unknowns

    def on_section(self, r_R: float) -> Ints:
        """In a filleted root no row lies on it, so each line of nodes gives its nearest."""
        nodes = self.nodes
        off = abs(nodes.r_R - r_R)
        if off.min() < 1e-9:
            return np.flatnonzero(off < 1e-9)
        on_skin = np.flatnonzero(np.isin(nodes.depth, (0, 1)))
        on_skin = on_skin[np.argsort(off[on_skin])]
        lines = 2 * nodes.depth[on_skin] + nodes.x_c[on_skin]
        return on_skin[np.unique(lines, return_index=True)[1]]

    def outside(self, r_R: float) -> Mask:
        """The elements that the radius crosses count too, as far as `FURTHEST_INSIDE`."""
        radii, elements = self.nodes.r_R, self.elements
        chosen = radii >= r_R - 1e-9
        chosen[elements[(radii[elements] > r_R + 1e-9).any(axis=1)]] = True
        return chosen & (radii >= r_R - FURTHEST_INSIDE)

    @property
    def first_sliver(self) -> int:
        return sum(mesh.first_sliver for mesh in self.meshes)

    @property
    def ties(self) -> tuple[Ints, Ints, Floats] | None:
        return self.tie.by_node() if self.tie else None

    @property
    def element_counts(self) -> dict[str, Any]:
        grid = self.grid
        counts = dict(zip(("radial", "chordwise", "layers"), map(int, grid.cells), strict=True))
        return {**counts, "root": list(grid.root.cells) if grid.root else None}

    def smears(self, pressure: Pressure) -> bool:
        steps = np.vstack([mesh.steps for mesh in self.meshes])
        down_the_middle = (steps[:, 0] % 2 == 0) & (steps[:, 1] == 2 * (self.grid.cells[1] // 2))
        chosen = down_the_middle & (steps[:, 2] == 0) & ~self.nodes.in_hub
        borders = np.unique(self.nodes.r_R[chosen].round(4)), self.grid.lines[1]
        spans = pressure.radial_span, pressure.chordwise_span
        # A load needs two elements each way.
        return any(
            ((start - NEAR_A_BORDER <= lines) & (lines <= stop + NEAR_A_BORDER)).sum() < 3
            for lines, (start, stop) in zip(borders, spans, strict=True)
        )


def _joined(parts: list[Floats]) -> Floats:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)

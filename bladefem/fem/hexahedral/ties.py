"""A root block of many layers, tied to a blade of few.

Each top face of the root lies within one face of the blade, whose shape functions then give its
nodes. So the two blocks move as one, without a gap.
"""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.fem.hexahedral.dissection import Cells
from bladefem.fem.hexahedral.elasticity import Body, Structure, element_dofs
from bladefem.fem.hexahedral.element import samples_at
from bladefem.fem.hexahedral.mesh import NODE_STEPS, Mesh

_TOP, _BOTTOM = (np.flatnonzero(NODE_STEPS[:, 0] == step) for step in (2, 0))


@dataclass(frozen=True, eq=False)
class Tie:
    """Ties the root's top elements to the blade. The root's nodes are numbered first."""

    tied: Ints  # (element, 8)
    masters: Ints  # (element, 8)
    weights: Floats  # (element, tied, master)

    @classmethod
    def between(cls, root: Mesh, blade: Mesh) -> "Tie":
        fine, coarse = root.grid.lines[2], blade.grid.lines[2]
        layer = np.searchsorted(coarse, (fine[1:] + fine[:-1]) / 2) - 1  # of the blade
        depths = root.grid.stations[2][2 * np.arange(len(layer))[:, None] + NODE_STEPS[_TOP, 2]]
        within = (depths - coarse[layer, None]) / np.diff(coarse)[layer, None]  # (layer, tied)
        across = np.broadcast_to(NODE_STEPS[_TOP, 1] / 2, within.shape)
        points = np.array([0 * within, across, within]).reshape(3, -1)
        weights = samples_at(points, np.ones(points.shape[1])).values[:, _BOTTOM].reshape(-1, 8, 8)
        columns = root.grid.cells[1]
        above = blade.outer_elements(0, 0).reshape(columns, -1)[:, layer].ravel()
        return cls(
            root.elements[root.outer_elements(0, 1)][:, _TOP],
            blade.elements[above][:, _BOTTOM] + len(root.points),
            np.tile(weights, (columns, 1, 1)),
        )

    def spread(self, values: Floats) -> Floats:
        """Nodal values, with those of the tied nodes taken from their masters."""
        spread = values.copy()
        spread[self.tied] = np.einsum("etm,em...->et...", self.weights, values[self.masters])
        return spread

    def by_node(self) -> tuple[Ints, Ints, Floats]:
        """Each tied node once, with its masters and their weights."""
        nodes, first = np.unique(self.tied, return_index=True)
        return nodes, self.masters[first // 8], self.weights.reshape(-1, 8)[first]


class Joined(Structure):
    def __init__(self, root: Body, blade: Body, tie: Tie) -> None:
        self.root, self.blade, self.tie = root, blade, tie
        self._first_tied = len(root.dofs) - len(tie.tied)
        elements = root.mesh.elements.copy()
        elements[self._first_tied :, _TOP] = tie.masters
        self.dofs = element_dofs(np.vstack([elements, blade.mesh.elements + len(root.points)]))

    @property
    def points(self) -> Floats:
        return np.vstack([self.root.points, self.blade.points])

    @property
    def blocks(self) -> list[Cells]:
        return self.root.blocks + self.blade.blocks

    def stiffness(self, elements: Ints) -> Floats:
        """The stiffness matrices (element, 60, 60) of elements that all lie in one block."""
        if elements[0] >= len(self.root.dofs):
            return self.blade.stiffness(elements - len(self.root.dofs))
        matrices, tied = self.root.stiffness(elements), elements >= self._first_tied
        if tied.any():
            nodal = np.tile(np.eye(20), (tied.sum(), 1, 1))
            nodal[:, _TOP[:, None], _TOP] = self.tie.weights[elements[tied] - self._first_tied]
            change = np.kron(nodal, np.eye(3))
            matrices[tied] = change.swapaxes(1, 2) @ matrices[tied] @ change
        return matrices

    def solve(self, forces: Floats, fixed: Mask) -> Floats:
        nodes, masters, weights = self.tie.by_node()
        forces, fixed = forces.copy(), fixed.copy()
        np.add.at(forces, masters, weights[..., None, None] * forces[nodes, None])
        # No element uses the tied nodes' own unknowns.
        forces[nodes], fixed[nodes] = 0, True
        return self.tie.spread(super().solve(forces, fixed))

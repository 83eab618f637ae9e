"""Linear elasticity on tetrahedra: the stiffness matrix, and the displacements."""

import numpy as np
from scipy import sparse

from bladefem.arrays import Floats, Ints, Mask
from bladefem.fem.hexahedral.elasticity import Elastic, require_equilibrium
from bladefem.fem.tetrahedral.cholesky import solve_symmetric
from bladefem.fem.tetrahedral.element import gradients
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra

_AT_A_TIME = 4000  # elements


class Body:
    """An elastic body of tetrahedra. Nodal arrays are (node, xyz, load)."""

    def __init__(self, mesh: Tetrahedra, material: Elastic) -> None:
        self.mesh, self.material = mesh, material
        # (element, point, x, node) and (element, point)
        self.slopes, self.volumes = gradients(mesh.points[mesh.elements])

    def solve(self, forces: Floats, fixed: Mask) -> Floats:
        """Solves for the displacements under all loads at once. `fixed` is (node, xyz)."""
        upper, free = self._upper_triangle(), np.flatnonzero(~fixed.ravel())
        flat = np.zeros((fixed.size, forces.shape[2]))
        flat[free] = solve_symmetric(upper[free][:, free], forces.reshape(flat.shape)[free])
        inner = upper @ flat + upper.T @ flat - upper.diagonal()[:, None] * flat
        total = np.where(fixed[..., None], inner.reshape(forces.shape), forces)
        require_equilibrium(self.mesh.points, forces, total)
        return flat.reshape(forces.shape)

    def reaction(self, forces: Floats, displacement: Floats, held: Mask) -> Floats:
        """The reaction force (xyz, load), summed over the fixed nodes."""
        near = held[self.mesh.elements].any(axis=1)
        nodes, slopes = self.mesh.elements[near], self.slopes[near]
        du = np.einsum("epjn,enil->epijl", slopes, displacement[nodes])
        stress = self.material.shear_modulus * (du + du.swapaxes(2, 3))
        stress += self.material.lame * np.einsum("epkkl,ij->epijl", du, np.eye(3))
        weights = np.einsum("epjn,en,ep->epj", slopes, held[nodes], self.volumes[near])
        return np.einsum("epijl,epj->il", stress, weights) - forces[held].sum(axis=0)

    def _upper_triangle(self) -> sparse.csr_array:
        elements, count = self.mesh.elements, len(self.mesh.points)
        order = np.argsort(elements, axis=1)
        first, second = (order[:, index] for index in np.triu_indices(10))
        rows, columns = (np.take_along_axis(elements, own, 1) for own in (first, second))
        pairs, slots = np.unique(rows.astype(np.int64) * count + columns, return_inverse=True)
        slots, blocks = slots.reshape(rows.shape), np.zeros((len(pairs), 3, 3))
        for start in range(0, len(elements), _AT_A_TIME):
            some = slice(start, start + _AT_A_TIME)
            np.add.at(blocks, slots[some], self._blocks(some, first[some], second[some]))
        starts = np.searchsorted(pairs // count, np.arange(count + 1))
        matrix = sparse.bsr_array((blocks, pairs % count, starts), shape=(3 * count, 3 * count))
        return sparse.triu(matrix, format="csr")

    def _blocks(self, some: slice, first: Ints, second: Ints) -> Floats:
        """The stiffness blocks (element, pair of nodes, 3, 3), from one product of gradients."""
        weighted = self.slopes[some] * np.sqrt(self.volumes[some])[..., None, None]
        by_node, own = weighted.transpose(0, 3, 1, 2), np.arange(len(first))[:, None]
        products = by_node[own, first].swapaxes(2, 3) @ by_node[own, second]
        trace = np.einsum("epii->ep", products)[..., None, None] * np.eye(3)
        shear = self.material.shear_modulus * (products.swapaxes(2, 3) + trace)
        return np.asarray(self.material.lame * products + shear)

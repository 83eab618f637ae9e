"""Linear elasticity on tetrahedra: the stiffness matrix, and the displacements."""

import numpy as np
from scipy import sparse

from bladefem.arrays import Floats, Ints, Mask
from bladefem.fem.hexahedral.elasticity import Elastic, require_equilibrium
from bladefem.fem.tetrahedral.cholesky import solve_symmetric
from bladefem.fem.tetrahedral.element import gradients
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra

_AT_A_TIME = 100  # elements, so that their matrices stay in the processor's cache
_FIRST, _SECOND = np.triu_indices(10)
# The places (pair of nodes, 3, 3) in an element's flattened matrix.
_UPPER_BLOCKS = np.arange(900).reshape(10, 3, 10, 3)[_FIRST, :, _SECOND]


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
        count, order = len(self.mesh.points), np.argsort(self.mesh.elements, axis=1)
        nodes = np.take_along_axis(self.mesh.elements, order, 1).astype(np.int64)
        pairs, slots = np.unique(nodes[:, _FIRST] * count + nodes[:, _SECOND], return_inverse=True)
        entries = slots.size
        summing = sparse.csc_array((np.ones(entries), slots.ravel(), np.arange(entries + 1)))
        products = (summing @ self._products(order).reshape(entries, 9)).reshape(-1, 3, 3)
        trace = np.einsum("pii->p", products)[:, None, None] * np.eye(3)
        blocks = self.material.shear_modulus * (products.swapaxes(1, 2) + trace)
        blocks += self.material.lame * products
        starts = np.searchsorted(pairs // count, np.arange(count + 1))
        matrix = sparse.bsr_array((blocks, pairs % count, starts), shape=(3 * count, 3 * count))
        return sparse.triu(matrix, format="csr")

    def _products(self, order: Ints) -> Floats:
        """Integrates the products of the gradients (element, pair of nodes in `order`, 3, 3)."""
        weighted = self.slopes * np.sqrt(self.volumes)[..., None, None]
        by_node = np.take_along_axis(weighted.transpose(0, 3, 2, 1), order[..., None, None], 1)
        by_node = by_node.reshape(len(order), 30, -1)  # (element, node and x, point)
        products = np.empty((len(order), *_UPPER_BLOCKS.shape))
        for start in range(0, len(order), _AT_A_TIME):
            some = by_node[start : start + _AT_A_TIME]
            whole = (some @ some.swapaxes(1, 2).copy()).reshape(len(some), -1)
            products[start : start + _AT_A_TIME] = whole.take(_UPPER_BLOCKS, axis=1)
        return products

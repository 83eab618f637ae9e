"""Linear elasticity on a mesh: stiffness and solution."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.errors import AnalysisError
from bladefem.fem.element import gradients, volume_samples
from bladefem.fem.frontal import Cells, Cholesky, Dissection
from bladefem.fem.mesh import Mesh

BALANCE_TOLERANCE = 1e-4  # of the summed nodal forces


@dataclass(frozen=True)
class Elastic:
    youngs_modulus: float
    poisson_ratio: float

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 + 2 * self.poisson_ratio)

    @property
    def lame(self) -> float:
        return 2 * self.shear_modulus * self.poisson_ratio / (1 - 2 * self.poisson_ratio)


class Structure(ABC):
    """Elements in one or more blocks. Nodal arrays are (node, xyz, load)."""

    dofs: Ints  # (element, 60)

    @property
    @abstractmethod
    def points(self) -> Floats: ...

    @property
    @abstractmethod
    def blocks(self) -> list[Cells]: ...

    @abstractmethod
    def stiffness(self, elements: Ints) -> Floats: ...

    def solve(self, forces: Floats, fixed: Mask) -> Floats:
        """Displacements under every load, from one factorisation. `fixed` is (node, xyz)."""
        order = Dissection(self.blocks, self.dofs, fixed.ravel())
        flat = Cholesky(order, self.stiffness).solve(forces.reshape(fixed.size, -1))
        displacement = flat.reshape(forces.shape)
        self.require_balance(forces, displacement, fixed)
        return displacement

    def require_balance(self, forces: Floats, displacement: Floats, fixed: Mask) -> None:
        supported = np.flatnonzero(fixed.ravel()[self.dofs].any(axis=1))
        dofs, flat = self.dofs[supported], displacement.reshape(fixed.size, -1)
        inner = np.zeros_like(flat)
        np.add.at(inner, dofs, self.stiffness(supported) @ flat[dofs])
        total = np.where(fixed[..., None], inner.reshape(forces.shape), forces)
        force, moment = resultants(self.points, total)
        scale = np.linalg.norm(forces, axis=1).sum(axis=0)
        miss = abs(force) + abs(moment) / abs(self.points).max()
        if not (miss <= BALANCE_TOLERANCE * scale).all():
            raise AnalysisError("the reactions do not balance the load")


class Body(Structure):
    """One meshed block."""

    def __init__(self, mesh: Mesh, material: Elastic) -> None:
        self.mesh, self.material = mesh, material
        # (element, point, x, node) and (element, point)
        self.slopes, self.volumes = measure(mesh, mesh.elements, 2)
        self._weighted = _weighted(self.slopes, self.volumes)
        if mesh.sliver_rows:
            self._slivers = _weighted(*measure(mesh, mesh.elements[mesh.first_sliver :], 3))
        self.dofs = element_dofs(mesh.elements)

    def stiffness(self, elements: Ints) -> Floats:
        """Element matrices (element, 60, 60): one product of the scalar gradients serves all."""
        slopes = self._weighted[elements]
        products = slopes.swapaxes(1, 2) @ slopes
        sliver = elements >= self.mesh.first_sliver
        if sliver.any():
            slopes = self._slivers[elements[sliver] - self.mesh.first_sliver]
            products[sliver] = slopes.swapaxes(1, 2) @ slopes
        # (element, i, a, j, b) holds the integral of dNa/dxi dNb/dxj
        products = products.reshape(-1, 3, 20, 3, 20)
        shear = self.material.shear_modulus * products
        matrices = self.material.lame * products + shear.swapaxes(1, 3)
        trace = shear[:, 0, :, 0] + shear[:, 1, :, 1] + shear[:, 2, :, 2]
        for i in range(3):
            matrices[:, i, :, i] += trace
        return matrices.reshape(-1, 60, 60)

    @property
    def points(self) -> Floats:
        return self.mesh.points

    @property
    def blocks(self) -> list[Cells]:
        return [self.mesh.grid.cells]


def element_dofs(elements: Ints) -> Ints:
    """(element, 60): the x unknowns of its nodes, then y, then z."""
    return (3 * elements[:, None, :] + np.arange(3)[:, None]).reshape(-1, 60)


def resultants(points: Floats, forces: Floats) -> tuple[Floats, Floats]:
    """Force, and moment about the origin, each (xyz, load)."""
    return forces.sum(axis=0), np.cross(points[..., None], forces, axis=1).sum(axis=0)


def measure(mesh: Mesh, elements: Ints, gauss_points: int) -> tuple[Floats, Floats]:
    samples = volume_samples(gauss_points)
    slopes, determinant = gradients(mesh.points[elements], samples)
    volumes = determinant * mesh.orientation * samples.weights
    inverted = elements[~(volumes > 0).all(axis=1), 0]
    if len(inverted):
        radius = np.hypot(*mesh.points[inverted[0], 1:])
        raise AnalysisError(
            f"the mesh has an inverted element {radius:.4g} m from the shaft, at "
            f"x/c {mesh.along(1)[inverted[0]]:.3f}; look for a jump in the blade's tables there"
        )
    return slopes, volumes


def _weighted(slopes: Floats, volumes: Floats) -> Floats:
    return np.asarray(slopes * np.sqrt(volumes)[..., None, None]).reshape(len(slopes), -1, 60)

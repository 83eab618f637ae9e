"""Linear elasticity on a mesh: stiffness and solution."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.dissection import Cells, Dissection
from bladefem.fem.hexahedral.element import gradients, volume_samples
from bladefem.fem.hexahedral.frontal import Cholesky
from bladefem.fem.hexahedral.mesh import Mesh

BALANCE_TOLERANCE = 1e-4  # of the summed nodal forces; a judgement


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
    """An elastic body of one or more element blocks. Nodal arrays are (node, xyz, load)."""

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

    def reaction(self, forces: Floats, displacement: Floats, fixed: Mask) -> Floats:
        """The reaction force (xyz, load), summed over the supports."""
        return ((self._at_supports(displacement, fixed) - forces) * fixed[..., None]).sum(axis=0)

    def _at_supports(self, displacement: Floats, fixed: Mask) -> Floats:
        """The internal nodal forces, which are complete only at the `fixed` degrees of freedom."""
        supported = np.flatnonzero(fixed.ravel()[self.dofs].any(axis=1))
        dofs, flat = self.dofs[supported], displacement.reshape(fixed.size, -1)
        inner = np.zeros_like(flat)
        np.add.at(inner, dofs, self.stiffness(supported) @ flat[dofs])
        return inner.reshape(displacement.shape)

    def require_balance(self, forces: Floats, displacement: Floats, fixed: Mask) -> None:
        total = np.where(fixed[..., None], self._at_supports(displacement, fixed), forces)
        require_equilibrium(self.points, forces, total)


class Body(Structure):
    """An elastic body that consists of one meshed block."""

    def __init__(self, mesh: Mesh, material: Elastic) -> None:
        self.mesh, self.material = mesh, material
        # (element, point, x, node) and (element, point)
        self.slopes, self.volumes = measure(mesh, mesh.elements, 2)
        self._weighted = _weighted(self.slopes, self.volumes)
        if mesh.sliver_rows:
            self._slivers = _weighted(*measure(mesh, mesh.elements[mesh.first_sliver :], 3))
        self.dofs = element_dofs(mesh.elements)

    def stiffness(self, elements: Ints) -> Floats:
        """The stiffness matrices (element, 60, 60) of `elements`, which must be ascending."""
        first = self.mesh.first_sliver
        if elements[-1] < first:
            return self._matrices(self._weighted[elements])
        sound, slivers = np.split(elements, [np.searchsorted(elements, first)])
        parts = (self._weighted[sound], self._slivers[slivers - first])
        return np.concatenate([self._matrices(part) for part in parts if len(part)])

    def _matrices(self, slopes: Floats) -> Floats:
        """K = B Bᵀ, where B holds the strains times the root of the elastic moduli."""
        count, _, width = slopes.shape
        strains = slopes.reshape(-1, width) @ _strain_operator(self.material, width // 3)
        strains = strains.reshape(count, 60, -1)
        return strains @ strains.swapaxes(1, 2)

    @property
    def points(self) -> Floats:
        return self.mesh.points

    @property
    def blocks(self) -> list[Cells]:
        return [self.mesh.grid.cells]


def element_dofs(elements: Ints) -> Ints:
    """The degrees of freedom (element, 60): x, y and z of each node in turn."""
    return (3 * elements[:, :, None] + np.arange(3)).reshape(-1, 60)


def resultants(points: Floats, forces: Floats) -> tuple[Floats, Floats]:
    """The resultant force and its moment about the origin, each as (xyz, load)."""
    return forces.sum(axis=0), np.cross(points[..., None], forces, axis=1).sum(axis=0)


def require_equilibrium(points: Floats, applied: Floats, with_reactions: Floats) -> None:
    force, moment = resultants(points, with_reactions)
    scale = np.linalg.norm(applied, axis=1).sum(axis=0)
    miss = abs(force) + abs(moment) / abs(points).max()
    if not (miss <= BALANCE_TOLERANCE * scale).all():
        raise AnalysisError("the reactions do not balance the load")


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
    """The shape function gradients times the root of the volume: (element, node, point and x)."""
    weighted = (slopes * np.sqrt(volumes)[..., None, None]).reshape(len(slopes), -1, 20)
    return np.ascontiguousarray(weighted.swapaxes(1, 2))


@lru_cache(maxsize=8)
def _strain_operator(material: Elastic, points: int) -> Floats:
    """The matrix that turns a node's gradients (point, x) into its rows of B (xyz, point, 6)."""
    strain = np.zeros((3, 3, 6))  # of dui/dxj, with engineering shears
    for component, (i, j) in enumerate([(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)]):
        strain[i, j, component] = strain[j, i, component] = 1
    moduli = material.shear_modulus * np.diag([2.0, 2, 2, 1, 1, 1])
    moduli[:3, :3] += material.lame
    rooted = strain @ np.linalg.cholesky(moduli)
    return np.einsum("pq,ijc->pjiqc", np.eye(points), rooted).reshape(3 * points, -1)

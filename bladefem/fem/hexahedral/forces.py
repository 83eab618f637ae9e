"""Nodal forces from tractions and body forces."""

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.hexahedral.elasticity import Body
from bladefem.fem.hexahedral.element import face_samples, tangents, volume_samples
from bladefem.fem.hexahedral.mesh import Mesh


class Surface:
    """The low (0) or high (1) side of the block in one grid direction, at its Gauss points."""

    def __init__(self, mesh: Mesh, axis: int, side: int) -> None:
        self.mesh = mesh
        self.samples = face_samples(axis, side)
        self.nodes = mesh.elements[mesh.outer_elements(axis, side)]  # (element, 20)
        corners = mesh.points[self.nodes]
        along = tangents(corners, self.samples)
        across = np.cross(along[:, :, (axis + 1) % 3], along[:, :, (axis + 2) % 3])
        size = np.linalg.norm(across, axis=-1)
        self.points = self.samples.values @ corners  # (element, point, xyz)
        self.normals = across / size[..., None] * mesh.orientation * (2 * side - 1)  # outwards
        self.areas = size * self.samples.weights  # (element, point)

    def nodal(self, tractions: Floats) -> Floats:
        """Forces (node, xyz, load) from tractions (element, point, xyz, load)."""
        forces = (tractions * self.areas[..., None, None]).reshape(*self.areas.shape, -1)
        summed = _scatter(self.mesh, self.nodes, self.samples.values.T @ forces)
        return summed.reshape(-1, *tractions.shape[2:])


def volume_points(mesh: Mesh) -> Floats:
    """The positions (element, point, xyz) of the Gauss points that `Body.volumes` refers to."""
    return volume_samples().values @ mesh.points[mesh.elements]


def volume_outside(mesh: Mesh, radius: float) -> tuple[Floats, Floats]:
    """Quadrature points (element, point, xyz) and their volumes, which are 0 within `radius`."""
    samples, corners = volume_samples(4), mesh.points[mesh.elements]
    points = samples.values @ corners
    along = np.moveaxis(tangents(corners, samples), 2, 0)
    determinants = np.einsum("epi,epi->ep", along[0], np.cross(along[1], along[2]))
    volumes = abs(determinants) * samples.weights
    return points, volumes * (np.hypot(points[..., 1], points[..., 2]) > radius)


def body_force(body: Body, per_volume: Floats) -> Floats:
    """Forces (node, xyz) from a force density given at the `volume_points`."""
    shares = volume_samples().values.T @ (per_volume * body.volumes[..., None])
    return _scatter(body.mesh, body.mesh.elements, shares)


def _scatter(mesh: Mesh, nodes: Ints, shares: Floats) -> Floats:
    columns = shares.reshape(nodes.size, -1).T
    return np.stack([np.bincount(nodes.ravel(), c, len(mesh.points)) for c in columns], axis=-1)

"""Recovers nodal stresses from displacements, with a second estimate that gives their error.

Stress is taken at the Gauss points and carried to the nodes, by a blend of cubics and straight
lines. On the two wide surfaces it comes from the strain in the surface and the known traction,
which needs far fewer layers than carrying it out through the thickness.
"""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.hexahedral.elasticity import Body, Elastic
from bladefem.fem.hexahedral.element import gauss, gradients
from bladefem.fem.hexahedral.forces import Surface
from bladefem.fem.hexahedral.mesh import Mesh

_ROWS, _COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]


@dataclass(frozen=True)
class Blend:
    """The mix of straight lines, which overshoot a peak, and cubics, which may miss part of it.

    The shares are of the gap between the two. They rest on `scripts/verification/error_study.py`.
    """

    cubic: float  # the share that is taken
    doubt: float  # the share, towards the straight lines, that counts as the error


ON_A_CHOSEN_MESH = Blend(0.7, 0.65)
ON_ANY_MESH = Blend(0, -1)  # on a very coarse one, cubics swing wildly at the tip
IN_A_FILLET = Blend(1, 0.4)  # the stress curves too sharply for straight lines


@dataclass(frozen=True, eq=False)
class Stress:
    """The stress on a grid, in columns (Gauss point, Gauss point, depth station, load, 6)."""

    mesh: Mesh
    columns: Floats
    other_columns: Floats  # a cubic through the thickness; on the surfaces, the element's own value
    blend: Blend

    def nodal(self) -> Floats:
        """The stress at the nodes, as (node, load, 6)."""
        return self._spread(self.columns, self.blend.cubic, self.blend.cubic)

    def second_opinion(self, axis: int) -> Floats:
        """The nodal stress (node, load, 6), shifted by its error in one grid direction."""
        cubic = self.blend.cubic
        if axis == 2:  # here the other method is the poorer, by more than half the gap
            return self._spread((self.columns + self.other_columns) / 2, cubic, cubic)
        shares = [cubic - self.blend.doubt * (axis == own) for own in range(2)]
        return self._spread(self.columns, *shares)

    def _spread(self, field: Floats, *cubic_shares: float) -> Floats:
        for axis, share in enumerate(cubic_shares):
            field = _to_stations(self.mesh, field, axis, share)
        return field[tuple(self.mesh.steps.T)]


def recover(
    body: Body, displacement: Floats, tractions: Floats, blend: Blend = ON_ANY_MESH
) -> Stress:
    """Recovers the stress, from the surface strain where possible.

    `tractions` are (side, element, point, xyz, load) on the two sides of the third direction.
    Slivers do not use the surface strain, since theirs is accurate only at the Gauss points.
    """
    mesh, material = body.mesh, body.material
    a, b, layers = mesh.grid.cells
    inner = hooke(material, strain_of(body.slopes, displacement, mesh.elements))
    inner = inner.reshape(a, b, layers, 2, 2, 2, -1).transpose(0, 3, 1, 4, 2, 5, 6)
    inner = inner.reshape(2 * a, 2 * b, 2 * layers, -1, 6)
    columns = _to_stations(mesh, inner, 2, cubic_share=0)
    others = _to_stations(mesh, inner, 2, cubic_share=1)
    sound = 2 * (a - mesh.sliver_rows)
    for side in (0, 1):
        surface = Surface(mesh, 2, side)
        slopes, _ = gradients(mesh.points[surface.nodes], surface.samples)
        strain = strain_of(slopes, displacement, surface.nodes)
        skin = skin_stress(material, strain, surface.normals, tractions[side])
        for target, stress in ((columns, skin), (others, hooke(material, strain))):
            by_row = stress.reshape(a, b, 2, 2, -1).swapaxes(1, 2).reshape(2 * a, 2 * b, -1, 6)
            target[:sound, :, -side] = by_row[:sound]
    return Stress(mesh, columns, others, blend)


def strain_of(slopes: Floats, displacement: Floats, nodes: Ints) -> Floats:
    """The strain (element, point, load, 3, 3), from dN/dx and displacements (node, xyz, load)."""
    nodal = displacement.reshape(len(displacement), -1)[nodes]
    count, points, _, width = slopes.shape
    du = (slopes.reshape(count, -1, width) @ nodal).reshape(count, points, 3, 3, -1)
    return np.moveaxis(du + du.swapaxes(2, 3), -1, 2) / 2


def hooke(material: Elastic, strain: Floats) -> Floats:
    components = strain[..., _ROWS, _COLUMNS]
    stress = 2 * material.shear_modulus * components
    stress[..., :3] += material.lame * components[..., :3].sum(axis=-1, keepdims=True)
    return stress


def skin_stress(material: Elastic, strain: Floats, normals: Floats, tractions: Floats) -> Floats:
    n, t = normals[:, :, None], tractions.swapaxes(2, 3)  # (element, point, load, xyz)

    def dot(u: Floats, v: Floats) -> Floats:
        return np.asarray(np.einsum("...i,...i", u, v)[..., None])

    def both_ways(v: Floats) -> Floats:
        return n[..., _ROWS] * v[..., _COLUMNS] + v[..., _ROWS] * n[..., _COLUMNS]

    across = n[..., _ROWS] * n[..., _COLUMNS]
    in_plane = np.array([1, 1, 1, 0, 0, 0]) - across
    out_of_plane = np.einsum("...ij,...j", strain, n)
    stretch = strain[..., _ROWS, _COLUMNS] - both_ways(out_of_plane) + dot(out_of_plane, n) * across
    mu, nu = material.shear_modulus, material.poisson_ratio
    swelling = nu / (1 - nu) * (2 * mu * stretch[..., :3].sum(axis=-1, keepdims=True) + dot(t, n))
    return np.asarray(2 * mu * stretch + swelling * in_plane + both_ways(t) - dot(t, n) * across)


def _to_stations(mesh: Mesh, field: Floats, axis: int, cubic_share: float) -> Floats:
    line, stations = mesh.grid.lines[axis], mesh.grid.stations[axis]
    weights = _straight(len(line) - 1)
    if cubic_share:
        weights = cubic_share * _cubic(line, stations) + (1 - cubic_share) * weights
    before, after = field.shape[:axis], field.shape[axis + 1 :]
    spread = weights @ field.reshape(*before, field.shape[axis], -1)
    return spread.reshape(*before, len(stations), *after)


def _straight(count: int) -> Floats:
    """The weights (station, Gauss point) for linear extrapolation to the stations."""
    near, far = gauss()[0]
    share = (np.array([0, 0.5, 1]) - near) / (far - near)
    weights = np.zeros((2 * count + 1, 2 * count))
    first = 2 * np.arange(count)[:, None]
    weights[first + np.arange(3), first] = 1 - share
    weights[first + np.arange(3), first + 1] = share
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def _cubic(line: Floats, stations: Floats) -> Floats:
    """Lagrange's weights (station, Gauss point) on the four nearest points."""
    points = (line[:-1, None] + np.diff(line)[:, None] * gauss()[0]).ravel()
    rows = np.arange(len(stations))
    nearest = np.clip(rows - 2, 0, len(points) - 4)[:, None] + np.arange(4)
    x = points[nearest]
    same = np.eye(4, dtype=bool)
    gaps = np.where(same, 1, x[:, :, None] - x[:, None, :])
    lagrange = np.where(same, 1, (stations[:, None, None] - x[:, None, :]) / gaps).prod(axis=2)
    weights = np.zeros((len(stations), len(points)))
    weights[rows[:, None], nearest] = lagrange
    return weights

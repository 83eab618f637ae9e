"""The nodal forces on a solid: pressure patches, rotation, thrust and torque."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.patches import Patch, water_tractions
from bladefem.fem.solid.element import gauss_points, normals, subdivided
from bladefem.fem.solid.places import LEAST_FACING, Places
from bladefem.fem.solid.stiffness import Body
from bladefem.fem.solution import ROTATION, THRUST, TORQUE


@dataclass(frozen=True, eq=False)
class SolidLoads:
    forces: Floats  # (node, xyz, load)
    tractions: Floats  # (triangle, xyz, load), the mean on each
    patch_areas: Floats


def solid_loads(body: Body, places: Places, patches: tuple[Patch, ...]) -> SolidLoads:
    """A patch's border crosses the triangles, so each is integrated in small parts."""
    mesh, samples, count = body.mesh, subdivided(), len(patches) + 3
    forces, tractions = np.zeros((len(mesh.points), 3, count)), np.zeros((len(mesh.skin), 3, count))
    own, areas = places.on_blade[mesh.skin].all(axis=1), np.zeros(len(patches))

    def add(load: int, triangles: Ints, pushes: Floats, values: Floats) -> None:
        np.add.at(forces[..., load], mesh.skin[triangles], values.T @ pushes)
        tractions[triangles, :, load] = pushes.sum(axis=1) / mesh.skin_areas[triangles, None]

    for load, patch in enumerate(patches):
        facing = places.facing if patch.on_back else -places.facing
        reached = places.r_R[mesh.skin].max(axis=1) > patch.from_r_R
        triangles = np.flatnonzero(own & reached & (facing > LEAST_FACING))
        nodes = mesh.skin[triangles]
        r_R, ahead, chord = (
            values[nodes] @ samples.values.T for values in (places.r_R, places.ahead, places.chord)
        )
        x_c = np.clip(0.5 - ahead / np.maximum(chord, 1e-9), 0, 1)
        outwards, sizes = normals(mesh.points[nodes], samples)
        sizes = sizes * ((r_R >= patch.from_r_R) & (x_c >= patch.from_x_c) & (x_c <= patch.to_x_c))
        add(load, triangles, -outwards * sizes[..., None], samples.values)
        areas[load] = sizes.sum()

    face, samples = np.flatnonzero(own & (places.facing < -LEAST_FACING)), gauss_points(2)
    corners = mesh.points[mesh.skin[face]]
    outwards, sizes = normals(corners, samples)
    water = water_tractions(places.solid, samples.values @ corners, outwards, sizes)
    for load, traction in zip((THRUST, TORQUE), water, strict=True):
        add(load, face, traction * sizes[..., None], samples.values)

    values = gauss_points(3).values
    outward = 1e-6 * (values @ mesh.points[mesh.elements]) * [0, 1, 1] * body.volumes[..., None]
    np.add.at(forces[..., ROTATION], mesh.elements, values.T @ outward)
    return SolidLoads(forces, tractions, areas)

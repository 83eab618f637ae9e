"""The nodal forces on the tetrahedral model: pressure patches, rotation, thrust and torque."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.patches import OwnLoads, Patch, water_tractions
from bladefem.fem.solution import ROTATION, THRUST, TORQUE
from bladefem.fem.tetrahedral.element import gauss_points, normals, subdivided
from bladefem.fem.tetrahedral.places import LEAST_FACING, Places
from bladefem.fem.tetrahedral.stiffness import Body
from bladefem.geometry.pressure import Pressure


@dataclass(frozen=True, eq=False)
class SolidLoads:
    forces: Floats  # (node, xyz, load)
    tractions: Floats  # (triangle, xyz, load), the mean on each
    patch_areas: Floats


def solid_loads(
    body: Body, places: Places, patches: tuple[Patch, ...], own_loads: OwnLoads = ()
) -> SolidLoads:
    """Integrates the loads, with each triangle subdivided since a patch's border may cross it."""
    mesh, parts, count = body.mesh, subdivided(), len(patches) + len(own_loads) + 3
    forces, tractions = np.zeros((len(mesh.points), 3, count)), np.zeros((len(mesh.skin), 3, count))
    own, areas = places.on_blade[mesh.skin].all(axis=1), np.zeros(count - 3)

    def add(load: int, triangles: Ints, pushes: Floats, values: Floats) -> None:
        np.add.at(forces[..., load], mesh.skin[triangles], values.T @ pushes)
        tractions[triangles, :, load] += pushes.sum(axis=1) / mesh.skin_areas[triangles, None]

    by_load: list[tuple[Patch | Pressure, ...]] = [*((patch,) for patch in patches), *own_loads]
    for load, area in ((load, area) for load, areas in enumerate(by_load) for area in areas):
        facing = places.facing if area.on_back else -places.facing
        start = area.from_r_R if isinstance(area, Patch) else area.r_R[0]
        reached = places.r_R[mesh.skin].max(axis=1) > start
        triangles = np.flatnonzero(own & reached & (facing > LEAST_FACING))
        nodes = mesh.skin[triangles]
        r_R, ahead, chord = (
            values[nodes] @ parts.values.T for values in (places.r_R, places.ahead, places.chord)
        )
        chord = np.maximum(chord, 1e-9)
        x_c = np.clip(0.5 - ahead / chord, 0, 1)
        outwards, sizes = normals(mesh.points[nodes], parts)
        if isinstance(area, Patch):
            sizes = sizes * ((r_R >= start) & (x_c >= area.from_x_c) & (x_c <= area.to_x_c))
        else:  # each part counts as a square, so that no narrow load slips between them
            dr, dx = (np.sqrt(sizes) / 2 / length for length in (places.blade.radius, chord))
            sizes = sizes * area.mean((r_R - dr, r_R + dr), (x_c - dx, x_c + dx))
            sizes *= r_R > places.blade.hub_r_R + 1e-4
        add(load, triangles, -outwards * sizes[..., None], parts.values)
        areas[load] += sizes.sum()

    face, samples = np.flatnonzero(own & (places.facing < -LEAST_FACING)), gauss_points(2)
    corners = mesh.points[mesh.skin[face]]
    outwards, sizes = normals(corners, samples)
    water = water_tractions(places.shape, samples.values @ corners, outwards, sizes)
    for load, traction in zip((THRUST, TORQUE), water, strict=True):
        add(load, face, traction * sizes[..., None], samples.values)

    values = gauss_points(3).values
    outward = 1e-6 * (values @ mesh.points[mesh.elements]) * [0, 1, 1] * body.volumes[..., None]
    np.add.at(forces[..., ROTATION], mesh.elements, values.T @ outward)
    return SolidLoads(forces, tractions, areas)

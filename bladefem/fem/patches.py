"""The tractions on a blade's face and back: pressure patches, thrust and torque."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.hexahedral.element import gauss
from bladefem.fem.hexahedral.forces import Surface
from bladefem.fem.solution import THRUST, TORQUE
from bladefem.geometry.blade import Blade
from bladefem.geometry.pressure import Pressure
from bladefem.geometry.shape import BladeShape

OwnLoads = tuple[tuple[Pressure, ...], ...]
STRIPS = 6  # each way, into which an element is cut under an arbitrary pressure; a judgement


@dataclass(frozen=True)
class Patch:
    """An area that reaches from a radius to the tip, between two chord fractions."""

    on_back: bool
    from_r_R: float
    from_x_c: float
    to_x_c: float

    def shares(self, surface: Surface, tip_radius: float) -> Floats:
        """The loaded share of each element. Only the root's rows may straddle the border."""
        mesh = surface.mesh
        corners = surface.nodes[:, 4:8] if self.on_back else surface.nodes[:, :4]
        r_R = (np.hypot(*mesh.points[corners].T[1:]) / tip_radius).round(9)  # (corner, element)
        outer, length = r_R.max(axis=0), np.maximum(np.ptp(r_R, axis=0), 1e-12)
        x_c = mesh.along(1)[corners].mean(axis=1)
        across = (x_c > self.from_x_c) & (x_c < self.to_x_c)
        return np.asarray(((outer - self.from_r_R) / length).clip(0, 1) * across)


def _at_gauss_points(pressure: Pressure, surface: Surface, blade: Blade) -> Floats:
    """Pressures (element, point) that give each element the true resultant force and moments."""
    mesh, nodes = surface.mesh, surface.nodes
    corners = nodes[:, 4:8] if pressure.on_back else nodes[:, :4]
    radii = np.hypot(*mesh.points[corners].T[1:]) / blade.radius  # (corner, element)
    fractions = mesh.along(1)[corners].T
    r_R = np.linspace(radii[[0, 3]].mean(axis=0), radii[[1, 2]].mean(axis=0), STRIPS + 1, axis=1)
    x_c = np.linspace(fractions[0], fractions[3], STRIPS + 1, axis=1)
    r_R, x_c = np.broadcast_arrays(r_R[:, :, None], x_c[:, None, :])
    means = pressure.mean((r_R[:, :-1, 1:], r_R[:, 1:, 1:]), (x_c[:, 1:, :-1], x_c[:, 1:, 1:]))
    means *= r_R[:, 1:, 1:] > blade.hub_r_R + 1e-4
    (near, far), middles = gauss()[0], (np.arange(STRIPS) + 0.5) / STRIPS
    weights = 2 / STRIPS * np.array([far - middles, middles - near]) / (far - near)
    return np.asarray(weights @ means @ weights.T).reshape(-1, 4)


def blade_tractions(
    shape: BladeShape,
    patches: tuple[Patch, ...],
    own: OwnLoads,
    sides: list[tuple[Surface, Surface]],
) -> tuple[list[Floats], Floats]:
    """Each block's tractions (face or back, element, point, xyz, load), and each load's area."""
    count = len(patches) + len(own)
    tractions = [np.zeros((2, *face.normals.shape, count + 3)) for face, _ in sides]
    areas = np.zeros(count)
    for block, surfaces in zip(tractions, sides, strict=True):
        for load, patch in enumerate(patches):
            surface = surfaces[patch.on_back]
            shares = patch.shares(surface, shape.blade.radius)
            block[int(patch.on_back), ..., load] = -surface.normals * shares[:, None, None]
            areas[load] += shares @ surface.areas.sum(axis=1)
        for load, pressures in enumerate(own, len(patches)):
            for pressure in pressures:
                surface = surfaces[pressure.on_back]
                values = _at_gauss_points(pressure, surface, shape.blade)
                block[int(pressure.on_back), ..., load] = -surface.normals * values[..., None]
                areas[load] += (values * surface.areas).sum()
    points, normals, sizes = (
        np.concatenate([getattr(face, name) for face, _ in sides])
        for name in ("points", "normals", "areas")
    )
    water_loads = water_tractions(shape, points, normals, sizes)
    for load, water in zip((THRUST, TORQUE), water_loads, strict=True):
        for block, part in zip(tractions, np.split(water, [tractions[0].shape[1]]), strict=False):
            block[0, ..., load] = part
    return tractions, areas


def water_tractions(
    shape: BladeShape, points: Floats, normals: Floats, areas: Floats
) -> tuple[Floats, Floats]:
    """Face tractions for unit thrust and torque: x²√(1 − x) radially, even along the chord."""
    blade = shape.blade
    r = np.hypot(points[..., 1], points[..., 2])
    r_R = np.minimum(r / blade.radius, shape.tip_r_R - 1e-9)
    # Skew and rake tilt the surface and so enlarge it, but they add no load.
    tilt = (normals * points)[..., 1:].sum(axis=-1) / r
    load = np.sqrt(np.maximum(1 - tilt**2, 0)) * r_R**2 * np.sqrt(1 - r_R) / blade.chord(r_R)
    against_rotation = np.cross(points, [-1 if blade.left_handed else 1, 0, 0]) / r[..., None]
    thrust = (load / (load * areas).sum())[..., None] * [1, 0, 0]
    return thrust, (load / (load * areas * r).sum())[..., None] * against_rotation

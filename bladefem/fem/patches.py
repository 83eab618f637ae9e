"""The tractions on a blade's face and back: pressure patches, thrust and torque."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.forces import Surface
from bladefem.fem.solution import THRUST, TORQUE
from bladefem.geometry.solid import Solid


@dataclass(frozen=True)
class Patch:
    """An area that reaches from a radius to the tip, between two chord fractions."""

    on_back: bool
    from_r_R: float
    from_x_c: float
    to_x_c: float

    def shares(self, surface: Surface, tip_radius: float) -> Floats:
        """How much of each element it loads. Only a root's rows may straddle its border."""
        mesh, corners = (
            surface.mesh,
            surface.nodes[:, 4:8] if self.on_back else surface.nodes[:, :4],
        )
        r_R = (np.hypot(*mesh.points[corners].T[1:]) / tip_radius).round(9)  # (corner, element)
        outer, length = r_R.max(axis=0), np.maximum(np.ptp(r_R, axis=0), 1e-12)
        x_c = mesh.along(1)[corners].mean(axis=1)
        across = (x_c > self.from_x_c) & (x_c < self.to_x_c)
        return np.asarray(((outer - self.from_r_R) / length).clip(0, 1) * across)


def blade_tractions(
    solid: Solid, patches: tuple[Patch, ...], sides: list[tuple[Surface, Surface]]
) -> tuple[list[Floats], Floats]:
    """For each block: (face or back, element, point, xyz, load). Then each patch's area."""
    tractions = [np.zeros((2, *face.normals.shape, len(patches) + 3)) for face, _ in sides]
    areas = np.zeros(len(patches))
    for block, surfaces in zip(tractions, sides, strict=True):
        for load, patch in enumerate(patches):
            surface = surfaces[patch.on_back]
            shares = patch.shares(surface, solid.blade.radius)
            block[int(patch.on_back), ..., load] = -surface.normals * shares[:, None, None]
            areas[load] += shares @ surface.areas.sum(axis=1)
    points, normals, sizes = (
        np.concatenate([getattr(face, name) for face, _ in sides])
        for name in ("points", "normals", "areas")
    )
    for load, water in zip(
        (THRUST, TORQUE), water_tractions(solid, points, normals, sizes), strict=True
    ):
        for block, part in zip(tractions, np.split(water, [tractions[0].shape[1]]), strict=False):
            block[0, ..., load] = part
    return tractions, areas


def water_tractions(
    solid: Solid, points: Floats, normals: Floats, areas: Floats
) -> tuple[Floats, Floats]:
    """On the face. Both forces go as x²√(1 − x) for each unit of radius, evenly along the chord."""
    blade = solid.blade
    r = np.hypot(points[..., 1], points[..., 2])
    r_R = np.minimum(r / blade.radius, solid.tip_r_R - 1e-9)
    # Skew and rake tilt the surface and so enlarge it, but they add no load.
    tilt = (normals * points)[..., 1:].sum(axis=-1) / r
    load = np.sqrt(np.maximum(1 - tilt**2, 0)) * r_R**2 * np.sqrt(1 - r_R) / blade.chord(r_R)
    against_rotation = np.cross(points, [-1 if blade.left_handed else 1, 0, 0]) / r[..., None]
    thrust = (load / (load * areas).sum())[..., None] * [1, 0, 0]
    return thrust, (load / (load * areas * r).sum())[..., None] * against_rotation

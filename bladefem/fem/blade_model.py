"""A blade clamped at its hub, under pressure patches and its steady running loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from bladefem.arrays import Floats, Mask
from bladefem.errors import AnalysisError
from bladefem.fem.elasticity import Body, Elastic, resultants
from bladefem.fem.forces import Surface, body_force, volume_points
from bladefem.fem.grading import Grading, blade_grading
from bladefem.fem.memory import shortage
from bladefem.fem.mesh import Grid, Mesh
from bladefem.fem.mesher import make_mesh
from bladefem.fem.recovery import Stress, recover
from bladefem.geometry.solid import Solid

# The loads that follow the patches in every solution, each of unit size: 1 kg/m³ at 1 rad/s,
# 1 MN of thrust on this blade, 1 MNm of torque on this blade.
ROTATION, THRUST, TORQUE = -3, -2, -1
SLIVER_CHORD = 0.4  # of the greatest chord: a tip narrower than this is made of slivers


@dataclass(frozen=True)
class Patch:
    """An area that reaches from a radius to the tip, between two chord fractions."""

    on_back: bool
    from_r_R: float
    from_x_c: float
    to_x_c: float

    def covers(self, grid: Grid) -> Mask:
        """For each element of the face or the back, whether it is loaded."""
        r_R, x_c = (stations[1::2] for stations in grid.stations[:2])
        return np.outer(r_R > self.from_r_R, (x_c > self.from_x_c) & (x_c < self.to_x_c)).ravel()


@dataclass(frozen=True, eq=False)
class Solution:
    """The answer to 1 MPa on each patch, then to the three running loads."""

    mesh: Mesh
    judged: Mask  # (node,)
    displacement: Floats  # (node, xyz, load)
    stress: Stress
    force: Floats  # (xyz, load)
    moment: Floats  # (xyz, load), about the origin
    patch_areas: Floats
    volume: float
    centroid: Floats
    polar_moment: float  # of the volume about the shaft, m⁵


@dataclass(frozen=True, eq=False)
class BladeModel:
    solid: Solid
    material: Elastic
    patches: tuple[Patch, ...]
    root_section_r_R: float

    @property
    def judged_from_r_R(self) -> float:
        """A bare clamp is singular, so without a fillet its neighbourhood is left out."""
        return self.solid.blade.hub_r_R if self.solid.fillet else self.root_section_r_R

    @cached_property
    def grading(self) -> Grading:
        radii = [self.root_section_r_R, *(patch.from_r_R for patch in self.patches)]
        fractions = [x for patch in self.patches for x in (patch.from_x_c, patch.to_x_c)]
        return blade_grading(self.solid, radii, [*fractions, 0.2, 0.5, 0.8])

    def mesh(self, grid: Grid) -> Mesh:
        return solid_mesh(self.solid, grid)

    def solve(self, grid: Grid) -> Solution:
        if reason := shortage(grid.cells):
            raise AnalysisError(reason)
        mesh = self.mesh(grid)
        # The fronts are small: more threads only wait for each other.
        with threadpool_limits(1, "blas"):
            body = Body(mesh, self.material)
            sides = (Surface(mesh, 2, 0), Surface(mesh, 2, 1))
            tractions = self._tractions(sides)
            forces = sides[0].nodal(tractions[0]) + sides[1].nodal(tractions[1])
            points = volume_points(mesh)
            outwards = points * [0, 1, 1]
            forces[..., ROTATION] = body_force(body, 1e-6 * outwards)
            displacement = body.solve(forces, clamp(mesh))
            volume = float(body.volumes.sum())
            return Solution(
                mesh,
                mesh.along(0) >= self.judged_from_r_R - 1e-9,
                displacement,
                recover(body, displacement, tractions),
                *resultants(mesh, forces),
                patch_areas=np.array(
                    [sides[p.on_back].areas[p.covers(grid)].sum() for p in self.patches]
                ),
                volume=volume,
                centroid=np.tensordot(body.volumes, points, 2) / volume,
                polar_moment=float(np.tensordot(body.volumes, outwards**2, 2).sum()),
            )

    def _tractions(self, sides: tuple[Surface, Surface]) -> Floats:
        """(face or back, element, point, xyz, load)"""
        face = sides[0]
        tractions = np.zeros((2, *face.normals.shape, len(self.patches) + 3))
        for load, patch in enumerate(self.patches):
            side, inside = int(patch.on_back), patch.covers(face.mesh.grid)
            tractions[side, inside, ..., load] = -sides[side].normals[inside]
        tractions[0, ..., THRUST], tractions[0, ..., TORQUE] = self._water_tractions(face)
        return tractions

    def _water_tractions(self, face: Surface) -> tuple[Floats, Floats]:
        """Both forces go as x²√(1 − x) for each unit of radius, and evenly along the chord."""
        blade, points = self.solid.blade, face.points
        r = np.hypot(points[..., 1], points[..., 2])
        r_R = np.minimum(r / blade.radius, self.solid.tip_r_R - 1e-9)
        # Skew and rake tilt the surface and so enlarge it, but they add no load.
        tilt = (face.normals * points)[..., 1:].sum(axis=-1) / r
        load = np.sqrt(np.maximum(1 - tilt**2, 0)) * r_R**2 * np.sqrt(1 - r_R) / blade.chord(r_R)
        against_rotation = np.cross(points, [-1 if blade.left_handed else 1, 0, 0]) / r[..., None]
        thrust = (load / (load * face.areas).sum())[..., None] * [1, 0, 0]
        return thrust, (load / (load * face.areas * r).sum())[..., None] * against_rotation


def solid_mesh(solid: Solid, grid: Grid) -> Mesh:
    chords = solid.blade.chord(grid.lines[0][1:])
    return make_mesh(grid, solid.points, int(np.argmax(chords[::-1] > SLIVER_CHORD * chords.max())))


def clamp(mesh: Mesh) -> Mask:
    return np.repeat(mesh.steps[:, :1] == 0, 3, axis=1)

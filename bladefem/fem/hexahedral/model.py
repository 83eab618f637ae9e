"""A blade under pressure patches and its steady running loads.

Without a fillet it is clamped at the hub's surface. With one it stands on an elastic piece of hub.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats, Mask
from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.elasticity import Body, Elastic, Structure, resultants
from bladefem.fem.hexahedral.forces import Surface, body_force, volume_outside, volume_points
from bladefem.fem.hexahedral.grading import Grading, blade_grading
from bladefem.fem.hexahedral.mesh import Grid, Mesh
from bladefem.fem.hexahedral.mesher import Placement, make_mesh
from bladefem.fem.hexahedral.recovery import IN_A_FILLET, ON_ANY_MESH, Blend, recover
from bladefem.fem.hexahedral.ties import Joined, Tie
from bladefem.fem.memory import shortage
from bladefem.fem.patches import OwnLoads, Patch, blade_tractions
from bladefem.fem.solution import ROTATION, HexSolution, Nodes, Stresses, Volume
from bladefem.geometry.root import HUB_REACH, Root
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import FILLET_END, TOE
from bladefem.thread_limits import one_blas_thread

SLIVER_CHORD = 0.4  # of the greatest chord: a tip narrower than this is made of slivers


@dataclass(frozen=True, eq=False)
class HexModel:
    shape: BladeShape
    material: Elastic
    patches: tuple[Patch, ...]
    root_section_r_R: float
    hub_reach: float = HUB_REACH
    blend: Blend = ON_ANY_MESH  # outside the root
    own_loads: OwnLoads = ()
    follows_own_loads: bool = False  # whether the grid has lines on their borders too

    @cached_property
    def root(self) -> Root | None:
        fillet = self.shape.fillet
        return Root(self.shape, fillet, self.hub_reach) if fillet else None

    @property
    def judged_from_r_R(self) -> float:
        """A bare clamp is singular, so without a fillet its neighbourhood is left out."""
        return self.shape.blade.hub_r_R if self.root else self.root_section_r_R

    @cached_property
    def grading(self) -> Grading:
        radii = [patch.from_r_R for patch in self.patches]
        if not self.root:
            radii.insert(0, self.root_section_r_R)
        fractions = [x for patch in self.patches for x in (patch.from_x_c, patch.to_x_c)]
        grading = blade_grading(self.shape, self.root, radii, [*fractions, 0.2, 0.5, 0.8])
        if not self.follows_own_loads:
            return grading
        pressures = [pressure for load in self.own_loads for pressure in load]
        return replace(
            grading,
            radial=grading.radial.with_borders([r for p in pressures for r in p.radial_span]),
            chordwise=grading.chordwise.with_borders(
                [x for p in pressures for x in p.chordwise_span]
            ),
        )

    def mesh(self, grid: Grid) -> Mesh:
        """Outside the root's block, if there is one."""
        return blade_mesh(self.shape, grid, self.shape.points)

    def solve(self, grid: Grid) -> HexSolution:
        if reason := shortage(*(block.cells for block in grid.blocks)):
            raise AnalysisError(reason)
        meshes, tie = self._meshes(grid)
        # The fronts are small: more threads only wait for each other.
        with one_blas_thread():
            bodies = [Body(mesh, self.material) for mesh in meshes]
            sides = [(Surface(mesh, 2, 0), Surface(mesh, 2, 1)) for mesh in meshes]
            tractions, areas = blade_tractions(self.shape, self.patches, self.own_loads, sides)
            forces = np.concatenate(list(map(self._forces, bodies, sides, tractions)))
            whole: Structure = Joined(bodies[0], bodies[1], tie) if tie else bodies[0]
            nodes = self._nodes(meshes)
            fixed = np.repeat(nodes.held[:, None], 3, axis=1)
            displacement = whole.solve(forces, fixed)
            by_block = np.split(displacement, [len(meshes[0].points)])
            blends = [IN_A_FILLET, self.blend][-len(bodies) :]
            stresses = Stresses(tuple(map(recover, bodies, by_block, tractions, blends)))
            force, moment = resultants(whole.points, forces)
            return HexSolution(
                nodes=nodes,
                displacement=displacement,
                stress=stresses,
                forces=forces,
                force=force,
                moment=moment,
                reaction=whole.reaction(forces, displacement, fixed),
                patch_areas=areas,
                volume=self._volume(bodies),
                tie=tie,
            )

    def _meshes(self, grid: Grid) -> tuple[list[Mesh], Tie | None]:
        blade = self.mesh(grid)
        if not (self.root and grid.root):
            return [blade], None
        root = make_mesh(grid.root, self.root.points)
        tie = Tie.between(root, blade)
        root.points[:] = tie.spread(np.vstack([root.points, blade.points]))[: len(root.points)]
        return [root, blade], tie

    def _forces(self, body: Body, sides: tuple[Surface, Surface], tractions: Floats) -> Floats:
        forces = sides[0].nodal(tractions[0]) + sides[1].nodal(tractions[1])
        outwards = volume_points(body.mesh) * [0, 1, 1]
        forces[..., ROTATION] = body_force(body, 1e-6 * outwards)
        return forces

    def _volume(self, bodies: list[Body]) -> Volume:
        parts = [(volume_points(bodies[-1].mesh), bodies[-1].volumes)]
        if self.root:
            blade = self.shape.blade
            parts.append(volume_outside(bodies[0].mesh, blade.hub_r_R * blade.radius))
        size = sum(float(volumes.sum()) for _, volumes in parts)
        moment = np.sum([np.tensordot(volumes, points, 2) for points, volumes in parts], axis=0)
        polar = sum(float(np.tensordot(v, (p * [0, 1, 1]) ** 2, 2).sum()) for p, v in parts)
        return Volume(size, moment / size, polar)

    def _nodes(self, meshes: list[Mesh]) -> Nodes:
        mesh, blade = meshes[-1], self.shape.blade
        r_R, x_c, depth = (mesh.along(axis) for axis in range(3))
        thickness = blade.max_thickness(mesh.grid.stations[0])[mesh.steps[:, 0]]
        judged, nowhere = r_R >= self.judged_from_r_R - 1e-9, np.zeros(len(r_R), bool)
        held = nowhere if self.root else clamp(mesh)[:, 0]
        outer = Nodes(mesh.points, r_R, x_c, depth, thickness, judged, nowhere, held, nowhere)
        return Nodes.joined([_root_nodes(self.root, meshes[0]), outer]) if self.root else outer


def _root_nodes(root: Root, mesh: Mesh) -> Nodes:
    blade = root.shape.blade
    along, x_c, depth = (mesh.along(axis) for axis in range(3))
    r_R = np.hypot(*mesh.points[:, 1:].T) / blade.radius
    # The hub is not the blade, and the rim of its clamp is singular.
    judged = (along >= TOE - 0.25) & (r_R >= blade.hub_r_R - 1e-6)
    in_fillet = judged & (along <= FILLET_END + 1e-9)
    thickness, held = root.thickness_at(r_R), clamp(mesh)[:, 0]
    return Nodes(mesh.points, r_R, x_c, depth, thickness, judged, in_fillet, held, ~judged)


def blade_mesh(shape: BladeShape, grid: Grid, place: Placement) -> Mesh:
    chords = shape.blade.chord(grid.lines[0][1:])
    return make_mesh(grid, place, int(np.argmax(chords[::-1] > SLIVER_CHORD * chords.max())))


def clamp(mesh: Mesh) -> Mask:
    return np.repeat(mesh.steps[:, :1] == 0, 3, axis=1)

"""The hexahedral model, which is built from the blade's sections.

Without a fillet it is fixed at the hub's surface. With one it stands on an elastic piece of hub.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats, Mask
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import Estimate
from bladefem.fem.hexahedral.elasticity import Body, Structure, resultants
from bladefem.fem.hexahedral.forces import Surface, body_force, volume_outside, volume_points
from bladefem.fem.hexahedral.grading import Grading, blade_grading
from bladefem.fem.hexahedral.mesh import Grid, Mesh
from bladefem.fem.hexahedral.mesher import Placement, make_mesh
from bladefem.fem.hexahedral.recovery import IN_A_FILLET, ON_ANY_MESH, Blend, recover
from bladefem.fem.hexahedral.refinement import next_grid
from bladefem.fem.hexahedral.solution import HexSolution, Stresses
from bladefem.fem.hexahedral.ties import Joined, Tie
from bladefem.fem.memory import shortage
from bladefem.fem.model import Model, Solve, Targets, Workspace
from bladefem.fem.patches import blade_tractions
from bladefem.fem.solution import ROTATION, Nodes, Volume, Zones
from bladefem.geometry.root import HUB_REACH, Root
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import FILLET_END, TOE
from bladefem.thread_limits import one_blas_thread

SLIVER_CHORD = 0.4  # of the greatest chord: a narrower tip is made of slivers. A judgement.
# Where a tip closes, its edges turn parallel to the rows, and such flat elements give false peaks.
CLOSED_TIP_JUDGED_TO = 0.997  # r/R; a judgement, tested by scripts/verification/agreement_study.py
COARSER = 1.4  # the step back from a fixed mesh, which shows how far its result still moves
MOST_MESHES_FOR_A_LOAD = 4  # that are added only because a load is smeared
NARROWING, TIP_CORNER = 0.85, 0.1  # of the chord at 0.975R, and of that at the tip; judgements
# A square edge has its peak just above the fillet's end, at up to half of this distance.
FILLET_REACH = 0.27  # in the walls' parameter, so about 0.16 of the root's thickness


@dataclass(frozen=True, eq=False)
class HexModel(Model[Grid]):
    hub_reach: float = HUB_REACH
    blend: Blend = ON_ANY_MESH  # outside the root

    kind = "block"
    unseen_share = 0.2  # from scripts/verification/error_study.py
    marginal_rounds = 2

    @cached_property
    def root(self) -> Root | None:
        fillet = self.shape.fillet
        return Root(self.shape, fillet, self.hub_reach) if fillet else None

    @property
    def judged_from_r_R(self) -> float:
        """The radius at which the assessment starts. A support without a fillet is singular."""
        return self.shape.blade.hub_r_R if self.root else self.root_section_r_R

    @property
    def fillet_error(self) -> float:
        return self.shape.fillet.doubt if self.shape.fillet else 0

    @cached_property
    def grading(self) -> Grading:
        radii = [patch.from_r_R for patch in self.patches]
        if not self.root:
            radii.insert(0, self.root_section_r_R)
        fractions = [x for patch in self.patches for x in (patch.from_x_c, patch.to_x_c)]
        return blade_grading(self.shape, self.root, radii, [*fractions, 0.2, 0.5, 0.8])

    def on_rounded_corners(self, nodes: Nodes) -> Mask:
        if not self.root:
            return super().on_rounded_corners(nodes)
        return self.root.on_square_edges(nodes.r_R, nodes.x_c)

    def first_mesh(self, targets: Targets) -> Grid:
        if not targets.fixed_cells:
            return self.grading.first_grid()
        rows, columns, layers = targets.fixed_cells
        fewer_layers = max(2, 2 * ((layers - 1) // 2))
        return self.grading.grid((round(rows / COARSER), round(columns / COARSER), fewer_layers))

    def next_mesh(
        self, history: Sequence[HexSolution], state: Estimate, targets: Targets, added: int
    ) -> Grid | None:
        if targets.fixed_cells:
            return self.grading.grid(targets.fixed_cells) if len(history) == 1 else None
        loads, grading = targets.narrow_loads, self.grading
        smeared = added < MOST_MESHES_FOR_A_LOAD and any(map(history[-1].smears, loads))
        if not smeared and (state.errors <= targets.tolerances).all():
            return None
        if loads:
            radial = grading.radial.with_borders([r for p in loads for r in p.radial_span])
            chordwise = grading.chordwise.with_borders([x for p in loads for x in p.chordwise_span])
            grading = replace(grading, radial=radial, chordwise=chordwise)
        return next_grid(grading, history, state, targets)

    @contextmanager
    def solver(self, targets: Targets, workspace: Workspace) -> Iterator[Solve[Grid]]:
        yield lambda grid, _: self.solve_in(workspace, grid)

    def solve_in(self, workspace: Workspace, grid: Grid) -> HexSolution:
        root = " and the root" if grid.root else ""
        cells = " x ".join(map(str, grid.cells))
        workspace.progress(f"solving {cells} elements{root}, {grid.unknowns:,} degrees of freedom")
        return workspace.cached(self, grid) if workspace.cached else self.solve(grid)

    def mesh(self, grid: Grid) -> Mesh:
        """Meshes the blade outside the root's block, if there is one."""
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
            nowhere = np.zeros_like(nodes.held)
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
                zones=Zones(nowhere, nowhere, nowhere),
                support=None,
                judged_from_r_R=self.judged_from_r_R,
                includes_root=bool(self.root),
                solver="frontal Cholesky",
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
        judged &= ~_in_flat_elements(self.shape, r_R, x_c)
        held = nowhere if self.root else clamp(mesh)[:, 0]
        outer = Nodes(
            mesh.points, r_R, x_c, depth, thickness, judged, nowhere, nowhere, held, nowhere
        )
        return Nodes.joined([_root_nodes(self.root, meshes[0]), outer]) if self.root else outer


def _in_flat_elements(shape: BladeShape, r_R: Floats, x_c: Floats) -> Mask:
    """Marks the end of a closed tip, or the two free corners of a tip that narrows quickly."""
    at_tip = r_R > CLOSED_TIP_JUDGED_TO
    if shape.tip_r_R < 1:
        return at_tip
    narrows = shape.blade.chord(1.0) < NARROWING * shape.blade.chord(0.975)
    return np.asarray(at_tip & narrows & (np.minimum(x_c, 1 - x_c) < TIP_CORNER))


def _root_nodes(root: Root, mesh: Mesh) -> Nodes:
    blade = root.shape.blade
    along, x_c, depth = (mesh.along(axis) for axis in range(3))
    r_R = np.hypot(*mesh.points[:, 1:].T) / blade.radius
    # The hub is not the blade, and the rim of its clamp is singular.
    judged = (along >= TOE - 0.25) & (r_R >= blade.hub_r_R - 1e-6)
    in_fillet = judged & (along <= FILLET_END + 1e-9)
    near = judged & (along <= FILLET_END + FILLET_REACH)
    thickness, held = root.thickness_at(r_R), clamp(mesh)[:, 0]
    return Nodes(mesh.points, r_R, x_c, depth, thickness, judged, in_fillet, near, held, ~judged)


def blade_mesh(shape: BladeShape, grid: Grid, place: Placement) -> Mesh:
    chords = shape.blade.chord(grid.lines[0][1:])
    return make_mesh(grid, place, int(np.argmax(chords[::-1] > SLIVER_CHORD * chords.max())))


def clamp(mesh: Mesh) -> Mask:
    return np.repeat(mesh.steps[:, :1] == 0, 3, axis=1)

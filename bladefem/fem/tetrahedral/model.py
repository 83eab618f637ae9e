"""The tetrahedral model of a CAD solid."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from bladefem.arrays import Mask
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import Estimate
from bladefem.fem.hexahedral.elasticity import resultants
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.memory import solid_shortage
from bladefem.fem.model import Model, Solve, Targets, Workspace
from bladefem.fem.solution import Nodes, Solution, Volume
from bladefem.fem.tetrahedral.aim import aimed
from bladefem.fem.tetrahedral.cholesky import solver_name
from bladefem.fem.tetrahedral.element import gauss_points
from bladefem.fem.tetrahedral.loads import solid_loads
from bladefem.fem.tetrahedral.meshing.landmarks import Landmarks
from bladefem.fem.tetrahedral.meshing.mesher import Mesher
from bladefem.fem.tetrahedral.places import Places
from bladefem.fem.tetrahedral.recovery import recover
from bladefem.fem.tetrahedral.refinement import next_sizes
from bladefem.fem.tetrahedral.resolution import too_coarse
from bladefem.fem.tetrahedral.sizes import Sizes, first_sizes
from bladefem.fem.tetrahedral.solution import TetSolution
from bladefem.fem.tetrahedral.stiffness import Body
from bladefem.fem.tetrahedral.support import find_support
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra
from bladefem.fem.tetrahedral.zones import zones_of
from bladefem.geometry.drawing import Drawing
from bladefem.geometry.root import Root
from bladefem.scratch import scratch_folder

MOST_MESHES = 7


@dataclass(frozen=True, eq=False)
class TetModel(Model[Sizes]):
    """`drawing` is the solid that is meshed, and the sections of `shape` place the loads on it."""

    drawing: Drawing
    support: str

    kind = "solid"
    unseen_share = 0.8  # from scripts/verification/agreement_study.py
    minor_leeway = 2  # a judgement: one mesh differs from the next by about 1 % by chance alone

    def on_rounded_corners(self, nodes: Nodes) -> Mask:
        if self.shape.drawing or not self.shape.fillet:
            return super().on_rounded_corners(nodes)
        return Root(self.shape, self.shape.fillet).on_square_edges(nodes.r_R, nodes.x_c)

    def first_mesh(self, targets: Targets) -> Sizes:
        sizes, fillet = first_sizes(self.shape), self.shape.fillet
        if not (fillet and self.drawing.has_fillet):
            return sizes
        hexahedra = HexModel(
            self.shape, self.material, self.patches, self.root_section_r_R, own_loads=self.own_loads
        )
        return aimed(sizes, hexahedra, fillet, targets)

    def next_mesh(
        self, history: Sequence[TetSolution], state: Estimate, targets: Targets, added: int
    ) -> Sizes | None:
        last = history[-1]
        sizes = next_sizes(last.sizes or first_sizes(self.shape), last, state, targets)
        if sizes and added == MOST_MESHES:
            raise AnalysisError(f"no more than {MOST_MESHES} meshes are tried for a CAD solid")
        return sizes

    @contextmanager
    def solver(self, targets: Targets, workspace: Workspace) -> Iterator[Solve[Sizes]]:
        def solve(sizes: Sizes, earlier: Sequence[Solution]) -> Solution:
            workspace.progress(f"meshing the CAD solid, mesh {len(earlier) + 1}")
            meshed = mesher.mesh_by_any_remedy(sizes)
            mesh = meshed.mesh
            if shortage := solid_shortage(mesh.unknowns):
                raise AnalysisError(shortage)
            if earlier and (excess := targets.excess(mesh.unknowns)):
                raise AnalysisError(excess)
            count = len(mesh.elements)
            workspace.progress(
                f"solving {count:,} tetrahedra, {mesh.unknowns:,} degrees of freedom"
            )
            return self.solve(mesh, meshed.sizes, meshed.remedies)

        landmarks = Landmarks(self.shape, self.drawing, self.root_section_r_R)
        with scratch_folder() as folder:
            mesher = Mesher(self.drawing, folder, landmarks)
            yield solve

    def solve(
        self, mesh: Tetrahedra, sizes: Sizes | None = None, remedies: tuple[str, ...] = ()
    ) -> TetSolution:
        places, body = Places.of(self.shape, mesh, self.drawing.blades), Body(mesh, self.material)
        support = find_support(places, self.drawing.has_hub, self.support)
        loads = solid_loads(body, places, self.patches, self.own_loads)
        displacement = body.solve(loads.forces, np.repeat(support.held[:, None], 3, axis=1))
        root_section = None if self.drawing.has_fillet else self.root_section_r_R
        zones = zones_of(places, support, root_section)
        has_sharp_root = bool(zones.root.any())
        fixed_too_near = support.kind == "root" or support.is_under_thin_wall
        fillet = self.shape.fillet
        fillet_not_drawn = bool(self.shape.drawing and fillet and fillet.origin == "stated")
        in_fillet = places.in_root & zones.clear & self.drawing.has_fillet
        nodes = Nodes(
            points=mesh.points,
            r_R=places.r_R,
            x_c=places.x_c,
            depth=places.depth,
            thickness=places.thickness,
            judged=zones.clear,
            in_fillet=in_fillet,
            near_fillet=in_fillet,
            held=support.held,
            in_hub=~places.on_blade,
        )
        raised = self.thinning**-2
        stress = recover(body, raised * displacement, raised * loads.tractions, support.held)
        force, moment = resultants(mesh.points, loads.forces)
        return TetSolution(
            nodes=nodes,
            displacement=displacement / self.thinning**3,
            stress=replace(stress, hidden=stress.hidden + too_coarse(places, nodes.in_fillet)),
            reaction=body.reaction(loads.forces, displacement, support.held),
            force=force,
            moment=moment,
            patch_areas=loads.patch_areas,
            volume=_volume(body, places),
            mesh=mesh,
            places=places,
            support=support,
            zones=zones,
            forces=loads.forces,
            judged_from_r_R=self.root_section_r_R if has_sharp_root else self.shape.blade.hub_r_R,
            includes_root=not (has_sharp_root or fixed_too_near or fillet_not_drawn),
            solver=solver_name(),
            sizes=sizes,
            element_volumes=body.volumes.sum(axis=1),
            needed=remedies,
        )


def _volume(body: Body, places: Places) -> Volume:
    blade, elements = places.blade, body.mesh.elements
    points = gauss_points(3).values @ body.mesh.points[elements]
    squares = points[..., 1] ** 2 + points[..., 2] ** 2
    own = places.on_blade[elements].any(axis=1, keepdims=True)
    volumes = body.volumes * (own & (squares > (blade.hub_r_R * blade.radius) ** 2))
    size = float(volumes.sum())
    return Volume(size, np.tensordot(volumes, points, 2) / size, float((volumes * squares).sum()))

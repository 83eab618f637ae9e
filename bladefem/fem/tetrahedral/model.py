"""A drawn solid under pressure patches and its steady running loads."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Ints, Mask
from bladefem.fem.hexahedral.elasticity import resultants
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.solution import Nodes, Solution, Volume
from bladefem.fem.tetrahedral.element import gauss_points
from bladefem.fem.tetrahedral.loads import solid_loads
from bladefem.fem.tetrahedral.places import Places
from bladefem.fem.tetrahedral.recovery import TetStress, recover
from bladefem.fem.tetrahedral.sizes import Sizes
from bladefem.fem.tetrahedral.stiffness import Body
from bladefem.fem.tetrahedral.support import Support, find_support
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra
from bladefem.fem.tetrahedral.zones import Zones, zones_of
from bladefem.geometry.drawing import Drawing


@dataclass(frozen=True, eq=False)
class TetSolution(Solution):
    stress: TetStress
    mesh: Tetrahedra
    places: Places
    support: Support
    zones: Zones
    model: "TetModel"
    sizes: Sizes | None  # that its mesh was asked to have

    @property
    def elements(self) -> Ints:
        return self.mesh.elements

    @property
    def unknowns(self) -> int:
        return self.mesh.unknowns

    def on_section(self, r_R: float) -> Ints:
        off = abs(self.nodes.r_R - r_R) * self.places.blade.radius / self.mesh.lengths
        off[self.nodes.in_hub] = np.inf
        on_cut = off < 0.002
        return np.flatnonzero(on_cut if on_cut.mean() > 0.01 else off < 0.25)

    def outside(self, r_R: float) -> Mask:
        return self.nodes.r_R >= r_R - 0.5 * self.mesh.lengths / self.places.blade.radius


@dataclass(frozen=True, eq=False)
class TetModel:
    """`blade` gives the sections that place the loads, and the material."""

    blade: HexModel
    drawing: Drawing
    support: str
    thinning: float = 1  # the results are those of a plate this much thinner, in bending

    def solve(self, mesh: Tetrahedra, sizes: Sizes | None = None) -> TetSolution:
        places, body = Places.of(self.blade.shape, mesh), Body(mesh, self.blade.material)
        support = find_support(places, self.drawing.has_hub, self.support)
        loads = solid_loads(body, places, self.blade.patches, self.blade.own_loads)
        displacement = body.solve(loads.forces, np.repeat(support.held[:, None], 3, axis=1))
        root_section = None if self.drawing.has_fillet else self.blade.root_section_r_R
        zones = zones_of(places, support, root_section)
        nodes = Nodes(
            points=mesh.points,
            r_R=places.r_R,
            x_c=places.x_c,
            depth=places.depth,
            thickness=places.thickness,
            judged=zones.clear,
            in_fillet=places.in_root & zones.clear & self.drawing.has_fillet,
            held=support.held,
            in_hub=~places.on_blade,
        )
        raised = self.thinning**-2
        force, moment = resultants(mesh.points, loads.forces)
        return TetSolution(
            nodes=nodes,
            displacement=displacement / self.thinning**3,
            stress=recover(body, raised * displacement, raised * loads.tractions, support.held),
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
            model=self,
            sizes=sizes,
        )


def _volume(body: Body, places: Places) -> Volume:
    blade, elements = places.blade, body.mesh.elements
    points = gauss_points(3).values @ body.mesh.points[elements]
    squares = points[..., 1] ** 2 + points[..., 2] ** 2
    own = places.on_blade[elements].any(axis=1, keepdims=True)
    volumes = body.volumes * (own & (squares > (blade.hub_r_R * blade.radius) ** 2))
    size = float(volumes.sum())
    return Volume(size, np.tensordot(volumes, points, 2) / size, float((volumes * squares).sum()))

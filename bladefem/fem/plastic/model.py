"""The model of a blade that is loaded at 0.8R until it has deflected by a set distance."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import scipy  # which loads scipy.interpolate on first use

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.element import gauss
from bladefem.fem.hexahedral.forces import Surface
from bladefem.fem.hexahedral.grading import failure_grid
from bladefem.fem.hexahedral.mesh import Mesh
from bladefem.fem.hexahedral.model import blade_mesh, clamp
from bladefem.fem.memory import shortage
from bladefem.fem.plastic.large_strain import PlasticBody
from bladefem.fem.plastic.load_path import Follower
from bladefem.fem.plastic.material import Plastic
from bladefem.geometry.root import Root
from bladefem.geometry.shape import BladeShape
from bladefem.thread_limits import one_blas_thread

BAND = (0.7, 0.9)  # the load's r/R, centred on the 0.8R of 5.4.1; its width is a judgement
HALF_WIDTH = 0.1  # of the load, as a share of the chord; a judgement


@dataclass(eq=False)
class Path:
    """The history of one load path, in MN and m. Each list starts from the unloaded state."""

    x_c: float
    forward: bool
    load: Floats  # (node, xyz), summing to a unit force
    forces: list[float] = field(default_factory=lambda: [0.0])
    tip_deflections: list[float] = field(default_factory=lambda: [0.0])
    travels: list[float] = field(default_factory=lambda: [0.0])  # of the load, along itself
    spindle_torques: list[float] = field(default_factory=lambda: [0.0])
    displacement: Floats = field(init=False)  # (node, xyz), at the end
    plastic_strain: Floats = field(init=False)  # (element, 8), at the end
    obstacle: str | None = None  # why it did not reach the end


@dataclass(frozen=True, eq=False)
class FailureModel:
    shape: BladeShape
    material: Plastic
    direction: Floats  # of the forward load
    deflection: float  # at which the blade has failed
    cells: tuple[int, int, int]
    most_steps: int

    @cached_property
    def mesh(self) -> Mesh:
        if reason := shortage(self.cells):
            raise AnalysisError(reason)
        shape = self.shape
        place = Root(shape, shape.fillet).on_rigid_hub if shape.fillet else shape.points
        return blade_mesh(shape, failure_grid(shape, BAND, self.cells), place)

    @cached_property
    def tip(self) -> int:
        """The node in the middle of the tip section."""
        off = [abs(self.mesh.along(axis) - at) for axis, at in enumerate((1, 0.5, 0.5))]
        return int(np.argmin(np.sum(off, axis=0)))

    @cached_property
    def _follower(self) -> Follower:
        return Follower(PlasticBody(self.mesh, self.material), clamp(self.mesh))

    def load(self, x_c: float, forward: bool) -> Floats:
        """Nodal forces (node, xyz) of a unit load, spread evenly around 0.8R and `x_c`."""
        surface = Surface(self.mesh, 2, 0 if forward else 1)
        wanted = (BAND, (x_c - HALF_WIDTH, x_c + HALF_WIDTH))
        overlaps = [np.diff(self.mesh.grid.lines[i].clip(*wanted[i])) for i in range(2)]
        shares = np.outer(*overlaps).reshape(-1, 1) * surface.samples.weights
        tractions = np.multiply.outer(shares / shares.sum() / surface.areas, self.direction)
        return surface.nodal(tractions[..., None])[..., 0] * (1 if forward else -1)

    def push(self, x_c: float, forward: bool, tell: Callable[[float], None]) -> Path:
        path, follower = Path(x_c, forward, self.load(x_c, forward)), self._follower

        def progress_of(displacement: Floats) -> float:
            moved = displacement.reshape(-1, 3)
            # Under a load near an edge, that edge may fold over while the tip stays.
            at_load = 0 if x_c == 0.5 else np.vdot(path.load, moved)
            return float(max(np.linalg.norm(moved[self.tip]), at_load)) / self.deflection

        state = follower.body.at_rest()
        try:
            with one_blas_thread():
                for step in follower.follow(path.load, progress_of, self.most_steps):
                    state, moved = step.state, step.state.displacement.reshape(-1, 3)
                    arm = np.cross(self.mesh.points + moved, path.load)[:, 2].sum()
                    path.forces.append(step.force)
                    path.tip_deflections.append(float(np.linalg.norm(moved[self.tip])))
                    path.travels.append(float(np.vdot(path.load, moved)))
                    path.spindle_torques.append(abs(step.force * float(arm)))
                    tell(min(step.progress, 1))
        except AnalysisError as error:
            path.obstacle = str(error)
        path.displacement = state.displacement.reshape(-1, 3)
        path.plastic_strain = follower.body.plastic_strain(state)
        return path

    def hinge(self, path: Path) -> tuple[float, float]:
        """The r/R of the section with the greatest mean plastic strain, and the x/c of its peak.

        Nothing outside the load can be a hinge.
        """
        places, strain = self._at_gauss_points(path)
        strain = strain * (places[0] < BAND[1])[:, None, None]
        thickness = self.shape.blade.sections(places[0], places[1])[0]
        areas = thickness * np.diff(self.mesh.grid.lines[1]).repeat(2)
        row = int(np.argmax((strain.mean(axis=2) * areas).sum(axis=1) / areas.sum(axis=1)))
        column = strain[row].max(axis=1).argmax()
        return float(places[0][row]), float(places[1][column])

    def carried(self, path: Path, onto: list[Floats]) -> tuple[Floats, Floats]:
        """The plastic strain and the displacement at other nodes, given by r/R, x/c and depth."""
        mesh, wanted = self.mesh, np.column_stack(onto)
        corner = (mesh.steps % 2 == 0).all(axis=1)
        moved = path.displacement[corner].reshape(*(n + 1 for n in mesh.grid.cells), 3)
        places, strain = self._at_gauss_points(path)
        strain = _spline(places, strain, 1)(wanted)
        return np.maximum(strain, 0), _spline(list(mesh.grid.lines), moved, 2)(wanted)

    def _at_gauss_points(self, path: Path) -> tuple[list[Floats], Floats]:
        grid = self.mesh.grid
        places = [
            (line[:-1, None] + np.diff(line)[:, None] * gauss()[0]).ravel() for line in grid.lines
        ]
        strain = path.plastic_strain.reshape(*grid.cells, 2, 2, 2).transpose(0, 3, 1, 4, 2, 5)
        return places, strain.reshape([len(at) for at in places])


def _spline(places: list[Floats], values: Floats, degree: int) -> Callable[[Floats], Floats]:
    """A tensor-product spline that interpolates values on a grid."""
    knots = []
    for axis, line in enumerate(places):
        spline = scipy.interpolate.make_interp_spline(line, values, degree, axis=axis)
        values = np.moveaxis(spline.c, 0, axis)
        knots.append(spline.t)
    return scipy.interpolate.NdBSpline(tuple(knots), values, degree)

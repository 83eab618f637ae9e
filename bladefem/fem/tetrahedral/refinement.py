"""Meshes a solid again and again, finer where it matters, until its peaks have settled."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import Estimate, Goals, estimate
from bladefem.fem.memory import solid_shortage
from bladefem.fem.tetrahedral.mesher import Mesher, landmarks_of
from bladefem.fem.tetrahedral.model import TetModel, TetSolution
from bladefem.fem.tetrahedral.sizes import Sizes, first_sizes
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra
from bladefem.geometry.pressure import Pressure

MOST_MESHES = 7
EVERYWHERE = 1.08  # every element shrinks by this, so that the change sees errors made far away
LEAST_STEP, GREATEST_STEP = 1.3, 3.5  # around a peak that has not settled
RIVALS = 0.94  # of such a peak
# In root thicknesses: the least size, and that at which a sharp corner is judged.
SMALLEST, CORNER_SIZE = 0.002, 0.02
RETRIES = (1, 0.87, 0.6)  # of the sizes, where thin edges make a coarse skin cross itself


@dataclass(frozen=True, eq=False)
class Refinement:
    """The goals are utilisations. Sharp corners are refined for the `deciding` ones alone."""

    model: TetModel
    goals: Goals
    tolerances: Floats
    deciding: list[int]
    most_unknowns: int
    to_resolve: tuple[Pressure, ...] = ()  # loads that may be narrower than the elements

    def run(
        self, progress: Callable[[str], None], earlier: Sequence[TetSolution] = ()
    ) -> tuple[list[TetSolution], str | None]:
        """The solutions, `earlier` ones first; then why there is no finer one, if one is needed."""
        blade, history = self.model.blade, list(earlier)
        landmarks = landmarks_of(blade.shape, self.model.drawing, blade.root_section_r_R)
        with tempfile.TemporaryDirectory() as folder:
            mesher = Mesher(self.model.drawing, Path(folder), landmarks)
            while sizes := self._next_sizes(history):
                if len(history) == len(earlier) + MOST_MESHES:
                    return history, f"{MOST_MESHES} meshes are the most that are tried"
                try:
                    progress(f"meshing the solid, round {len(history) + 1}")
                    mesh, sizes = _meshed(mesher, sizes)
                    self._require_affordable(mesh, is_first=not history)
                    count = len(mesh.elements)
                    progress(f"solving {count:,} tetrahedra, {mesh.unknowns:,} unknowns")
                    history.append(self.model.solve(mesh, sizes))
                except AnalysisError as error:
                    if not history:
                        raise
                    return history, str(error)
        return history, None

    def _next_sizes(self, history: list[TetSolution]) -> Sizes | None:
        if not (history and history[-1].sizes):
            return first_sizes(self.model.blade.shape)
        last = history[-1]
        steps = np.maximum(
            _for_peaks(estimate(history, self.goals), self.tolerances),
            _for_corners(last, self.goals, self.deciding),
        )
        for pressure in self.to_resolve:
            steps = np.maximum(steps, for_narrow_load(last, pressure))
        return _finer(history[-1].sizes, last, steps) if steps.max() > 1 else None

    def _require_affordable(self, mesh: Tetrahedra, is_first: bool) -> None:
        if shortage := solid_shortage(mesh.unknowns):
            raise AnalysisError(shortage)
        if mesh.unknowns > self.most_unknowns and not is_first:
            raise AnalysisError(f"{mesh.unknowns:,} unknowns would exceed mesh.max_unknowns")


def corner_bounds(solution: TetSolution, fields: Floats) -> Floats:
    """(node, goal): what the fields would be at sharp corners with elements of CORNER_SIZE.

    At worst, as at a crack, the stress grows with the root of the elements' shrinking. A tight
    hollow beside the corner adds what its mesh may hide.
    """
    shrinking = _corner_steps(solution) / 1.3
    growth = np.sqrt(np.maximum(shrinking, 1)) * (1 + solution.stress.hidden)
    return fields * (growth * solution.zones.corners)[:, None]


def _corner_steps(solution: TetSolution) -> Floats:
    """(node,): its elements over CORNER_SIZE. A small face, as of a pit, asks for a tenth of it."""
    mesh, thickness = solution.mesh, solution.places.root_thickness
    wanted = np.full(len(mesh.points), CORNER_SIZE * thickness)
    widths = np.sqrt(np.bincount(mesh.faces, mesh.skin_areas))[mesh.faces]
    np.minimum.at(wanted, mesh.skin, widths[:, None] / 10)
    return mesh.lengths / np.maximum(wanted, SMALLEST * thickness)


def _meshed(mesher: Mesher, sizes: Sizes) -> tuple[Tetrahedra, Sizes]:
    for factor in RETRIES[:-1]:
        try:
            return mesher.mesh(sizes.scaled(factor)), sizes.scaled(factor)
        except AnalysisError:
            if not mesher.may_retry:
                raise
    return mesher.mesh(sizes.scaled(RETRIES[-1])), sizes.scaled(RETRIES[-1])


def _for_peaks(state: Estimate, tolerances: Floats) -> Floats:
    """(node,): by how much the elements there are to shrink."""
    unsettled, driving = state.errors > tolerances, np.isfinite(tolerances)
    if not unsettled.any():
        return np.ones(len(state.fields))
    fields, doubts = state.fields / state.peaks, state.doubts.sum(axis=0) / state.peaks
    rivals = (fields + doubts > RIVALS) & unsettled
    # The next mesh has other nodes, so a doubt that only nearly matters is dealt with now.
    doubtful = (fields + 2 * doubts > 1 + tolerances) & driving
    allowed = 0.5 * (np.maximum(RIVALS - fields, 0) + tolerances)
    steps = np.clip((doubts / allowed) ** 0.4, LEAST_STEP, GREATEST_STEP)
    return np.asarray(np.where(rivals | doubtful, steps, 1).max(axis=1))


def _for_corners(solution: TetSolution, goals: Goals, deciding: list[int]) -> Floats:
    fields = goals(solution, solution.stress.nodal)[:, deciding]
    fields = fields * solution.zones.corners[:, None]
    doubtful = corner_bounds(solution, fields).max(axis=1, initial=0) > 1
    if fields.max(initial=0) > 1:  # no finer mesh will bring it down
        return np.ones(len(fields))
    steps = np.maximum(_corner_steps(solution), (solution.stress.hidden / 0.02) ** (1 / 3))
    return np.where(doubtful, np.clip(steps, LEAST_STEP, GREATEST_STEP), 1)


def for_narrow_load(solution: TetSolution, pressure: Pressure) -> Floats:
    """(node,): by how much the elements under it are to shrink, so that they do not smear it."""
    places, lengths = solution.places, solution.mesh.lengths
    radius, r_R, x_c = places.blade.radius, places.r_R, places.x_c
    dr, dx = lengths / 2 / radius, lengths / 2 / places.chord
    near = pressure.mean((r_R - dr, r_R + dr), (x_c - dx, x_c + dx)) != 0
    across = np.ptp(pressure.chordwise_span) * places.chord
    # A load spreads by itself over about the blade's thickness.
    width = np.maximum(np.minimum(np.ptp(pressure.r_R) * radius, across), places.thickness)
    steps = lengths / np.maximum(width, 0.02 * radius)
    coarse = near & (places.depth == pressure.on_back) & (steps > LEAST_STEP)
    return np.where(coarse, np.minimum(steps, GREATEST_STEP), 1)


def _finer(sizes: Sizes, last: TetSolution, steps: Floats) -> Sizes:
    mesh, chosen = last.mesh, steps > 1
    present = np.minimum(sizes.at(mesh.points[chosen]), 1.2 * mesh.lengths[chosen])
    wanted = np.maximum(present / steps[chosen], SMALLEST * last.places.root_thickness)
    return sizes.scaled(1 / EVERYWHERE).with_sources(mesh.points[chosen], wanted)

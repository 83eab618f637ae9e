"""Solves a blade on trial fillets, and finds those that would pass."""

import math
from dataclasses import dataclass, replace

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.root_source import OUTERMOST_ROOT_R_R
from bladefem.checks.blade.analysis import (
    BladeAnalysis,
    Progress,
    Solver,
    Utilisations,
    settled_analysis,
    solver,
    with_coarser,
)
from bladefem.checks.blade.root.bound import FACTORS, RADII
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import estimate
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.hexahedral.refinement import next_grid
from bladefem.fem.solution import HexSolution
from bladefem.geometry.fillet import Fillet

LARGEST_RADIUS = 1.5  # of the root's thickness
ROUGH_CELLS = (7, 12, 2)
# With its local error, this covers every peak in `scripts/verification/root_study.py`.
ROUGH_ALLOWANCE = 0.03
AIM, NEAR_AIM = 0.945, 0.925  # the utilisation that a suggested radius is to have
MARGINAL_UNKNOWNS = 50_000  # the most that a fillet is worth which is only implied
MOST_RADII = 4  # that are tried


@dataclass(frozen=True, eq=False)
class Trial:
    """The utilisations in one fillet. `columns` are the goals that decide."""

    analysis: BladeAnalysis
    columns: list[int]

    @property
    def column(self) -> int:
        return max(self.columns, key=lambda column: self.analysis.estimate.peaks[column])

    @property
    def utilisation(self) -> float:
        return float(self.analysis.estimate.peaks[self.column])

    @property
    def settled(self) -> bool:
        return all(self.analysis.settled[column] for column in self.columns)

    @property
    def bounds(self) -> Floats:
        """(goal,): each peak with its error."""
        state = self.analysis.estimate
        return state.peaks * (1 + state.errors)

    @property
    def surely_passes(self) -> bool:
        return bool(self.bounds[self.columns].max() <= 1)

    @property
    def surely_fails(self) -> bool:
        state = self.analysis.estimate
        return bool((state.peaks * (1 - state.errors))[self.columns].max() > 1)


@dataclass(frozen=True)
class Remedies:
    radius: float | None  # about the least single one that passes
    compound: bool
    hopeless: Trial | None  # the best fillet, if even that surely fails


@dataclass(frozen=True, eq=False)
class Trials:
    plain: BladeAnalysis
    columns: list[int]
    progress: Progress
    shared: SolutionCache | None

    @property
    def thickness(self) -> float:
        blade = self.plain.model.shape.blade
        return float(blade.max_thickness(blade.hub_r_R))

    def rough(self, fillet: Fillet) -> Trial:
        """On one coarse mesh, whose error has an allowance in place of a second."""
        goals, model = self._problem(fillet)
        history = (self._solver(model)(model.grading.grid(ROUGH_CELLS)),)
        state = estimate(history, goals, ROUGH_ALLOWANCE)
        return Trial(BladeAnalysis(goals, model, history, state), self.columns)

    def paired(self, fillet: Fillet) -> BladeAnalysis:
        """On the first two meshes of a refinement."""
        goals, model = self._problem(fillet)
        cells = self._fixed_cells(model) or model.grading.grid().cells
        history = with_coarser(model, self._solver(model), cells)
        return BladeAnalysis(goals, model, history, estimate(history, goals))

    def refined(self, rough: Trial, fillet: Fillet) -> Trial:
        """Until it has settled, or surely fails."""
        goals, model, state = rough.analysis.goals, rough.analysis.model, rough.analysis.estimate
        if self._fixed_cells(model):
            return Trial(self.paired(fillet), self.columns)
        history = tuple(s for s in rough.analysis.history if isinstance(s, HexSolution))
        solve, most = self._solver(model), goals.scaling.case.inputs.mesh.max_unknowns
        if grid := next_grid(model, history, state, goals.tolerances, most):
            history = (*history, solve(grid))
            trial = Trial(
                BladeAnalysis(goals, model, history, estimate(history, goals)), self.columns
            )
            if trial.surely_fails:
                return trial
        return Trial(
            settled_analysis(goals, model, solve, history, MARGINAL_UNKNOWNS), self.columns
        )

    def _problem(self, fillet: Fillet) -> tuple[Utilisations, HexModel]:
        shape = replace(self.plain.model.shape, fillet=replace(fillet, origin="implied"))
        goals = Utilisations(self.plain.goals.scaling, fillet_only=True)
        return goals, replace(self.plain.model, shape=shape)

    def _solver(self, model: HexModel) -> Solver:
        return solver(self.plain.goals.scaling.case, model, self.progress, self.shared)

    def _fixed_cells(self, model: HexModel) -> tuple[int, int, int] | None:
        """A fine mesh for the blade is no reason for one on every trial."""
        fixed = self.plain.goals.scaling.case.inputs.mesh.fixed_cells
        coarse = fixed and math.prod(fixed) <= math.prod(model.grading.grid().cells)
        return fixed if coarse else None

    def remedies(self, radius: float, utilisation: float) -> Remedies:
        """Given the utilisation with a radius that does not pass."""
        blade = self.plain.model.shape.blade
        room = (OUTERMOST_ROOT_R_R - blade.hub_r_R) * blade.radius
        largest = max(min(LARGEST_RADIUS * self.thickness, room), radius)
        compound = self._tried(Fillet.compound(self.thickness)) if self.thickness <= room else None
        works = bool(compound and compound.surely_passes)
        single, failing = None, (radius, utilisation)
        for attempt in range(MOST_RADII):
            last = attempt == MOST_RADII - 1
            radius = largest if last else min(self._larger(radius, utilisation), largest)
            if not (single := self._tried(Fillet.single(radius))):
                break
            if single.surely_passes:
                return Remedies(self._least(failing, (radius, single.utilisation)), works, None)
            utilisation = single.utilisation
            failing = radius, utilisation
            if radius == largest:
                break
        if single and single.surely_fails and compound and compound.surely_fails:
            return Remedies(None, False, min(single, compound, key=lambda t: t.utilisation))
        return Remedies(None, works, None)

    def _least(self, failing: tuple[float, float], passing: tuple[float, float]) -> float:
        """Each is a radius and its utilisation, which falls about as a power of the radius."""
        for _ in range(MOST_RADII):
            if passing[1] >= NEAR_AIM or passing[0] <= 1.15 * failing[0] or failing[1] <= AIM:
                break
            radii, utilisations = np.log([passing, failing]).T
            radius = _rounded_up(float(np.exp(np.interp(np.log(AIM), utilisations, radii))))
            if radius >= passing[0] or not (trial := self._tried(Fillet.single(radius))):
                break
            if trial.surely_passes:
                passing = radius, trial.utilisation
            else:
                failing = radius, trial.utilisation
        return passing[0]

    def _tried(self, fillet: Fillet) -> Trial | None:
        try:
            return self.rough(fillet)
        except (AnalysisError, MemoryError):
            return None

    def _larger(self, radius: float, utilisation: float) -> float:
        """By the usual fall of the concentration with the radius."""
        logs, factors = np.log(RADII), np.log(FACTORS)
        own = np.interp(np.log(radius / self.thickness), logs, factors)
        wanted = own - np.log(utilisation / AIM)
        if wanted < factors[-1]:
            return math.inf
        larger = max(self.thickness * np.exp(np.interp(-wanted, -factors, logs)), 1.05 * radius)
        return _rounded_up(larger)


def _rounded_up(radius: float) -> float:
    """To two digits."""
    step = 10.0 ** (math.floor(math.log10(radius)) - 1)
    return round(math.ceil(radius / step) * step, 9)

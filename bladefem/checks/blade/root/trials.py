"""Solves a blade with trial fillets, and finds those that would pass."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from bladefem.case.root_source import OUTERMOST_ROOT_R_R
from bladefem.checks.blade.analysis import Analysis, RuleAnalysis, converged, targets_of
from bladefem.checks.blade.goals import Goal, RuleGoals
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.checks.blade.peak import Peak, clearly_fail, clearly_pass, highest
from bladefem.checks.blade.root.bound import FACTORS, RADII
from bladefem.checks.blade.shape_doubts import open_factors
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import estimate
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.model import Targets, Workspace, refine
from bladefem.geometry.fillet import Fillet

ROUGH_CELLS = (7, 12, 2)
# With its local error, these cover every peak in `scripts/verification/root_study.py`. The second
# is added near the edges, where the coarse mesh misses part of the notch in the outline.
ROUGH_ALLOWANCE, EDGE_ALLOWANCE = 0.06, 0.08
# The rest are judgements. They shape the advice and the cost, and cannot cause a pass.
LARGEST_RADIUS = 1.5  # of the root's thickness
AIM, NEAR_AIM = 0.915, 0.895  # the utilisation that a suggested radius is to have
MARGINAL_UNKNOWNS = 50_000  # the most that an assumed fillet near its limit is worth
MOST_RADII = 4  # that are tried


@dataclass(frozen=True)
class Remedies:
    radius: float | None  # about the least single radius that passes
    compound: bool  # whether a compound fillet passes
    hopeless: Peak | None  # the peak in the best fillet, if even that clearly fails
    searched: bool = True  # if not, only `hopeless` is known


@dataclass(frozen=True, eq=False)
class Trials:
    goals: RuleGoals  # in the fillet alone, or on the whole blade
    deciding: list[Goal]
    workspace: Workspace

    @property
    def thickness(self) -> float:
        blade = self.goals.case.as_cast.blade
        return float(blade.max_thickness(blade.hub_r_R))

    def rough(self, fillet: Fillet) -> RuleAnalysis:
        """Solves one coarse mesh, whose error has an allowance in place of a second mesh."""
        model = self._model(fillet)
        history = (model.solve_in(self.workspace, model.grading.grid(ROUGH_CELLS)),)
        at_edges = EDGE_ALLOWANCE * history[0].nodes.nearness_to_edge[:, None]
        state = estimate(history, self.goals, ROUGH_ALLOWANCE).with_allowance(at_edges)
        return Analysis(self.goals, model, history, state)

    def paired(self, fillet: Fillet) -> RuleAnalysis:
        """Solves the first two meshes of a refinement."""
        model = self._model(fillet)
        targets = self._targets(model)
        pair = replace(targets, fixed_cells=targets.fixed_cells or model.grading.grid().cells)
        return Analysis(self.goals, model, *refine(model, pair, self.workspace))

    def refined(self, rough: RuleAnalysis, fillet: Fillet) -> RuleAnalysis:
        """Refines a rough analysis until it has converged, or clearly fails."""
        model, history = rough.model, rough.history
        targets = self._targets(self._model(fillet))
        if targets.fixed_cells:
            return self.paired(fillet)
        # The refinement below meets any error again, and reports it.
        with suppress(AnalysisError), model.solver(targets, self.workspace) as solve:
            alone = estimate(history, self.goals)
            grid = model.next_mesh(history, alone, self._without_minor_peaks(targets, rough), 0)
            history = (*history, solve(grid, history)) if grid else history
        second = Analysis(self.goals, model, history, estimate(history, self.goals))
        if clearly_fail(second.peaks_of(self.deciding)):
            return second
        targets = self._without_minor_peaks(targets, second)
        return converged(self.goals, model, targets, self.workspace, history, MARGINAL_UNKNOWNS)

    def continued(self, earlier: RuleAnalysis, fillet: Fillet) -> RuleAnalysis:
        """Refines the meshes of an analysis with other goals, until these have converged."""
        targets = self._targets(self._model(fillet))
        model, history = earlier.model, earlier.history
        if len(history) == 1:  # a rough mesh, whose error is not measured
            return converged(self.goals, model, targets, self.workspace)
        known = Analysis(self.goals, model, history, estimate(history, self.goals))
        targets = self._without_minor_peaks(targets, known)
        # A peak near its limit in the fillet has had its further meshes; one above it has not.
        if any(peak.is_near_limit and not peak.place.in_fillet for peak in known.peaks):
            return converged(self.goals, model, targets, self.workspace, history)
        return converged(self.goals, model, targets, self.workspace, history, MARGINAL_UNKNOWNS)

    def _without_minor_peaks(self, targets: Targets, known: RuleAnalysis) -> Targets:
        """Refines for no peak that is far below the limit, since only the highest is reported."""
        reported = highest(known.peaks_of(self.deciding) or known.peaks)
        minor = [peak.is_far_below_limit and peak is not reported for peak in known.peaks]
        return replace(targets, tolerances=np.where(minor, np.inf, targets.tolerances))

    def _model(self, fillet: Fillet) -> HexModel:
        plain = hex_model(self.goals.case, self.goals.scaling.loading)
        return replace(plain, shape=replace(plain.shape, fillet=replace(fillet, origin="implied")))

    def _targets(self, model: HexModel) -> Targets:
        """A fine fixed mesh for the blade is no reason for one on every trial."""
        targets = targets_of(self.goals)
        fixed = targets.fixed_cells
        coarse = fixed and math.prod(fixed) <= math.prod(model.grading.grid().cells)
        return targets if coarse else replace(targets, fixed_cells=None)

    def remedies(self, radius: float, utilisation: float, is_close: bool = False) -> Remedies:
        """Searches for fillets that pass, starting from a radius that has this utilisation.

        A root that `is_close` to passing with that radius is never called hopeless.
        """
        if is_close and not self.workspace.advises:
            return Remedies(None, False, None, searched=False)
        blade = self.goals.case.blade
        room = (OUTERMOST_ROOT_R_R - blade.hub_r_R) * blade.radius
        largest = max(min(LARGEST_RADIUS * self.thickness, room), radius)
        compound = self._tried(Fillet.compound(self.thickness)) if self.thickness <= room else []
        if not self.workspace.advises:
            single = self._tried(Fillet.single(largest)) if clearly_fail(compound) else []
            return Remedies(None, False, _hopeless(single, compound), searched=False)
        works = bool(compound) and clearly_pass(compound)
        for attempt in range(MOST_RADII):
            failing, last = (radius, utilisation), attempt == MOST_RADII - 1
            radius = largest if last else min(self._larger(radius, utilisation), largest)
            if not (single := self._tried(Fillet.single(radius))):
                break
            utilisation = highest(single).utilisation
            if clearly_pass(single):
                return Remedies(self._least(failing, (radius, utilisation)), works, None)
            if radius == largest:
                break
        return Remedies(None, works, None if is_close else _hopeless(single, compound))

    def _least(self, failing: tuple[float, float], passing: tuple[float, float]) -> float:
        """Narrows down the least passing radius. Each argument is a radius and its utilisation."""
        for _ in range(MOST_RADII):
            if passing[1] >= NEAR_AIM or passing[0] <= 1.15 * failing[0] or failing[1] <= AIM:
                break
            radii, utilisations = np.log([passing, failing]).T
            radius = _rounded_up(float(np.exp(np.interp(np.log(AIM), utilisations, radii))))
            if radius >= passing[0] or not (trial := self._tried(Fillet.single(radius))):
                break
            if clearly_pass(trial):
                passing = radius, highest(trial).utilisation
            else:
                failing = radius, highest(trial).utilisation
        return passing[0]

    def _tried(self, fillet: Fillet) -> list[Peak]:
        """Returns the peaks. Their errors cover any guess, so that the advice leaves no query."""
        try:
            trial = self.rough(fillet)
            peaks, nearness = self._with_doubts(trial), trial.solution.nodes.nearness_to_edge
            at_edge = nearness[trial.estimate.nodes] > 0
            # At an edge, the allowances alone would call for a far larger radius than is needed.
            if highest(peaks).is_within_limit and any(
                at_edge[peak.goal.column] and peak.is_near_limit for peak in peaks
            ):
                return self._with_doubts(self.refined(trial, fillet))
            return peaks
        except (AnalysisError, MemoryError):
            return []

    def _with_doubts(self, trial: RuleAnalysis) -> list[Peak]:
        factors = open_factors(self.goals.case, trial.model, trial.solution.nodes)
        state = trial.estimate.with_allowance(factors[:, None] - 1)
        return replace(trial, estimate=state).peaks_of(self.deciding)

    def _larger(self, radius: float, utilisation: float) -> float:
        """Estimates the radius that passes, from the usual fall of the stress concentration."""
        logs, factors = np.log(RADII), np.log(FACTORS)
        own = np.interp(np.log(radius / self.thickness), logs, factors)
        wanted = own - np.log(utilisation / AIM)
        if wanted < factors[-1]:
            return math.inf
        larger = max(self.thickness * np.exp(np.interp(-wanted, -factors, logs)), 1.05 * radius)
        return _rounded_up(larger)


def _hopeless(single: list[Peak], compound: list[Peak]) -> Peak | None:
    """Returns the peak in the better of the two best fillets, if both clearly fail."""
    if not (clearly_fail(single) and clearly_fail(compound)):
        return None
    return min(highest(single), highest(compound), key=lambda peak: peak.utilisation)


def _rounded_up(radius: float) -> float:
    """Rounds up to two significant digits."""
    step = 10.0 ** (math.floor(math.log10(radius)) - 1)
    return round(math.ceil(radius / step) * step, 9)

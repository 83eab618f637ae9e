"""Refines a finite-element model of the blade until the peak of every goal has converged."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from bladefem.checks.blade.goals import Goal, Goals, RuleGoals, columns_of
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.checks.blade.peak import (
    ERRORS,
    Peak,
    Place,
    clearly_fail,
    highest,
    with_minor_ones_marked,
)
from bladefem.errors import InputError
from bladefem.fem.error_estimate import Estimate
from bladefem.fem.memory import shortage
from bladefem.fem.model import Model, Targets, Workspace, refine
from bladefem.fem.solution import Solution

# For a peak near its limit, these judgements give the most degrees of freedom that it is worth,
# and the factor by which each round is to reduce its error.
MARGINAL_UNKNOWNS, MARGINAL_GAIN = 150_000, 0.7
NEARLY = 2  # times the tolerance: the error of a minor peak that still shows how fatigue scales

G = TypeVar("G", bound=Goals)


@dataclass(frozen=True, eq=False)
class Analysis(Generic[G]):
    goals: G
    model: Model[Any]
    history: tuple[Solution, ...]
    estimate: Estimate
    obstacle: str | None = None  # why a finer mesh that was needed could not be solved

    @property
    def solution(self) -> Solution:
        return self.history[-1]

    @cached_property
    def peaks(self) -> list[Peak]:
        return with_minor_ones_marked([self._peak(goal) for goal in self.goals.each])

    def peaks_of(self, goals: list[Goal]) -> list[Peak]:
        return [self.peaks[goal.column] for goal in goals]

    @property
    def static(self) -> list[Peak]:
        return self.peaks_of(self.goals.static)

    @property
    def fatigue(self) -> Peak:
        return next(peak for peak in self.peaks if peak.goal.kind == "fatigue")

    @property
    def steady(self) -> Peak | None:
        return next((peak for peak in self.peaks if peak.goal.kind == "steady"), None)

    def _peak(self, goal: Goal) -> Peak:
        state, nodes, column = self.estimate, self.solution.nodes, goal.column
        # Elements wider than a load smear it alike on every mesh, which would look converged.
        smeared = any(map(self.solution.smears, goal.pressures))
        error = 1.0 if smeared else float(state.errors[column])
        return Peak(
            goal,
            float(state.peaks[column]),
            Place.of(nodes, int(state.nodes[column])),
            error,
            converged=error <= self.goals.tolerance,
            in_fillet=float(state.fields[nodes.in_fillet, column].max(initial=0)),
            fillet_error=self.model.fillet_error,
            at_corner=self.goals.tolerance < error < 1 and self._belongs_to_corner(column),
            obstacle=self.obstacle,
        )

    def _belongs_to_corner(self, column: int) -> bool:
        """Whether a peak lies on the slope of a higher one in a sharp corner, with no rival."""
        state, solution = self.estimate, self.solution
        slopes, node = solution.zones.near_corners, state.nodes[column]
        if slopes is None or not slopes[node]:
            return False
        elsewhere = (state.fields + ERRORS * state.doubts.sum(axis=0))[~slopes, column].max()
        corners = np.flatnonzero(solution.zones.corners)
        distances = np.linalg.norm(
            solution.nodes.points[corners] - solution.nodes.points[node], axis=1
        )
        nearby = np.zeros_like(slopes)
        nearby[corners[distances < 4 * distances.min()]] = True
        in_corner = self.goals(*solution.at(nearby))[:, column].max()
        return bool(elsewhere < state.peaks[column] < in_corner)


RuleAnalysis = Analysis[RuleGoals]


def analyse_sections(goals: RuleGoals, workspace: Workspace) -> RuleAnalysis:
    """Analyses the hexahedral model, which is built from the blade's sections."""
    case, targets = goals.case, targets_of(goals)
    model = hex_model(case, goals.scaling.loading)
    if targets.fixed_cells:
        if reason := shortage(targets.fixed_cells):
            raise InputError(f"{case.path}: mesh: {reason}")
        return converged(goals, model, targets, workspace)
    # These meshes do not depend on the size of the loads, so similar cases can share them.
    unit_loads = Targets(
        goals.unit_stresses, goals.tolerance, targets.most_unknowns, excused=lambda *_: True
    )
    return converged(goals, model, targets, workspace, refine(model, unit_loads, workspace).history)


def targets_of(goals: Goals) -> Targets:
    mesh = goals.case.inputs.mesh
    return Targets(
        goals,
        goals.tolerances,
        mesh.max_unknowns,
        deciding=columns_of(goals.deciding),
        narrow_loads=tuple(pressure for goal in goals.each for pressure in goal.pressures),
        fixed_cells=mesh.fixed_cells,
    )


def converged(
    goals: G,
    model: Model[Any],
    targets: Targets,
    workspace: Workspace,
    earlier: Sequence[Solution] = (),
    most_if_marginal: int = MARGINAL_UNKNOWNS,
) -> Analysis[G]:
    """Refines until the targets are met, and further while a peak is too near its limit to tell."""

    def minor(history: Sequence[Solution], state: Estimate) -> list[bool]:
        peaks = Analysis(goals, model, tuple(history), state).peaks
        governing = highest([peak for peak in peaks if peak.goal.decides] or peaks)
        return [
            (peak.cannot_matter and peak is not governing) or (peak.at_corner and peak.is_reliable)
            for peak in peaks
        ]

    targets = replace(targets, excused=minor)
    analysis = Analysis(goals, model, *refine(model, targets, workspace, earlier))
    most = min(targets.most_unknowns, most_if_marginal)
    for _ in range(model.marginal_rounds):
        doubtful = [peak.is_near_limit and peak.goal.drives_mesh for peak in analysis.peaks]
        if not any(doubtful) or clearly_fail(analysis.static):
            break
        tighter = np.minimum(targets.tolerances, MARGINAL_GAIN * analysis.estimate.errors)
        wanted = np.where(doubtful, tighter, targets.tolerances)
        closer = replace(targets, tolerances=wanted, most_unknowns=most)
        history, state, _ = refine(model, closer, workspace, analysis.history)
        analysis = replace(analysis, history=history, estimate=state)
    return analysis


def under_other_loads(analysis: RuleAnalysis, goals: RuleGoals) -> list[Peak]:
    """Returns the peaks of the deciding `goals`, whose loads differ from the analysed in size."""
    solution, fillet_error = analysis.solution, analysis.model.fillet_error
    scales = goals.scaling.pressures(solution) / analysis.goals.scaling.pressures(solution)
    peaks = [
        Peak(goal, own.utilisation * scale, own.place, own.error + fillet_error, own.converged)
        for goal, own, scale in zip(goals.static, analysis.static, scales, strict=True)
    ]

    def is_known(peak: Peak) -> bool:
        return peak.converged or (peak.cannot_matter and peak.error <= NEARLY * goals.tolerance)

    if goals.fatigue.decides:
        # This peak may move with the loads, so it gets the greatest error of any field.
        sources = [*analysis.static, analysis.fatigue]
        among = solution.nodes.near_fillet if analysis.goals.fillet_only else None
        fatigue = replace(
            analysis.fatigue,
            utilisation=goals.fatigue.peak(solution, among),
            error=max(peak.error for peak in sources) + fillet_error,
            converged=analysis.fatigue.converged and all(map(is_known, analysis.static)),
        )
        peaks.append(replace(fatigue, goal=goals.deciding[-1]))
    return with_minor_ones_marked(peaks)

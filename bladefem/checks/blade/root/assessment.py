"""Assesses the root fillet under the rule's loads, the user's loads or another ice class."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from bladefem.case.root_source import LEAST_RADIUS
from bladefem.checks.blade.analysis import (
    Analysis,
    RuleAnalysis,
    converged,
    targets_of,
    under_other_loads,
)
from bladefem.checks.blade.beam_formula import BEAM_TO_R_R, accepts_root
from bladefem.checks.blade.goals import Goal, Goals, RuleGoals
from bladefem.checks.blade.peak import Peak, all_reliable, clearly_fail, clearly_pass, highest
from bladefem.checks.blade.root.above_fillet import may_be_overstressed
from bladefem.checks.blade.root.bound import upper_bounds
from bladefem.checks.blade.root.study_range import is_covered
from bladefem.checks.blade.root.trials import Remedies, Trials
from bladefem.errors import AnalysisError
from bladefem.fem.model import Workspace
from bladefem.geometry.fillet import Fillet
from bladefem.results.check import Status

# The bound by a factor is loose. Above this it would alarm a reader, and mislead an optimiser.
LOOKS_BORDERLINE = 0.9
# How a finding was reached; the last three are reasons why there is no figure.
Basis = Literal["beam", "factor", "coarse mesh", "solved", "unmeasured", "no room", "failed"]


@dataclass(frozen=True, eq=False)
class Finding:
    status: Status
    basis: Basis
    peaks: list[Peak] = field(default_factory=list)  # those that decide
    cause: str = ""  # why a fillet was not measured, or not analysed
    remedies: Remedies | None = None
    analysis: Analysis[Any] | None = None  # that gave the peaks of a load that is not the rule's


@dataclass(eq=False)
class Root:
    """The root of a blade whose main analysis lacks the fillet, or an elastic hub beneath it.

    A given or drawn fillet is part of `sections`. Otherwise the single radius that ends at the
    root section is assumed. That can pass, but it fails only if no fillet at all would pass.
    """

    sections: RuleAnalysis  # of the hexahedral model
    workspace: Workspace
    solved: RuleAnalysis | None = None  # with the fillet, once `under_rule_loads` has needed it
    obstacle: str = ""  # why the hexahedral model failed; `sections` is then the tetrahedral one
    outer: RuleAnalysis | None = None  # with the fillet, outside the reach of the beam formula

    def __post_init__(self) -> None:
        if self.assumed_radius is None and not self.obstacle:
            self.solved = self.sections

    @property
    def assumed_radius(self) -> float | None:
        return None if self.sections.model.shape.fillet else self._radius

    def under_rule_loads(self) -> Finding:
        finding = self._root_under_rule_loads()
        if finding.status != "pass" or not self._doubts_outer_blade(self.sections.goals):
            return finding
        try:
            outer = self._outer_blade_with_fillet()
        except (AnalysisError, MemoryError) as error:
            return _failed(error)
        return outer or finding

    def under_ice_class(self, goals: RuleGoals) -> Finding:
        """Scales what `under_rule_loads` has solved, and so can only pass or be unresolved."""
        finding = self._root_under_ice_class(goals)
        if not self._doubts_outer_blade(goals):
            return finding
        peaks = under_other_loads(self.outer, goals)[: len(goals.static)] if self.outer else []
        passes = peaks and all_reliable(peaks) and clearly_pass(peaks)
        return finding if passes else replace(finding, status="unresolved")

    def _doubts_outer_blade(self, goals: RuleGoals) -> bool:
        """Whether the fillet may overstress the blade outside a root that passes as a beam."""
        if self.assumed_radius is None or not accepts_root(goals):
            return False
        return not self._is_studied or may_be_overstressed(
            self.sections, goals, goals.static, BEAM_TO_R_R
        )

    def _outer_blade_with_fillet(self) -> Finding | None:
        """Returns a finding only if the fillet keeps the blade outside 0.5R from passing."""
        goals = replace(self.sections.goals, from_r_R=BEAM_TO_R_R)
        trials = Trials(goals, goals.static, self.workspace)
        fillet = Fillet.single(max(self._radius, self._least_radius))
        self.outer = trials.continued(trials.rough(fillet), fillet)
        finding, plain = self._of(self.outer.static), self.sections
        bare = plain.estimate.fields[plain.solution.outside(BEAM_TO_R_R), : len(goals.static)]
        worst = highest(finding.peaks)
        fails_alike = bare.max() > max(1 + worst.error, worst.lower)
        if finding.status == "pass" or fails_alike:  # `blade.static` reports the latter
            return None
        if worst.is_within_limit:
            return finding
        remedies = trials.remedies(self._radius, worst.utilisation, is_close=True)
        return replace(finding, remedies=remedies)

    def _root_under_rule_loads(self) -> Finding:
        goals = self.sections.goals
        finding = self._without_solving(goals)
        if finding and all(peak.utilisation <= LOOKS_BORDERLINE for peak in finding.peaks):
            return finding
        if self.solved:
            return self._of(self.solved.peaks_of(deciding_at_root(goals)))
        try:
            return self._with_assumed_fillet()
        except (AnalysisError, MemoryError) as error:
            return _failed(error)

    def _root_under_ice_class(self, goals: RuleGoals) -> Finding:
        deciding, peaks = deciding_at_root(goals), []
        if self.solved:
            scaled = under_other_loads(self.solved, goals)
            peaks = [scaled[goal.column] for goal in deciding]
        if finding := self._without_solving(goals):
            return replace(finding, peaks=peaks)
        is_rough = self.solved and len(self.solved.history) == 1
        trusted = all_reliable(self.sections.peaks_of(deciding) if is_rough else peaks)
        has_gap = self.solved and self.solved.goals.fillet_only and not self._has_shortcuts(goals)
        passes = peaks and trusted and clearly_pass(peaks) and not has_gap
        return Finding("pass" if passes else "unresolved", "solved", peaks)

    def under_own_loads(self, plain: Analysis[Any]) -> dict[str, Finding]:
        """Returns a finding for each deciding goal of the blade's own analysis, by its key."""
        goals = plain.goals
        fillet_only = self.assumed_radius is None or (
            self._is_studied and not may_be_overstressed(plain, goals, goals.deciding)
        )
        solved = self._own_loads_in_fillet(replace(goals, fillet_only=fillet_only))
        if isinstance(solved, Finding):
            return {goal.key: solved for goal in goals.deciding}
        return {
            goal.key: replace(self._of(solved.peaks_of([goal])), analysis=solved)
            for goal in goals.deciding
        }

    def with_fillet(self) -> RuleAnalysis | None:
        """Returns a solution with the fillet, for information only, if there can be one."""
        if self.solved or self.obstacle or self._radius < self._least_radius:
            return self.solved
        try:
            return self._trials.rough(Fillet.single(self._radius))
        except (AnalysisError, MemoryError):
            return None

    @property
    def _impossible(self) -> Finding | None:
        if cause := self.sections.model.shape.unmeasured:
            return Finding("unresolved", "unmeasured", cause=cause)
        return Finding("unresolved", "failed", cause=self.obstacle) if self.obstacle else None

    @property
    def _radius(self) -> float:
        return self.sections.goals.case.assumed_fillet_radius

    @property
    def _is_studied(self) -> bool:
        return self.assumed_radius is not None and is_covered(self.sections.goals.case)

    @property
    def _trials(self) -> Trials:
        goals = self.sections.goals
        return Trials(replace(goals, fillet_only=True), deciding_at_root(goals), self.workspace)

    @property
    def _least_radius(self) -> float:
        """The sharpest fillet that can be solved. A sharper corner has no bound on its stress."""
        return LEAST_RADIUS * self._trials.thickness

    def _has_shortcuts(self, goals: RuleGoals) -> bool:
        """Whether estimates may pass the root. If not, the whole blade is solved with a fillet."""
        deciding = deciding_at_root(goals)
        return self._is_studied and not may_be_overstressed(self.sections, goals, deciding)

    def _of(self, peaks: list[Peak]) -> Finding:
        status = highest(peaks).status if all_reliable(peaks) else "unresolved"
        if status == "fail" and self.assumed_radius is not None:
            status = "unresolved"
        return Finding(status, "solved", peaks)

    def _without_solving(self, goals: RuleGoals) -> Finding | None:
        if self._impossible:
            return self._impossible
        if not (deciding := deciding_at_root(goals)):
            return Finding("pass", "beam")
        if self._has_shortcuts(goals) and (bounds := upper_bounds(self.sections, goals)):
            peaks = [bounds[goal.column] for goal in deciding]
            return Finding("pass", "factor", peaks) if clearly_pass(peaks) else None
        return None

    def _with_assumed_fillet(self) -> Finding:
        trials, radius = self._trials, max(self._radius, self._least_radius)
        rough = trials.rough(Fillet.single(radius))
        peaks = rough.peaks_of(trials.deciding)
        if radius > self._radius:
            remedies = trials.remedies(radius, highest(peaks).utilisation)
            return Finding("unresolved", "no room", remedies=remedies)
        has_shortcuts = self._has_shortcuts(self.sections.goals)
        trusted = has_shortcuts and all_reliable(self.sections.peaks_of(trials.deciding))
        if trusted and clearly_pass(peaks):
            self.solved = rough
            return Finding("pass", "coarse mesh", peaks)
        solved = rough if clearly_fail(peaks) else trials.refined(rough, Fillet.single(radius))
        finding = self._of(solved.peaks_of(trials.deciding))
        if not (worst := highest(finding.peaks)).is_within_limit:
            remedies = trials.remedies(radius, worst.utilisation, not clearly_fail(peaks))
            status: Status = "fail" if remedies.hopeless else "unresolved"
            finding = replace(finding, status=status, remedies=remedies)
        self.solved = solved
        # Outside the study, the list of ice classes needs the whole blade even if this class fails.
        if has_shortcuts or (self._is_studied and finding.status != "pass"):
            return finding
        return self._with_whole_blade(finding, solved)

    def _with_whole_blade(self, in_fillet: Finding, solved: RuleAnalysis) -> Finding:
        """Assesses the blade as if the fillet were given, and reports a peak that is new."""
        goals = self.sections.goals
        trials = Trials(goals, deciding_at_root(goals), self.workspace)
        self.solved = trials.continued(solved, Fillet.single(self._radius))
        whole = self._of(self.solved.peaks_of(trials.deciding))
        plain = self.sections.peaks_of(trials.deciding)
        worst, known = highest(whole.peaks), highest([*plain, *in_fillet.peaks])
        stops_a_pass = whole.status != "pass" and known.is_within_limit
        if in_fillet.status != "pass" or not (stops_a_pass or worst.lower > known.upper):
            return in_fillet
        if worst.is_within_limit:
            return whole
        remedies = trials.remedies(self._radius, worst.utilisation, is_close=True)
        return replace(whole, remedies=remedies)

    def _own_loads_in_fillet(self, goals: Goals) -> Analysis[Goals] | Finding:
        if self._impossible:
            return self._impossible
        if self.assumed_radius is not None and self._radius < self._least_radius:
            return Finding("unresolved", "no room")
        try:
            start = self.solved
            if not (start and len(start.history) > 1):
                start = self._trials.paired(Fillet.single(self._radius))
            return converged(goals, start.model, targets_of(goals), self.workspace, start.history)
        except (AnalysisError, MemoryError) as error:
            return _failed(error)


def deciding_at_root(goals: RuleGoals) -> list[Goal]:
    """Selects the goals that decide the root. The beam formula may replace the static ones."""
    if accepts_root(goals):
        return [goal for goal in goals.deciding if goal.kind != "static"]
    return goals.deciding


def _failed(error: Exception) -> Finding:
    return Finding("unresolved", "failed", cause=str(error) or "out of memory")

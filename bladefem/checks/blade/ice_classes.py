"""Which ice classes the blade would meet, from the solution at hand."""

from dataclasses import dataclass, replace

from bladefem.checks.blade.analysis import BladeAnalysis, Utilisations
from bladefem.checks.blade.edges import gauged_edges
from bladefem.checks.blade.load_scaling import LoadScaling
from bladefem.checks.blade.root.bound import upper_bounds
from bladefem.checks.blade.root.run import RootOutcome, deciding_columns
from bladefem.checks.blade.solid.corners import corners_pass
from bladefem.checks.blade.solid.support import is_in_doubt
from bladefem.checks.loads import rule_loads
from bladefem.results.blade import ClassOutcome
from bladefem.results.check import Check, Status, verdict_of
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True)
class _Peak:
    utilisation: float
    error: float = 0
    settled: bool = True

    @property
    def passes(self) -> bool:
        return self.settled and self.utilisation * (1 + self.error) <= 1

    @property
    def fails(self) -> bool:
        return self.settled and self.utilisation * (1 - self.error) > 1


def ice_classes(
    analysis: BladeAnalysis, root: RootOutcome | None, checks: list[Check]
) -> dict[str, ClassOutcome]:
    """`checks` are the blade's own, which answer for the case's class."""
    case = analysis.goals.scaling.case
    outcomes = {name: _other(analysis, root, name) for name in case.inputs.edition.classes}
    own, verdict = case.rules.ice_class, verdict_of(checks)
    status = "unresolved" if verdict == "incomplete" else verdict
    return outcomes | {own: outcomes[own].model_copy(update={"status": status})}


def _other(analysis: BladeAnalysis, root: RootOutcome | None, ice_class: str) -> ClassOutcome:
    case = analysis.goals.scaling.case
    goals = Utilisations(LoadScaling(case, rule_loads(Worksheet(), case, ice_class)))
    peaks = _scaled(analysis, goals)
    if case.inputs.edition.edges_decide:
        peaks.append(_Peak(max(g.utilisation.max() for g in gauged_edges(case, ice_class))))
    # A fillet that is only implied can keep a class from passing, but cannot fail it.
    in_root, root_passes = _of_root(root, goals) if root else ([], True)
    solid_passes = corners_pass(analysis, goals) and not is_in_doubt(analysis)
    status: Status = "unresolved"
    if any(peak.fails for peak in peaks):
        status = "fail"
    elif root_passes and solid_passes and all(peak.passes for peak in peaks):
        status = "pass"
    return ClassOutcome(status=status, utilisation=max(p.utilisation for p in peaks + in_root))


def _of_root(root: RootOutcome, goals: Utilisations) -> tuple[list[_Peak], bool]:
    """Its solved peaks, if any, and whether it surely passes."""
    if root.plain.model.shape.unmeasured:
        return [], False
    columns = deciding_columns(goals)
    solved = _scaled(root.solved, goals) if root.solved else []
    peaks = [peak for column, peak in enumerate(solved) if column in columns]
    if root.solved and len(root.solved.history) == 1:  # the rough trial, whose errors give a bound
        peaks = [
            replace(peak, settled=all(root.plain.settled[c] for c in columns)) for peak in peaks
        ]
    bounds = None if root.plain.model.root else upper_bounds(root.plain, goals)
    bounded = bounds is not None and bounds[columns].max(initial=0) <= 1
    return peaks, not columns or bounded or (bool(peaks) and all(p.passes for p in peaks))


def _scaled(analysis: BladeAnalysis, goals: Utilisations) -> list[_Peak]:
    """Of each load case and then of fatigue, if that decides, under the other loads of `goals`."""
    solution, state, count = analysis.solution, analysis.estimate, analysis.goals.fatigue_column
    scales = goals.scaling.pressures(solution) / analysis.goals.scaling.pressures(solution)
    settled, errors = analysis.settled, state.errors + analysis.measuring_error
    peaks = [_Peak(state.peaks[i] * scales[i], errors[i], settled[i]) for i in range(count)]
    if goals.fatigue.decides:
        among = solution.nodes.in_fillet if analysis.goals.fillet_only else None
        # Its peak may move with the loads, so it gets the greatest error of any field.
        fatigue = goals.fatigue.peak(solution, among)
        peaks.append(_Peak(fatigue, errors[: count + 1].max(), all(settled[: count + 1])))
    return peaks

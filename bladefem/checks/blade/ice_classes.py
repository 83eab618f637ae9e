"""Which ice classes the blade would meet, from the solution at hand."""

import numpy as np

from bladefem.checks.blade.analysis import BladeAnalysis, Utilisations
from bladefem.checks.blade.edges import gauged_edges
from bladefem.checks.blade.stressing import Stressing
from bladefem.checks.loads import rule_loads
from bladefem.results.blade import ClassOutcome
from bladefem.results.check import Check, Status, verdict_of
from bladefem.rules.formula import Worksheet


def ice_classes(analysis: BladeAnalysis, checks: list[Check]) -> dict[str, ClassOutcome]:
    """`checks` are the blade's own, which answer for the case's class."""
    stressing = analysis.goals.stressing
    outcomes = {
        name: _other(analysis, name) for name in stressing.loading.propulsor.edition.classes
    }
    own, verdict = stressing.case.rules.ice_class, verdict_of(checks)
    status = "unresolved" if verdict == "incomplete" else verdict
    return outcomes | {own: outcomes[own].model_copy(update={"status": status})}


def _other(analysis: BladeAnalysis, ice_class: str) -> ClassOutcome:
    own, solution, count = (
        analysis.goals.stressing,
        analysis.solution,
        analysis.goals.fatigue_column,
    )
    other = Stressing(own.case, rule_loads(Worksheet(), own.case, ice_class))
    peaks = analysis.estimate.peaks[:count] * other.pressures(solution) / own.pressures(solution)
    errors, settled = analysis.estimate.errors[:count], analysis.settled[:count]
    if own.case.inputs.edition.edges_decide:
        edges = max(gauged.utilisation.max() for gauged in gauged_edges(own.case, ice_class))
        peaks, errors, settled = np.append(peaks, edges), np.append(errors, 0), [*settled, True]
    if (fatigue := Utilisations(other).fatigue).decides:
        peaks = np.append(peaks, fatigue.peak(solution))
        # Its peak may move with the loads, so it gets the greatest error of any field.
        errors = np.append(errors, analysis.estimate.errors[: count + 1].max())
        settled.append(all(analysis.settled[: count + 1]))
    status: Status = "unresolved"
    if (peaks * (1 - errors) > 1)[settled].any():
        status = "fail"
    elif all(settled) and (peaks * (1 + errors) <= 1).all():
        status = "pass"
    return ClassOutcome(status=status, utilisation=peaks.max())

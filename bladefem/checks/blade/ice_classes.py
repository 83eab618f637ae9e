"""Finds the ice classes that the blade would meet, by scaling the solution at hand."""

from dataclasses import replace

from bladefem.checks.blade.analysis import RuleAnalysis, under_other_loads
from bladefem.checks.blade.beam_formula import beam_utilisation
from bladefem.checks.blade.edges import gauged_edges
from bladefem.checks.blade.goals import RuleGoals, goals_for_class
from bladefem.checks.blade.peak import all_reliable, clearly_pass
from bladefem.checks.blade.root.assessment import Root
from bladefem.checks.blade.root.by_beam import deciding_analyses, outer_part
from bladefem.checks.blade.shape_doubts import FEW_ROWS, doubt_of_beam_formula, rests_on_a_guess
from bladefem.checks.blade.solid_criteria import corners_pass, support_is_in_doubt
from bladefem.results.blade import ClassOutcome
from bladefem.results.check import Check, Status, verdict_of


def ice_classes(
    analysis: RuleAnalysis, outer: RuleAnalysis | None, root: Root | None, checks: list[Check]
) -> dict[str, ClassOutcome]:
    """Assesses every class of the edition. The blade's `checks` answer for the case's own."""
    case = analysis.goals.case
    outcomes = {name: _outcome(analysis, outer, root, name) for name in case.inputs.edition.classes}
    own, verdict = case.rules.ice_class, verdict_of(checks)
    status = "unresolved" if verdict == "incomplete" else verdict
    return outcomes | {own: outcomes[own].model_copy(update={"status": status})}


def _outcome(
    analysis: RuleAnalysis, outer: RuleAnalysis | None, root: Root | None, ice_class: str
) -> ClassOutcome:
    case = analysis.goals.case
    goals = goals_for_class(case, ice_class)
    peaks = under_other_loads(analysis, goals)
    static, by_formula = len(goals.static), []
    if not (outer or clearly_pass(peaks[:static])) and all_reliable(peaks):
        outer = outer_part(analysis, goals)
    if outer:  # the beam formula decides the static strength further in
        peaks = under_other_loads(outer, goals)[:static] + peaks[static:]
        by_formula.append(beam_utilisation(goals))
    if case.inputs.edition.edges_decide:
        by_formula += [gauged.utilisation.max() for gauged in gauged_edges(case, ice_class)]
    statuses = {peak.status_with_error for peak in peaks}
    if max(by_formula, default=0) > 1:
        statuses.add("fail")
    utilisations = [peak.utilisation for peak in peaks] + by_formula
    if root:
        finding = root.under_ice_class(goals)
        statuses.add(finding.status)
        utilisations += [peak.utilisation for peak in finding.peaks]
    if support_is_in_doubt(analysis) or not corners_pass(analysis.solution, goals, goals.deciding):
        statuses.add("unresolved")
    if statuses == {"pass"} and _rests_on_a_guess(analysis, outer, root, goals):
        statuses.add("unresolved")
    status: Status = "pass" if statuses == {"pass"} else "unresolved"
    return ClassOutcome(
        status="fail" if "fail" in statuses else status, utilisation=max(utilisations)
    )


def _rests_on_a_guess(
    analysis: RuleAnalysis, outer: RuleAnalysis | None, root: Root | None, goals: RuleGoals
) -> bool:
    if FEW_ROWS not in (goals.case.inputs.accept or {}) and doubt_of_beam_formula(goals):
        return True
    return any(
        rests_on_a_guess(each, replace(each.goals, scaling=goals.scaling), deciding)
        for each, deciding in deciding_analyses(analysis, outer, root, goals)
    )

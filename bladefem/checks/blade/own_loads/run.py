"""Assesses each own load that has a safety factor, and reports the others: `own_loads.*`."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from bladefem.checks.blade.analysis import Analysis, RuleAnalysis, converged, targets_of
from bladefem.checks.blade.criteria import Criterion, note_not_converged, with_error
from bladefem.checks.blade.goals import Goals
from bladefem.checks.blade.own_loads.goals import OwnGoals
from bladefem.checks.blade.own_loads.proportion import note_proportions
from bladefem.checks.blade.peak import Peak
from bladefem.checks.blade.root.assessment import Finding, Root
from bladefem.checks.blade.solid_criteria import corners_pass
from bladefem.errors import AnalysisError
from bladefem.fem.model import Workspace
from bladefem.results.check import Check, Status
from bladefem.rules.blade import strength
from bladefem.rules.formula import Worksheet

ROOT_OBSTACLES = {
    "unmeasured": "the drawn fillet could not be measured",
    "no room": "the root section leaves no room for a fillet",
    "failed": "the model with the fillet could not be analysed: {cause}",
}


def check_own_loads(
    sheet: Worksheet, rule: RuleAnalysis, root: Root | None, workspace: Workspace
) -> tuple[list[Check], Analysis[OwnGoals] | None]:
    """Continues the rule's analysis, whose meshes hold these loads already, and assesses them."""
    goals = OwnGoals(rule.goals.scaling)
    if not goals.loads:
        return [], None
    note_proportions(sheet.notices, goals)
    try:
        analysis = converged(goals, rule.model, targets_of(goals), workspace, rule.history)
    except (AnalysisError, MemoryError) as error:
        reason = str(error) or "out of memory"
        sheet.notices.add(
            "analysis_failed",
            f"The user-defined loads could not be analysed: {reason}.",
            subject="own_loads",
        )
        return unsolved_own_loads(goals, reason), None
    sheet.topic = "User-defined loads: not required by the rules"
    # The root is solved only if a load passes elsewhere, and then once for all loads.
    in_root = cache(lambda: root.under_own_loads(analysis) if root else {})
    radius = root.assumed_radius if root else None
    checks = [
        _assessed(sheet, goals, assessed_with_root(sheet, analysis, peak, in_root, radius))
        if peak.goal.decides
        else _reported(sheet, goals, peak, lacks_fillet=bool(root))
        for peak in analysis.peaks
    ]
    return checks, analysis


def unsolved_own_loads(goals: OwnGoals, reason: str) -> list[Check]:
    return [
        _criterion(goal.key).check("unresolved" if goal.decides else "info", reason)
        for goal in goals.each
    ]


class Assessed(NamedTuple):
    """The governing peak of one goal, on the blade or in its root."""

    status: Status
    lead: str  # the start of the check's note
    peak: Peak
    analysis: Analysis[Any]  # that gave the peak


def assessed_with_root(
    sheet: Worksheet,
    analysis: Analysis[Any],
    peak: Peak,
    in_root: Callable[[], dict[str, Finding]],
    assumed_radius: float | None,
    subject: str = "own_loads",
) -> Assessed:
    goals, goal = analysis.goals, peak.goal
    found = Assessed(peak.status, _convergence(sheet, goals, peak, subject), peak, analysis)
    if found.status != "pass":
        return found
    if not corners_pass(analysis.solution, goals, [goal]):
        return found._replace(
            status="unresolved",
            lead="the CAD solid has a sharp corner in a highly stressed region; ",
        )
    if not (finding := in_root().get(goal.key)):
        return found
    if not finding.analysis:
        why = ROOT_OBSTACLES[finding.basis].format(cause=finding.cause)
        return found._replace(
            status=finding.status, lead=f"the root was not checked, because {why}; "
        )
    if finding.status == "pass" and finding.peaks[0].utilisation <= peak.utilisation:
        return found
    lead = _root_lead(sheet, goals, finding.peaks[0], assumed_radius, subject)
    return Assessed(finding.status, lead, finding.peaks[0], finding.analysis)


def _assessed(sheet: Worksheet, goals: OwnGoals, found: Assessed) -> Check:
    status, lead, peak, _ = found
    goal = peak.goal
    stress = _stress(sheet, peak)
    safety = sheet.work(strength.static_safety, goals.reference_stress, stress)
    limit = goals.loads[goal.column].safety_factor or 1
    details = {"stress_mpa": stress, **peak.place.details}
    check = _criterion(goal.key).by_safety(status, f"{lead}{peak.place}", safety, limit, details)
    return with_error(sheet, check, peak.error, status != "unresolved" and peak.is_marginal)


def _reported(sheet: Worksheet, goals: OwnGoals, peak: Peak, lacks_fillet: bool) -> Check:
    stress = _stress(sheet, peak)
    note = (
        "for information only, because the load has no safety_factor; "
        f"{_convergence(sheet, goals, peak)}"
    )
    note += f"{stress:.0f} MPa, {peak.place}"
    if lacks_fillet:
        note += ", not including the stress in the root fillet"
    check = _criterion(peak.goal.key).check("info", note)
    return check.model_copy(update={"details": {"stress_mpa": stress, **peak.place.details}})


def _root_lead(
    sheet: Worksheet, goals: Goals, peak: Peak, assumed_radius: float | None, subject: str
) -> str:
    if assumed_radius is None:
        return _convergence(sheet, goals, peak, subject)
    radius = f"with an assumed fillet radius of {1000 * assumed_radius:.3g} mm"
    if not peak.is_within_limit:
        return f"give the actual fillet as blade.fillet; {radius}: "
    return f"{_convergence(sheet, goals, peak, subject)}{radius}: "


def _convergence(sheet: Worksheet, goals: Goals, peak: Peak, subject: str = "own_loads") -> str:
    """Warns of a peak that has not converged, and returns the start of its check's note."""
    if peak.is_reliable:
        return ""
    what = f"peak stress of {peak.goal.name}"
    note_not_converged(sheet, what, peak, goals.case, subject)
    return "the stress did not converge; "


def _stress(sheet: Worksheet, peak: Peak) -> float:
    why = f"Maximum von Mises stress under {peak.goal.name}"
    return sheet.take("own", "sigma_st", peak.stress, "MPa", why)


def _criterion(name: str) -> Criterion:
    return Criterion(f"own_loads.{name}", f"User-defined load: {name}", "not a rule load")

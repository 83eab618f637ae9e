"""Assesses the blade in service: `blade.service.static` and `blade.service.fatigue`."""

from functools import cache
from typing import Any

from bladefem.checks.blade.analysis import Analysis, converged, targets_of
from bladefem.checks.blade.criteria import Criterion, with_error
from bladefem.checks.blade.own_loads.run import Assessed, assessed_with_root
from bladefem.checks.blade.root.assessment import Root
from bladefem.checks.service.goals import ServiceGoals
from bladefem.checks.service.load_notices import note_computed_load
from bladefem.errors import AnalysisError
from bladefem.fem.model import Workspace
from bladefem.results.check import Check
from bladefem.results.figure import Figure
from bladefem.rules.blade import fatigue, strength
from bladefem.rules.formula import Worksheet

CRITERIA = (
    Criterion("blade.service.static", "Blade in service, static", "not a rule check"),
    Criterion("blade.service.fatigue", "Blade in service, fatigue", "not a rule check"),
)
KEYS = ("service.static_safety_factor", "service.fatigue_safety_factor")


def check_service(
    sheet: Worksheet,
    goals: ServiceGoals,
    before: Analysis[Any],
    root: Root | None,
    workspace: Workspace,
) -> tuple[list[Check], Analysis[ServiceGoals] | None]:
    """Continues an analysis whose meshes hold the service load already."""
    sheet.topic = "Service load"
    if goals.case.service:
        note_computed_load(sheet, goals.case, goals.case.service)
    try:
        analysis = converged(goals, before.model, targets_of(goals), workspace, before.history)
    except (AnalysisError, MemoryError) as error:
        reason = str(error) or "out of memory"
        finding = f"The blade in service could not be analysed: {reason}."
        sheet.notices.add("analysis_failed", finding, subject="service")
        return unsolved_service(goals, reason), None
    in_root = cache(lambda: root.under_own_loads(analysis) if root else {})
    checks = []
    for peak in analysis.peaks:
        radius, column = root.assumed_radius if root else None, peak.goal.column
        found = assessed_with_root(sheet, analysis, peak, in_root, radius, "service")
        checks.append(_check(sheet, goals, found, column))
    if len(checks) == 1:
        why = "a uniform wake gives no stress amplitude; give service.wake, or service.cycle"
        checks.append(CRITERIA[1].check("unresolved" if goals.safety_factors[1] else "info", why))
    return checks, analysis


def unsolved_service(goals: ServiceGoals, reason: str) -> list[Check]:
    pairs = zip(CRITERIA, goals.safety_factors, strict=True)
    return [
        criterion.check("unresolved" if factor else "info", reason) for criterion, factor in pairs
    ]


def _check(sheet: Worksheet, goals: ServiceGoals, found: Assessed, column: int) -> Check:
    peak, factor = found.peak, goals.safety_factors[column]
    safety, details = (_static, _fatigue)[column](sheet, goals, found)
    note, details = f"{found.lead}{peak.place}", details | peak.place.details
    check = CRITERIA[column].by_safety(found.status, note, safety, factor or 1, details)
    if factor:
        is_marginal = found.status != "unresolved" and peak.is_marginal
        return with_error(sheet, check, peak.error, is_marginal)
    note = f"its safety factor of {safety.value:.3g} is not assessed without {KEYS[column]}; {note}"
    unassessed = {"status": "info", "note": note, "limit": None, "utilisation": None}
    return with_error(sheet, check.model_copy(update=unassessed), peak.error, marginal=False)


def _static(
    sheet: Worksheet, goals: ServiceGoals, found: Assessed
) -> tuple[Figure, dict[str, float | str]]:
    sheet.topic = "Service: static strength"
    why = "greatest von Mises stress in service, with the centrifugal load"
    stress = sheet.take("service", "sigma_st", found.peak.stress, "MPa", why)
    return sheet.work(strength.static_safety, goals.reference_stress, stress), {
        "stress_mpa": stress
    }


def _fatigue(
    sheet: Worksheet, goals: ServiceGoals, found: Assessed
) -> tuple[Figure, dict[str, float | str]]:
    sheet.topic = "Service: fatigue"
    solution, node = found.analysis.solution, found.analysis.estimate.nodes[found.peak.goal.column]
    amplitudes, means = goals.cycle(solution, solution.stress.nodal[node, None])
    why = "half the range of the principal stress at the governing place"
    amplitude = sheet.take("service", "sigma_a", amplitudes[0], "MPa", why)
    mean = sheet.take("service", "sigma_mean", means[0], "MPa", "the middle of that range")
    why = f"revolutions in {goals.table.life_hours:,.0f} running hours"
    cycles = sheet.take("service", "N", goals.revolutions, why=why)
    allowed, equivalent = goals.strength_and_stress(
        sheet, amplitude, mean, solution.nodes.thickness[node]
    )
    return sheet.work(fatigue.fatigue_safety, allowed, equivalent), {
        "amplitude_mpa": amplitude,
        "mean_stress_mpa": mean,
        "cycles": cycles,
        "equivalent_stress_mpa": equivalent,
        "fatigue_strength_mpa": allowed,
    }

"""The static check where the beam formula decides inside 0.5R, as 6.3.1 allows."""

from dataclasses import replace

import numpy as np

from bladefem.checks import remedies
from bladefem.checks.blade.analysis import RuleAnalysis, converged, targets_of
from bladefem.checks.blade.beam_formula import (
    BEAM_TO_R_R,
    accepts_root,
    beam_stresses,
    beam_utilisation,
)
from bladefem.checks.blade.criteria import STATIC, Criterion
from bladefem.checks.blade.goals import Goal, RuleGoals, columns_of
from bladefem.checks.blade.peak import Peak, Place, highest
from bladefem.checks.blade.root.assessment import Root, deciding_at_root
from bladefem.checks.blade.static_criterion import static_check
from bladefem.checks.judge import noted, with_remedy
from bladefem.fem.error_estimate import estimate
from bladefem.fem.model import Workspace
from bladefem.results.check import Check
from bladefem.rules.blade import strength
from bladefem.rules.formula import Worksheet

ROOT_STRESS = Criterion("blade.root_stress", "Blade, root by finite elements", "6.3.1")


def outer_analysis(
    sheet: Worksheet, whole: RuleAnalysis, workspace: Workspace
) -> RuleAnalysis | None:
    """Converges the peaks outside 0.5R, if the beam formula is to decide inside it."""
    if whole.goals.case.rules.root_method != "beam-formula":
        return None
    if not beam_stresses(whole.goals.scaling):
        finding = "rules.root_method has no effect, because the root section lies outside 0.5R."
        sheet.notices.add("key_without_effect", finding, key="rules.root_method", subject="blade")
        return None
    goals = replace(whole.goals, from_r_R=BEAM_TO_R_R)
    return converged(goals, whole.model, targets_of(goals), workspace, whole.history)


def outer_part(whole: RuleAnalysis, goals: RuleGoals) -> RuleAnalysis | None:
    """Returns the peaks outside 0.5R on the meshes at hand, if the formula accepts the root."""
    if not accepts_root(goals):
        return None
    outside = replace(whole.goals, from_r_R=BEAM_TO_R_R)
    state = estimate(whole.history, outside)
    # The refinement adds allowances to its errors, which a new estimate lacks.
    errors = np.maximum(state.errors, whole.estimate.errors)
    return replace(whole, goals=outside, estimate=replace(state, errors=errors))


def deciding_analyses(
    whole: RuleAnalysis, outer: RuleAnalysis | None, root: Root | None, goals: RuleGoals
) -> list[tuple[RuleAnalysis, list[Goal]]]:
    """Pairs each analysis with those of the goals that it decides."""
    at_root = deciding_at_root(goals)
    pairs = [(outer, goals.static), (whole, at_root)] if outer else [(whole, goals.deciding)]
    if not outer and (part := outer_part(whole, goals)):
        pairs.append((part, goals.static))
    return [*pairs, (root.solved, at_root)] if root and root.solved else pairs


def static_checks(
    sheet: Worksheet, whole: RuleAnalysis, outer: RuleAnalysis, root: Root | None
) -> list[Check]:
    """Returns `blade.static`, and the finite-element stress at the root for information."""
    goals, check = whole.goals, static_check(sheet, outer)
    utilisation = beam_utilisation(goals)
    governs = utilisation > (check.utilisation or 0) and check.status != "unresolved"
    if not (governs or (utilisation > 1 and check.status == "unresolved")):
        check = noted(
            check,
            f"inside 0.5R, the beam formula (Eq. 41) gives a utilisation of {utilisation:.2f}",
        )
        return [check, _root_stress(sheet, whole, outer, root)]
    stress = sheet.take(
        "6.3.1",
        "sigma_st",
        utilisation * goals.allowable,
        "MPa",
        "Blade stress inside 0.5R, by the beam formula (Eq. 41)",
    )
    check = STATIC.by_safety(
        "pass" if utilisation <= 1 else "fail",
        "the beam formula governs, inside 0.5R; further out, finite elements give a utilisation "
        f"of {check.utilisation:.2f}",
        sheet.work(strength.static_safety, goals.reference_stress, stress),
        goals.case.inputs.edition.static_safety,
        {"stress_mpa": stress, "method": "beam"},
    )
    remedy = f"needs a root that is {remedies.rounded(utilisation**0.5)} times as thick"
    return [with_remedy(check, remedy), _root_stress(sheet, whole, outer, root)]


def _root_stress(
    sheet: Worksheet, whole: RuleAnalysis, outer: RuleAnalysis, root: Root | None
) -> Check:
    goals, with_fillet = whole.goals, root.with_fillet() if root else None
    peaks = [_inner_peak(each) for each in (whole, with_fillet) if each]
    peak, why = highest(peaks), "Maximum von Mises stress inside 0.5R, by finite elements"
    stress = sheet.take("6.3.1", "sigma_FE", peak.stress, "MPa", why)
    note = f"{stress:.0f} MPa in {peak}"
    if not (whole.solution.includes_root or with_fillet):
        note += ", not including the higher stress in the fillet"
    # A peak just inside 0.5R can belong to both, and `blade.static` then fails on it.
    further_out = highest(outer.static)
    is_counted = not further_out.is_within_limit and peak.utilisation <= further_out.upper
    if not (peak.is_within_limit or is_counted):
        sheet.notices.add(
            "root_by_beam",
            f"The finite elements give {note}, which is above the limit of {goals.allowable:.0f} "
            "MPa. This stress is not included in the verdict, because rules.root_method is "
            '"beam-formula".',
        )
    safety = sheet.work(strength.static_safety, goals.reference_stress, stress)
    limit, details = goals.case.inputs.edition.static_safety, peak.place.details
    return ROOT_STRESS.by_safety("info", note, safety, limit, {"stress_mpa": stress, **details})


def _inner_peak(analysis: RuleAnalysis) -> Peak:
    static, nodes = analysis.goals.static, analysis.solution.nodes
    inner = analysis.estimate.fields[:, columns_of(static)] * (nodes.r_R < BEAM_TO_R_R)[:, None]
    node, column = divmod(int(inner.argmax()), len(static))
    return Peak(static[column], float(inner.max()), Place.of(nodes, node))

"""Writes the assessment of the root under the rule's loads as the check `blade.root`."""

from bladefem.checks.blade.beam_formula import beam_utilisation
from bladefem.checks.blade.criteria import Criterion, note_not_converged, with_error
from bladefem.checks.blade.goals import Goal, RuleGoals
from bladefem.checks.blade.peak import Peak, are_marginal, highest
from bladefem.checks.blade.root.assessment import Finding, Root
from bladefem.checks.blade.root.trials import Remedies
from bladefem.results.check import Check, Status
from bladefem.rules.formula import Worksheet

ROOT = Criterion("blade.root", "Blade, root fillet", "6.3.2, 6.3.3")
GIVE_IT = "Give the actual fillet as blade.fillet."


def root_check(sheet: Worksheet, root: Root) -> Check:
    sheet.topic = "Root fillet"
    goals, finding, radius = root.sections.goals, root.under_rule_loads(), root.assumed_radius
    if finding.basis == "unmeasured":
        why = f"the drawn fillet could not be measured: {finding.cause}"
        return _unresolved(
            sheet, why, f"{GIVE_IT} Alternatively, export the CAD file with a finer tolerance."
        )
    fillet = "the fillet in the hexahedral model"
    if radius is not None:
        sheet.take(
            "6.3.2",
            "R (fillet)",
            1000 * radius,
            "mm",
            "Assumed fillet radius, chosen so that the fillet ends at the root section",
        )
        fillet = f"an assumed fillet radius of {1000 * radius:.3g} mm"
    if finding.basis == "beam":
        utilisation = beam_utilisation(goals)
        note = "the root is accepted by the beam formula"
        return _check(sheet, goals, goals.static[0], utilisation, "pass", note, {"method": "beam"})
    if finding.basis == "failed":
        why = f"the root with {fillet} could not be analysed: {finding.cause}"
        return _unresolved(sheet, why, GIVE_IT)
    if finding.basis in ("factor", "coarse mesh"):
        return _estimated(sheet, goals, finding, fillet)
    if finding.remedies:
        return _too_weak(sheet, goals, finding, finding.remedies, fillet)
    lead = f"with {fillet}"
    if finding.status == "unresolved" and radius is not None:
        worst = max(finding.peaks, key=lambda peak: (not peak.is_reliable, peak.error))
        note_not_converged(sheet, "peak stress in the root fillet", worst, goals.case)
        lead = f"the stress did not converge {lead}"
    marginal = finding.status != "unresolved" and are_marginal(finding.peaks)
    return _of_peak(sheet, goals, highest(finding.peaks), finding.status, lead, marginal)


def _estimated(sheet: Worksheet, goals: RuleGoals, finding: Finding, fillet: str) -> Check:
    peak = max(finding.peaks, key=lambda peak: peak.upper)
    basis, where, details = "a coarse mesh", str(peak), peak.place.details
    if finding.basis == "factor":
        basis, where, details = "a stress concentration factor", peak.goal.name, {}
    note = f"conservative estimate from {basis}, with {fillet}: {where}"
    check = _check(sheet, goals, peak.goal, peak.upper, "pass", note, details)
    return check.model_copy(update={"is_bound": True})


def _too_weak(
    sheet: Worksheet, goals: RuleGoals, finding: Finding, remedies: Remedies, fillet: str
) -> Check:
    advice = _advice(remedies)
    if finding.basis == "no room":
        return _unresolved(sheet, "the root section leaves no room for a fillet", advice)
    peak = highest(finding.peaks)
    sheet.notices.add(
        "root_needs_fillet",
        f"No root fillet was given, so the root was checked with {fillet}. With that radius, the "
        f"root does not pass: its utilisation is {peak.utilisation:.2f}, and the limit is 1. "
        f"{advice}",
    )
    if remedies.hopeless:
        return _of_peak(
            sheet, goals, remedies.hopeless, finding.status, "even with the most favourable fillet"
        )
    check = _of_peak(sheet, goals, peak, finding.status, f"{advice} With {fillet}")
    if not remedies.searched:
        return check
    details = check.details | {"compound_passes": "yes" if remedies.compound else "no"}
    if remedies.radius:
        details["passing_radius_m"] = remedies.radius
    return check.model_copy(update={"details": details})


def _advice(remedies: Remedies) -> str:
    passing = []
    if remedies.radius:
        metres = float(f"{remedies.radius:.3g}")
        passing.append(
            f"a single radius of at least {1000 * metres:g} mm (blade.fillet_radius_m = {metres:g})"
        )
    if remedies.compound:
        passing.append("a compound fillet")
    if passing:
        return f"{GIVE_IT} The root would pass with {', or with '.join(passing)}."
    if remedies.hopeless:
        return (
            "The root is too thin: it would not pass with any blade.fillet, whether single-radius "
            "or compound."
        )
    if not remedies.searched:
        return f"{GIVE_IT} To find a fillet that would pass, check this case on its own."
    return f"{GIVE_IT} Neither a single-radius nor a compound fillet is certain to pass."


def _unresolved(sheet: Worksheet, why: str, advice: str) -> Check:
    sheet.notices.add(
        "root_not_assessed", f"The root could not be assessed, because {why}. {advice}"
    )
    return ROOT.check("unresolved", why)


def _of_peak(
    sheet: Worksheet,
    goals: RuleGoals,
    peak: Peak,
    status: Status,
    lead: str,
    marginal: bool = False,
) -> Check:
    note, details = f"{lead}: {peak}", peak.place.details
    check = _check(sheet, goals, peak.goal, peak.utilisation, status, note, details)
    return with_error(sheet, check, peak.error, marginal)


def _check(
    sheet: Worksheet,
    goals: RuleGoals,
    goal: Goal,
    utilisation: float,
    status: Status,
    note: str,
    details: dict[str, float | str],
) -> Check:
    edition = goals.case.inputs.edition
    if goal.kind == "fatigue":
        clause, limit = "6.3.3", edition.fatigue_safety
    else:
        clause, limit = "6.3.2", edition.static_safety
        why = "Maximum von Mises stress in the root fillet"
        stress = sheet.take(clause, "sigma_st (fillet)", utilisation * goals.allowable, "MPa", why)
        details = details | {"stress_mpa": stress}
    safety = sheet.enter(
        clause, "S (fillet)", limit / utilisation, why="Safety factor in the root fillet"
    )
    return ROOT.by_safety(status, note, safety, limit, details).model_copy(
        update={"clause": clause}
    )

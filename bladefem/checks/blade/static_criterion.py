"""The static check of 6.3.2, from a finished analysis."""

import numpy as np

from bladefem.case.model import Case
from bladefem.checks import remedies
from bladefem.checks.blade.analysis import RuleAnalysis
from bladefem.checks.blade.beam_formula import BEAM_TO_R_R, beam_utilisation
from bladefem.checks.blade.criteria import STATIC, note_not_converged, with_error
from bladefem.checks.blade.goals import columns_of
from bladefem.checks.blade.peak import Peak, are_marginal, highest
from bladefem.checks.judge import with_remedy
from bladefem.results.check import Check, Status
from bladefem.rules.blade import strength
from bladefem.rules.blade.loads import load_cases
from bladefem.rules.formula import Worksheet


def static_check(sheet: Worksheet, analysis: RuleAnalysis) -> Check:
    case, peaks = analysis.goals.case, analysis.static
    failing = [peak for peak in peaks if peak.status == "fail"]
    unsettled = [peak for peak in peaks if not peak.is_reliable]
    status: Status = "fail" if failing else "unresolved" if unsettled else "pass"
    worst = highest(failing or peaks)
    stress, note, why = worst.stress, str(worst), f"Maximum von Mises stress, in {worst.goal.name}"
    is_whole = not (unsettled or analysis.goals.from_r_R)
    by_beam = _with_root_by_beam(analysis) if failing and is_whole else np.inf
    if by_beam <= 1:
        sheet.notices.add(
            "root_by_beam",
            f"The finite elements give {stress:.0f} MPa ({note}), which is above the limit. "
            "This edition accepts the root by the beam formula instead.",
        )
        status, note = "pass", "the root is accepted by the beam formula"
        stress = by_beam * analysis.goals.allowable
        why = "Blade stress, the greater of Eq. 41 and the von Mises stress outside 0.5R"
    elif by_beam < worst.utilisation:
        note += f"; with the beam formula inside 0.5R, the utilisation is {by_beam:.2f}"
    if unsettled:  # the check's note names them all
        first = highest(unsettled)
        note_not_converged(sheet, f"peak stress of {first.goal.name}", first, case)
    if status == "unresolved":
        note = "; ".join(f"{peak.goal.name} did not converge ({peak.place})" for peak in unsettled)
    _note_astern_load(sheet, case, worst)
    sheet.topic = "Static strength"
    material = case.material
    reference = sheet(strength.reference_stress_2, material.yield_mpa, material.tensile_mpa)
    sheet.take("6.3.2", "sigma_st", stress, "MPa", why)
    safety = sheet.work(strength.static_safety, reference, stress)
    details = {"load_case": worst.goal.key, "stress_mpa": stress, **worst.place.details}
    check = STATIC.by_safety(status, note, safety, case.inputs.edition.static_safety, details)
    if not unsettled:
        # The stresses do not depend on the strength. A finer mesh may find them a little higher.
        needed = reference * min(max(peak.upper for peak in peaks), by_beam)
        what = (
            "a material with a reference strength σ_ref2 (the lesser of 0.7 × tensile and 0.6 × "
            "yield + 0.4 × tensile strength)"
        )
        remedy = remedies.at_least(what, needed, "MPa")
        check = with_remedy(check, f"{remedy}, {remedies.BY_SIZING}")
    return with_error(sheet, check, worst.error, status != "unresolved" and are_marginal(peaks))


def _note_astern_load(sheet: Worksheet, case: Case, worst: Peak) -> None:
    by_default = "propeller.reversing" in case.assumed
    if worst.goal.key == "5" and by_default and case.propeller.pitch_control == "controllable":
        finding = "Load case 5 governs, but it applies only if the shaft turns astern."
        sheet.notices.add("astern_load_governs", finding)


def _with_root_by_beam(analysis: RuleAnalysis) -> float:
    """Returns the utilisation with Eq. 41 inside 0.5R, or infinity if that is not allowed."""
    goals, state, solution = analysis.goals, analysis.estimate, analysis.solution
    if not goals.case.inputs.edition.beam_accepts_root:
        return np.inf
    outside, static = solution.outside(BEAM_TO_R_R), columns_of(goals.static)
    # These peaks did not drive the mesh, so their local error is added.
    outer = (state.fields + state.doubts.sum(axis=0))[outside][:, static].max()
    return max(float(outer), beam_utilisation(goals))


def what_if_checks(analysis: RuleAnalysis) -> list[Check]:
    """Reports the static utilisation with Fb taken from the research formula."""
    loading = analysis.goals.scaling.loading
    if not (Fb := loading.loads.what_if_fb_kn):
        return []
    others = load_cases(loading.propulsor, Fb, loading.loads.ff_kn)
    scales = [other.force / own.force for other, own in zip(others, loading.cases, strict=True)]
    utilisation = max(
        p.utilisation * scale for p, scale in zip(analysis.static, scales, strict=True)
    )
    limit = loading.propulsor.edition.static_safety
    return [
        Check(
            id="blade.what_if",
            title="Blade, what if (not a rule load)",
            clause="DNV Eq. 1",
            status="info",
            value=limit / utilisation,
            limit=limit,
            utilisation=utilisation,
            note=(
                f"static strength with F_b = {Fb:.0f} kN instead of the rule's "
                f"{loading.loads.fb_kn:.0f} kN"
            ),
        )
    ]

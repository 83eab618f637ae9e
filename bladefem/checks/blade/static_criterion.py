"""The static check of 6.3.2, from a finished analysis."""

import numpy as np

from bladefem.checks import remedies
from bladefem.checks.blade.analysis import BladeAnalysis
from bladefem.checks.blade.beam_formula import beam_stresses
from bladefem.checks.blade.criteria import STATIC, unsettled_warning, with_error
from bladefem.checks.judge import with_remedy
from bladefem.results.check import Check, Status
from bladefem.rules.blade import strength
from bladefem.rules.blade.loads import load_cases
from bladefem.rules.formula import Worksheet


def static_check(sheet: Worksheet, analysis: BladeAnalysis) -> Check:
    scaling, count = analysis.goals.scaling, analysis.goals.fatigue_column
    material, numbers = scaling.case.material, [c.number for c in scaling.loading.cases]
    peaks, settled = analysis.estimate.peaks[:count], analysis.settled[:count]
    failing = [i for i in range(count) if settled[i] and not peaks[i] <= 1]
    unsettled = [i for i in range(count) if not settled[i]]
    status: Status = "fail" if failing else "unresolved" if unsettled else "pass"
    worst = max(failing or range(count), key=lambda i: peaks[i])
    place = analysis.place(worst)
    note = f"load case {numbers[worst]}, {place}"
    stress = float(peaks[worst]) * analysis.goals.allowable
    why = f"von Mises stress in load case {numbers[worst]}"
    if failing and not unsettled and (accepted := _with_root_by_beam(analysis)):
        sheet.warnings.append(
            f"finite elements give {stress:.0f} MPa ({note}), over the limit; "
            "this edition accepts the root by the beam formula"
        )
        status, stress, note = "pass", accepted, "the root is accepted by the beam formula"
        why = "the greater of Eq. 41 and the von Mises stress outside 0.5R"
    for i in unsettled:
        sheet.warnings.append(
            unsettled_warning(f"the peak stress of load case {numbers[i]}", analysis, i)
        )
    if status == "unresolved":
        note = "; ".join(
            f"load case {numbers[i]} did not settle, {analysis.place(i)}" for i in unsettled
        )
    sheet.topic = "Static strength"
    reference = sheet(strength.reference_stress_2, material.yield_mpa, material.tensile_mpa)
    sheet.take("6.3.2", "sigma_st", stress, "MPa", why)
    safety = sheet.work(strength.static_safety, reference, stress)
    details = {"load_case": str(numbers[worst]), "stress_mpa": stress, **place.details}
    limit = scaling.loading.propulsor.edition.static_safety
    marginal = status != "unresolved" and _static_is_marginal(analysis)
    check = STATIC.by_safety(status, note, safety, limit, details)
    if not unsettled:
        # The stresses do not depend on the strength. A finer mesh may find them a little higher.
        needed = reference * (peaks * (1 + analysis.estimate.errors[:count])).max()
        what = "a material with σref2, the lesser of 0.7 tensile and 0.6 yield + 0.4 tensile,"
        remedy = remedies.at_least(what, needed, "MPa")
        check = with_remedy(check, f"{remedy}, {remedies.BY_SIZING}")
    return with_error(sheet, check, analysis.estimate.errors[worst], marginal)


def _with_root_by_beam(analysis: BladeAnalysis) -> float | None:
    """The stress that decides if Eq. 41 answers for all inside 0.5R, provided that it passes."""
    goals, state, solution = analysis.goals, analysis.estimate, analysis.solution
    if not goals.scaling.case.inputs.edition.beam_accepts_root:
        return None
    outside, count = solution.outside(0.5), goals.fatigue_column
    # These peaks did not drive the mesh, so their local error is added.
    outer = (state.fields + state.doubts.sum(axis=0))[outside, :count].max() * goals.allowable
    stress = max(float(outer), *(beam_stresses(goals.scaling) or [np.inf]))
    return stress if stress <= goals.allowable else None


def _static_is_marginal(analysis: BladeAnalysis) -> bool:
    count, state = analysis.goals.fatigue_column, analysis.estimate
    clearly_fails = (state.peaks * (1 - state.errors))[:count].max() > 1
    return any(analysis.marginal[:count]) and not clearly_fails


def what_if_checks(analysis: BladeAnalysis) -> list[Check]:
    """The static utilisation if Fb were the research formula's."""
    loading = analysis.goals.scaling.loading
    if not (Fb := loading.loads.what_if_fb_kn):
        return []
    others = load_cases(loading.propulsor, Fb, loading.loads.ff_kn)
    scales = [other.force / own.force for other, own in zip(others, loading.cases, strict=True)]
    utilisation = float((analysis.estimate.peaks[: len(scales)] * scales).max())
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
            note=f"static, with Fb = {Fb:.0f} kN in place of the rule's {loading.loads.fb_kn:.0f}",
        )
    ]

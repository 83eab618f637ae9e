"""The static, fatigue and beam checks of 6.3, from a finished analysis."""

import numpy as np

from bladefem.checks.blade_analysis import BladeAnalysis
from bladefem.checks.blade_fatigue import BladeFatigue
from bladefem.checks.blade_results import describe, place_of
from bladefem.checks.loads import root_sections
from bladefem.checks.records import Check, Status, not_checked
from bladefem.checks.stressing import Stressing
from bladefem.rules import blade_strength as strength
from bladefem.rules import spectrum
from bladefem.rules.formula import Worksheet

STATIC = {"id": "blade.static", "title": "Blade, static", "clause": "6.3.2"}
FATIGUE = {"id": "blade.fatigue", "title": "Blade, fatigue", "clause": "6.3.3"}
BEAM = {"id": "blade.beam", "title": "Blade, beam formula", "clause": "6.3.1"}


def unresolved_checks(reason: str) -> list[Check]:
    return [
        Check.model_validate({**c, "status": "unresolved", "note": reason})
        for c in (STATIC, FATIGUE)
    ]


def static_check(sheet: Worksheet, analysis: BladeAnalysis) -> Check:
    stressing, count = analysis.goals.stressing, analysis.goals.fatigue_column
    material, numbers = stressing.case.blade_parts()[1], [c.number for c in stressing.loading.cases]
    peaks, settled = analysis.estimate.peaks[:count], analysis.settled[:count]
    failing = [i for i in range(count) if settled[i] and not peaks[i] <= 1]
    unsettled = [i for i in range(count) if not settled[i]]
    status: Status = "fail" if failing else "unresolved" if unsettled else "pass"
    worst = max(failing or range(count), key=lambda i: peaks[i])
    place = place_of(analysis, worst)
    note = f"load case {numbers[worst]}, {describe(place)}"
    for i in unsettled:
        sheet.warnings.append(_unsettled(f"the peak stress of load case {numbers[i]}", analysis, i))
    if status == "unresolved":
        note = "; ".join(
            f"load case {numbers[i]} did not settle, {describe(place_of(analysis, i))}"
            for i in unsettled
        )
    sheet.topic = "Static strength"
    reference = sheet(strength.reference_stress_2, material.yield_mpa, material.tensile_mpa)
    stress = float(peaks[worst]) * analysis.goals.allowable
    sheet.take(
        "6.3.1", "sigma_st", stress, "MPa", f"von Mises stress in load case {numbers[worst]}"
    )
    sheet(strength.static_safety, reference, stress)
    details = {"load_case": str(numbers[worst]), "stress_mpa": stress, **place}
    limit = stressing.loading.propulsor.edition.static_safety
    marginal = status != "unresolved" and _static_is_marginal(analysis)
    return _safety_check(sheet, STATIC, status, limit, analysis, worst, note, details, marginal)


def _static_is_marginal(analysis: BladeAnalysis) -> bool:
    count, state = analysis.goals.fatigue_column, analysis.estimate
    clearly_fails = (state.peaks * (1 - state.errors))[:count].max() > 1
    return any(analysis.marginal[:count]) and not clearly_fails


def fatigue_check(sheet: Worksheet, analysis: BladeAnalysis) -> Check:
    goals, column = analysis.goals, analysis.goals.fatigue_column
    sheet.topic = "Fatigue"
    exempt = goals.fatigue.exempt(sheet)
    worked = goals.fatigue.work_out(sheet, analysis.solution, int(analysis.estimate.nodes[column]))
    place, peak = place_of(analysis, column), float(analysis.estimate.peaks[column])
    note = f"load cases {worked['load_cases']}, {describe(place)}"
    limit = goals.stressing.loading.propulsor.edition.fatigue_safety
    paired = [i for i, c in enumerate(goals.stressing.loading.cases) if c.number != 5]
    status: Status = "pass" if peak <= 1 else "fail"
    if exempt:
        status, note = "not_required", f"exempt by Eq. 43; {note}"
        if peak > 1:
            sheet.warnings.insert(
                0,
                f"FATIGUE: Eq. 43 exempts this blade, yet its safety factor computes to "
                f"{limit / peak:.2f}, below {limit:g}",
            )
    elif not all(analysis.settled[i] for i in [*paired, column]):
        status, note = "unresolved", f"did not settle; {note}"
        if not analysis.settled[column]:
            sheet.warnings.append(_unsettled("the fatigue utilisation", analysis, column))
    _compare_immersion(sheet, analysis, status)
    marginal = status in ("pass", "fail") and analysis.marginal[column]
    return _safety_check(
        sheet, FATIGUE, status, limit, analysis, column, note, worked | place, marginal
    )


def _compare_immersion(sheet: Worksheet, analysis: BladeAnalysis, status: Status) -> None:
    stressing = analysis.goals.stressing
    depth = stressing.case.inputs.propeller.shaft_depth_m
    assert depth is not None
    Nice = spectrum.ice_cycles(Worksheet(), stressing.loading.propulsor, depth, baltic_form=True)
    other, solution = BladeFatigue(stressing, Nice), analysis.solution
    if status in ("pass", "not_required") and not other.exempt(Worksheet()):
        peak = other.utilisation(solution, solution.stress.nodal)[solution.judged].max()
        if peak > 1:
            sheet.warnings.append(
                f"with the Baltic form of Eq. 18 (rules.immersion = baltic), Nice is {Nice:.3g} "
                f"and fatigue fails at a utilisation of {peak:.2f}"
            )


def beam_stresses(stressing: Stressing) -> list[float]:
    """Eq. 41 from the root section to 0.5R; nothing if the root section lies further out."""
    solid, _, root = stressing.case.blade_parts()
    force = max(stressing.loading.loads.fb_kn, stressing.loading.loads.ff_kn)
    return [
        strength.beam_stress(
            strength.DEFAULT_BEAM_FACTOR,
            strength.bending_moment(r, solid.blade.radius, force),
            c,
            t,
        )
        for r, c, t in root_sections(solid.blade, root)
        if root <= 0.5
    ]


def beam_check(sheet: Worksheet, analysis: BladeAnalysis) -> Check:
    stressing = analysis.goals.stressing
    solid, material, root = stressing.case.blade_parts()
    if not (stresses := beam_stresses(stressing)):
        return not_checked(**BEAM, why="the root section lies outside 0.5R")
    sheet.topic = "Beam formula"
    sheet.uses("beam")
    R, force = solid.blade.radius, max(stressing.loading.loads.fb_kn, stressing.loading.loads.ff_kn)
    sections = root_sections(solid.blade, root)
    r, c, t = sections[int(np.argmax(stresses))]
    moment = sheet(strength.bending_moment, r, R, force)
    stress = sheet(strength.beam_stress, strength.DEFAULT_BEAM_FACTOR, moment, c, t)
    reference = strength.reference_stress_2(material.yield_mpa, material.tensile_mpa)
    safety = sheet(strength.static_safety, reference, stress)
    equation = str(sheet.figures[-1])

    radii = abs(analysis.solution.mesh.along(0) - root)
    static = analysis.estimate.fields[radii <= radii.min() + 1e-9, : analysis.goals.fatigue_column]
    found = float(static.max()) * analysis.goals.allowable
    sheet.take("6.3.1", "sigma_FE", found, "MPa", "greatest von Mises stress on the root section")
    root_moment = strength.bending_moment(sections[0][0], R, force)
    C1 = sheet(strength.actual_beam_factor, found, root_moment, *sections[0][1:])
    limit = stressing.loading.propulsor.edition.static_safety
    return Check.model_validate(
        BEAM
        | {
            "status": "info",
            "value": safety,
            "limit": limit,
            "utilisation": limit / safety,
            "equation": equation,
            "note": f"{stress:.0f} MPa at r/R {r / R:.2f}; finite elements give {found:.0f} MPa at "
            f"the root section, so C1 = {C1:.2f}",
            "details": {"stress_mpa": stress, "r_R": r / R, "fe_root_stress_mpa": found, "c1": C1},
        }
    )


def _safety_check(
    sheet: Worksheet,
    names: dict[str, str],
    status: Status,
    limit: float,
    analysis: BladeAnalysis,
    column: int,
    note: str,
    details: dict[str, float | str],
    marginal: bool,
) -> Check:
    """From the sheet's last figure, which is the safety factor."""
    safety, error = sheet.figures[-1], 100 * float(analysis.estimate.errors[column])
    if marginal:
        sheet.warnings.append(
            f"{names['id']} is marginal: its utilisation of {limit / safety.value:.3f} is within "
            f"its own error ({error:.2f} %) of the limit"
        )
    return Check(
        id=names["id"],
        title=names["title"],
        clause=names["clause"],
        status=status,
        value=safety.value,
        limit=limit,
        utilisation=limit / safety.value,
        equation=str(safety),
        note=note,
        error_pct=error,
        marginal=marginal,
        details=details,
    )


def _unsettled(what: str, analysis: BladeAnalysis, column: int) -> str:
    settings = analysis.goals.stressing.case.inputs.mesh
    remedy = "use more elements" if settings.fixed_cells else "raise mesh.max_unknowns"
    return (
        f"{what} did not settle ({describe(place_of(analysis, column))}): its error is "
        f"{100 * analysis.estimate.errors[column]:.2f} %, over the tolerance of "
        f"{settings.tolerance_pct:g} %; look at the blade there, or {remedy}"
    )

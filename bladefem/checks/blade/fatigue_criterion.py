"""The fatigue check of 6.3.3, from a finished analysis."""

from bladefem.checks import remedies
from bladefem.checks.blade.analysis import BladeAnalysis, Utilisations
from bladefem.checks.blade.criteria import FATIGUE, Criterion, unsettled_warning, with_error
from bladefem.checks.blade.fatigue import BladeFatigue, DnvFatigue, fatigue_of
from bladefem.checks.blade.load_scaling import LoadScaling
from bladefem.checks.judge import with_remedy
from bladefem.checks.loads import rule_loads, uses_corrected_immersion
from bladefem.results.check import Check, Status
from bladefem.rules.blade import spectrum
from bladefem.rules.formula import Worksheet


def fatigue_check(sheet: Worksheet, analysis: BladeAnalysis) -> Check:
    goals, column = analysis.goals, analysis.goals.fatigue_column
    sheet.topic = "Fatigue"
    exempt = goals.fatigue.in_edition and goals.fatigue.exempt(sheet)
    node = int(analysis.estimate.nodes[column])
    safety, worked = goals.fatigue.work_out(sheet, analysis.solution, node)
    place, peak = analysis.place(column), float(analysis.estimate.peaks[column])
    note = f"load cases {worked['load_cases']}, {place}"
    limit = goals.scaling.loading.propulsor.edition.fatigue_safety
    paired = [i for i, c in enumerate(goals.scaling.loading.cases) if c.number != 5]
    status: Status = "pass" if peak <= 1 else "fail"
    if not goals.fatigue.decides:
        why = "exempt by Eq. 43" if exempt else "no criterion in this edition"
        status, note = "not_required" if exempt else "info", f"{why}; {note}"
        if peak > 1:
            sheet.warnings.insert(
                0,
                f"FATIGUE: {'Eq. 43 exempts this blade' if exempt else why}, "
                f"yet its safety factor computes to "
                f"{limit / peak:.2f}, below {limit:g}",
            )
    elif not all(analysis.settled[i] for i in [*paired, column]):
        status, note = "unresolved", f"did not settle; {note}"
        if not analysis.settled[column]:
            sheet.warnings.append(unsettled_warning("the fatigue utilisation", analysis, column))
    _compare_immersion(sheet, analysis, status)
    criterion = FATIGUE
    if isinstance(goals.fatigue, DnvFatigue):
        criterion = Criterion(FATIGUE.id, "Blade, fatigue (DNV paper)", "DNV 5.2.2")
        note = f"Miner's sum is {worked['miner_sum']:.2g}; {note}"
        _compare_with_rule(sheet, analysis)
    marginal = status in ("pass", "fail") and analysis.marginal[column]
    check = criterion.by_safety(status, note, safety, limit, worked | place.details)
    if status == "fail" and (lighter := _highest_class_met(analysis)):
        check = with_remedy(check, f"needs rules.ice_class {lighter}, {remedies.BY_SIZING}")
    return with_error(sheet, check, analysis.estimate.errors[column], marginal)


def _highest_class_met(analysis: BladeAnalysis) -> str | None:
    """In fatigue alone. The peak may move with the loads, so it gets the greatest error."""
    case = analysis.goals.scaling.case
    error = (analysis.estimate.errors + analysis.measuring_error).max()
    for name in case.inputs.edition.classes:
        fatigue = Utilisations(LoadScaling(case, rule_loads(Worksheet(), case, name))).fatigue
        if not fatigue.decides or fatigue.peak(analysis.solution) * (1 + error) <= 1:
            return name
    return None


def _compare_immersion(sheet: Worksheet, analysis: BladeAnalysis, status: Status) -> None:
    scaling = analysis.goals.scaling
    if uses_corrected_immersion(scaling.case):
        return
    depth = scaling.case.propeller.shaft_depth
    Nice = spectrum.ice_cycles(Worksheet(), scaling.loading.propulsor, depth)
    other = fatigue_of(scaling, Nice)
    if status in ("pass", "not_required") and other.decides:
        peak = other.peak(analysis.solution)
        if peak > 1:
            sheet.warnings.append(
                f"with Eq. 18 as Corr.1 corrected it, Nice is {Nice:.3g} "
                f"and fatigue fails at a utilisation of {peak:.2f}"
            )


def _compare_with_rule(sheet: Worksheet, analysis: BladeAnalysis) -> None:
    rule = BladeFatigue(analysis.goals.scaling, analysis.goals.fatigue.Nice)
    peak = rule.peak(analysis.solution)
    outcome = f"gives a utilisation of {peak:.2f}" if rule.decides else "requires nothing"
    fails = "FATIGUE FAILS BY THE RULE: " if rule.decides and peak > 1 else ""
    sheet.warnings.append(f"{fails}the DNV paper's method replaces the rule's own, which {outcome}")

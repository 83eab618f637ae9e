"""Judges the single radius that ends at the root section, where the case states no fillet."""

from dataclasses import dataclass

import numpy as np

from bladefem.case.root_source import LEAST_RADIUS
from bladefem.checks.blade.analysis import BladeAnalysis, Progress, Utilisations
from bladefem.checks.blade.beam_formula import beam_stresses
from bladefem.checks.blade.criteria import Criterion, unsettled_warning, with_error
from bladefem.checks.blade.root.bound import upper_bounds
from bladefem.checks.blade.root.trials import Remedies, Trial, Trials
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.errors import AnalysisError
from bladefem.geometry.fillet import Fillet
from bladefem.results.check import Check, Status
from bladefem.rules.formula import Worksheet

ROOT = Criterion("blade.root", "Blade, root fillet", "6.3.2, 6.3.3")


@dataclass(frozen=True, eq=False)
class RootOutcome:
    check: Check
    plain: BladeAnalysis  # the block that it starts from
    solved: BladeAnalysis | None = None  # on the radius that ends at the root section


def deciding_columns(goals: Utilisations) -> list[int]:
    """The load cases, unless the edition accepts this root by the beam formula; then fatigue."""
    scaling = goals.scaling
    by_beam = max(beam_stresses(scaling), default=np.inf) <= goals.allowable
    waived = scaling.case.inputs.edition.beam_accepts_root and by_beam
    static = [] if waived else list(range(goals.fatigue_column))
    return [*static, goals.fatigue_column] if goals.fatigue.decides else static


def check_root(
    sheet: Worksheet, plain: BladeAnalysis, progress: Progress, shared: SolutionCache | None
) -> RootOutcome:
    sheet.topic = "Root fillet"
    shape, goals = plain.model.shape, plain.goals
    if shape.unmeasured:
        why = f"the drawn fillet could not be measured: {shape.unmeasured}"
        advice = "state it as blade.fillet, or export a CAD file finer"
        return RootOutcome(_unresolved(sheet, why, advice), plain)
    radius = (plain.model.root_section_r_R - shape.blade.hub_r_R) * shape.blade.radius
    sheet.take("6.3.2", "R (fillet)", 1000 * radius, "mm", "it ends at the root section")
    columns = deciding_columns(goals)
    if not columns:
        return RootOutcome(_by_beam(sheet, goals), plain)
    bounds = upper_bounds(plain, goals)
    if bounds is not None and bounds[columns].max() <= 1:
        column = max(columns, key=lambda column: bounds[column])
        note = f"a bound, not a solution, for {_named(radius)}; {goals.named(column)}"
        check = _check(sheet, goals, column, float(bounds[column]), "pass", note, {})
        return RootOutcome(check.model_copy(update={"is_bound": True}), plain)
    try:
        return _solved(sheet, Trials(plain, columns, progress, shared), radius)
    except (AnalysisError, MemoryError) as error:
        why = f"{_named(radius)} could not be analysed: {str(error) or 'out of memory'}"
        return RootOutcome(_unresolved(sheet, why, "state the true one as blade.fillet"), plain)


def check_known_fillet(sheet: Worksheet, block: BladeAnalysis) -> RootOutcome:
    """For a solid that lacks the fillet, or a hub beneath it: the block has both."""
    sheet.topic = "Root fillet"
    if not (columns := deciding_columns(block.goals)):
        return RootOutcome(_by_beam(sheet, block.goals), block, block)
    trial = Trial(block, columns)
    status: Status = "pass" if trial.utilisation <= 1 else "fail"
    check = _of_trial(sheet, trial, status if trial.settled else "unresolved", "by the block")
    marginal = trial.settled and any(block.marginal[column] for column in columns)
    return RootOutcome(
        with_error(sheet, check, block.estimate.errors[trial.column], marginal), block, block
    )


def _solved(sheet: Worksheet, trials: Trials, radius: float) -> RootOutcome:
    # No sharper corner can be solved, and one that has no bound on its stress never passes.
    solvable = max(radius, LEAST_RADIUS * trials.thickness)
    trial = trials.rough(Fillet.single(solvable))
    if solvable == radius and not trial.surely_fails:
        if trial.surely_passes and all(trials.plain.settled[c] for c in trial.columns):
            return RootOutcome(_with_its_error(sheet, trial, radius), trials.plain, trial.analysis)
        trial = trials.refined(trial, Fillet.single(radius))
    analysis, column = trial.analysis, trial.column
    if trial.utilisation <= 1 and solvable == radius:
        if trial.settled:
            check = _of_trial(sheet, trial, "pass", _named(radius))
            marginal = any(analysis.marginal[column] for column in trial.columns)
            check = with_error(sheet, check, analysis.estimate.errors[column], marginal)
            return RootOutcome(check, trials.plain, analysis)
        worst = max(trial.columns, key=lambda column: analysis.estimate.errors[column])
        sheet.warnings.append(unsettled_warning("the peak in the root's fillet", analysis, worst))
        check = _of_trial(sheet, trial, "unresolved", f"did not settle with {_named(radius)}")
        return RootOutcome(check, trials.plain, analysis)
    remedies = trials.remedies(solvable, trial.utilisation)
    advice = _advice(remedies)
    if solvable != radius:
        why = "the root section leaves no room for a fillet"
        return RootOutcome(_unresolved(sheet, why, advice), trials.plain)
    sheet.warnings.append(
        f"the case states no fillet, and {_named(radius)}, which ends at the root section, has a "
        f"utilisation of {trial.utilisation:.2f}; {advice}"
    )
    if remedies.hopeless:
        check = _of_trial(sheet, remedies.hopeless, "fail", "even with the best fillet")
        return RootOutcome(check, trials.plain, analysis)
    check = _of_trial(sheet, trial, "unresolved", f"{advice}; with {_named(radius)}")
    details = check.details | {"compound_passes": "yes" if remedies.compound else "no"}
    if remedies.radius:
        details["passing_radius_m"] = remedies.radius
    return RootOutcome(check.model_copy(update={"details": details}), trials.plain, analysis)


def _with_its_error(sheet: Worksheet, trial: Trial, radius: float) -> Check:
    analysis = trial.analysis
    column = max(trial.columns, key=lambda column: trial.bounds[column])
    place, goals = analysis.place(column), analysis.goals
    note = f"a bound, from a coarse mesh, for {_named(radius)}: {goals.named(column)}, {place}"
    check = _check(sheet, goals, column, float(trial.bounds[column]), "pass", note, place.details)
    return check.model_copy(update={"is_bound": True})


def _advice(remedies: Remedies) -> str:
    passing = []
    if remedies.radius:
        passing.append(f'"single" with fillet_radius_m = {remedies.radius:.3g} or more')
    if remedies.compound:
        passing.append('"compound"')
    if passing:
        return f"state the true one as blade.fillet: {', or '.join(passing)}, would pass there"
    if remedies.hopeless:
        return "no blade.fillet would pass, neither single nor compound, so the root is too thin"
    return "state the true one as blade.fillet, though neither single nor compound surely passes"


def _unresolved(sheet: Worksheet, why: str, advice: str) -> Check:
    sheet.warnings.append(f"the root is not judged, since {why}; {advice}")
    return ROOT.check("unresolved", why)


def _by_beam(sheet: Worksheet, goals: Utilisations) -> Check:
    utilisation = max(beam_stresses(goals.scaling)) / goals.allowable
    note = "this edition accepts the root by the beam formula"
    return _check(sheet, goals, 0, utilisation, "pass", note, {})


def _of_trial(sheet: Worksheet, trial: Trial, status: Status, lead: str) -> Check:
    analysis, column = trial.analysis, trial.column
    place = analysis.place(column)
    note = f"{lead}: {analysis.goals.named(column)}, {place}"
    check = _check(sheet, analysis.goals, column, trial.utilisation, status, note, place.details)
    return with_error(sheet, check, analysis.estimate.errors[column], marginal=False)


def _check(
    sheet: Worksheet,
    goals: Utilisations,
    column: int,
    utilisation: float,
    status: Status,
    note: str,
    details: dict[str, float | str],
) -> Check:
    edition = goals.scaling.case.inputs.edition
    if column == goals.fatigue_column:
        clause, limit = "6.3.3", edition.fatigue_safety
    else:
        clause, limit = "6.3.2", edition.static_safety
        stress = sheet.take(clause, "sigma_st (fillet)", utilisation * goals.allowable, "MPa")
        details = details | {"stress_mpa": stress}
    safety = sheet.enter(clause, "S (fillet)", limit / utilisation)
    return ROOT.by_safety(status, note, safety, limit, details).model_copy(
        update={"clause": clause}
    )


def _named(radius: float) -> str:
    return f"a single radius of {1000 * radius:.3g} mm"

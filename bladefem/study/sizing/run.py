"""Finds the thickness of the lightest blade that passes."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.loader import load_case, with_blade
from bladefem.case.model import Case, require_case
from bladefem.case.raw_input.case_folder import CASE
from bladefem.case.root_source import fillet_keys
from bladefem.case.tables.sizing import SizingTable
from bladefem.checks.blade.beam_formula import beam_stresses
from bladefem.checks.blade.edges import gauged_edges
from bladefem.checks.blade.goals import goals_for_class
from bladefem.checks.blade.shape_doubts import SQUARE_EDGE
from bladefem.checks.loads import root_radii
from bladefem.checks.run import run_checks
from bladefem.errors import AnalysisError, InputError
from bladefem.fem.model import Progress
from bladefem.files.output import require_apart, require_writable, staged
from bladefem.geometry.blade import Blade
from bladefem.report import sizing as sizing_views
from bladefem.report import storage
from bladefem.results.check import DECIDING, Check, Verdict, verdict_of
from bladefem.results.fields import Fields
from bladefem.results.figure import figure
from bladefem.results.findings import Findings
from bladefem.results.notice import Notice, open_codes, warnings_of, with_advice
from bladefem.results.sizing import Design, Sizing
from bladefem.rules.machinery.shafting import failure_diameter
from bladefem.scratch import scratch_folder
from bladefem.study.sizing.given_blade import checked_meanwhile
from bladefem.study.sizing.open_water import OpenWater
from bladefem.study.sizing.search import ConflictingBounds, Search
from bladefem.study.sizing.sensitivity import Sensitivity, Slopes, measure, rough_utilisation
from bladefem.study.sizing.sized_case import (
    OFFSETS,
    SECTIONS,
    other_tables,
    table_remark,
    write_case,
)
from bladefem.study.sizing.thickness import COEFFICIENTS, Bound, Family

# All of these constants are judgements.
AIM, NEAR_ENOUGH = 0.982, 0.97  # of the target; nearer to it, a check needs far finer meshes
HOPELESS = 1.05  # of the target; the search ends if a bound keeps the utilisation above this
MOST_ROUNDS, MOST_CHECKS = 8, 5
MOST_BLOCKED = 3  # rounds in a row in which a bound keeps the stress too high
SHORT_STEP = 0.02  # a step shorter than this, in every coefficient, ends the rounds
LEAST_GAIN = 0.005  # of the mass, in a round
LEAST_SINGLE_FILLET = 0.2  # of the root's thickness; a smaller radius gives way to a compound one
USUAL_SHAFT_YIELD = 400  # MPa
# The queries on what a CAD file shows beyond the sections. Sizing does not answer them.
_LEFT_OUT = ("cad_detail_left_out", "cad_hub_hollow", "cad_gap_closed", "blade_incomplete")
_FILES = [SECTIONS, OFFSETS, storage.STRESS, storage.REPORT, storage.RESULTS, CASE]


@dataclass(frozen=True, eq=False)
class _Trial:
    blade: Blade  # as it is passed to `write_case`
    case: Case  # as it was checked, with the thickness rounded upwards
    findings: Findings
    fields: Fields | None
    mass_kg: float
    fex_kn: float

    @property
    def checks(self) -> list[Check]:
        """The checks that the thickness is sized for."""
        checks = self.findings.checks.values()
        return [check for check in checks if check.id.startswith(("blade.", "own_loads."))]

    @property
    def utilisation(self) -> float:
        return max(
            c.utilisation or 0 for c in self.checks if c.status in DECIDING and not c.is_bound
        )

    @property
    def rests_on_a_guess(self) -> bool:
        return SQUARE_EDGE in open_codes(self.findings.notices)

    @property
    def peaks(self) -> list[float]:
        """The utilisation of each rule load case, of fatigue, and of each further load."""
        cases, in_service = (
            self.findings.load_cases.values(),
            self.findings.checks.get("blade.service.fatigue"),
        )
        return [
            *(case.utilisation for case in cases if not case.own_number),
            self.findings.checks["blade.fatigue"].utilisation or 1,
            *(case.utilisation for case in cases if case.own_number),
            *([in_service.utilisation or 1] if in_service else []),
        ]


def size(
    case: Case,
    out: str | os.PathLike[str] | None = None,
    *,
    report: bool = True,
    progress: Progress | None = None,
) -> Sizing:
    """Find the thickness of least mass that passes, within the case's [sizing] table.

    With `out`, the new case, its tables and its check are written there.
    """
    tell, folder = progress or (lambda _: None), None if out is None else Path(out)
    require_case(case).require_blade()
    family = Family.of(case.blade, keep_rows=bool(case.blade_table.profile))
    if folder:
        _require_apart(case, folder)
        require_writable(folder)
    case, as_block = _as_block(case)
    to_size, remark = _with_stated_fillet(case)
    with checked_meanwhile(case) as given_findings:
        try:
            after, verdict, note = _lightest(to_size, family, tell)
        except ConflictingBounds as conflict:
            after, verdict, note = None, "fail", str(conflict)
        tell("checking the given blade")
        before = _trial_of(case.blade, case, given_findings(), None)
    case = to_size
    of_mass = _mass_remark(before) if after else ""
    of_table = table_remark(case, after.case) if after else ""
    unapplied = OpenWater(case).remark((after or before).blade)
    shaft = case.inputs.parts.propeller_shaft if case.inputs.parts else None
    section = (
        (shaft.yield_mpa, shaft.bore_mm, shaft.diameter_mm) if shaft else (USUAL_SHAFT_YIELD, 0, 1)
    )
    notices = (after or before).findings.notices
    if after:
        left_out = [notice for notice in before.findings.notices if notice.code in _LEFT_OUT]
        # The least mass is that of one diameter, so a pass at the other does not answer the query.
        notices = [n for n in notices if n.is_query or n.code != "diameter_differs"]
        notices = [*_inherited_queries(case, notices), *left_out, *notices]
        verdict = "incomplete" if verdict == "pass" and open_codes(notices) else verdict
    sizing = Sizing(
        name=case.name,
        verdict=verdict,
        note=_joined([note, _as_cast(case), unapplied, remark, of_mass, as_block, of_table]),
        warnings=warnings_of(notices),
        notices=notices,
        not_checked=sizing_views.not_checked((after or before).findings),
        shaft_yield_mpa=section[0],
        r_R=family.r_R.tolist(),
        before=_design(before, family.r_R, section),
        after=_design(after, family.r_R, section) if after else None,
    )
    if folder:
        tell("writing the results")
        with staged(folder, outdated=[*_FILES, *sizing_views.FILES]) as scratch:
            sizing_views.write(scratch, sizing)
            if after:
                write_case(scratch, case, after.blade)
                storage.save(scratch, after.findings, after.fields, report)
    return sizing


def _joined(notes: list[str]) -> str:
    """Joins notes as sentences. The first capital and the last full stop are added on display."""
    first, *others = filter(None, notes)
    return ". ".join([first, *(note[0].upper() + note[1:] for note in others)])


def _inherited_queries(case: Case, of_sized: list[Notice]) -> list[Notice]:
    """Keeps the queries on the old blade's files, which the sized blade's tables no longer show."""
    shown, reasons = {notice.code for notice in of_sized}, case.inputs.accept or {}
    return with_advice(
        notice.model_copy(update={"accepted": reasons.get(notice.code)})
        for notice in case.notices
        if notice.level == "query" and notice.subject == "blade" and notice.code not in shown
    )


def _as_cast(case: Case) -> str:
    undersize = case.blade_table.undersize_pct
    note = f"the blade was checked {undersize or 0:g} % thinner than drawn (blade.undersize_pct)"
    return note if undersize else ""


def _mass_remark(before: _Trial) -> str:
    """Warns that only the sized blade's mass includes a fillet, if the given blade has none."""
    blade = before.findings.blade
    if not (blade and blade.assumed_fillet_mass_kg):
        return ""
    with_fillet = blade.mass_kg + blade.assumed_fillet_mass_kg
    return (
        "the sized mass includes the fillet, but the mass before sizing does not; with its assumed "
        f"fillet, the given blade weighs {figure(with_fillet, 4)} kg"
    )


def _as_block(case: Case) -> tuple[Case, str]:
    """Switches the case to the hexahedral model, which sizing needs, with a note for the user."""
    shape, mesh = case.as_drawn, case.inputs.mesh
    if not (shape.drawing or mesh.model == "solid"):
        return case, ""
    case = case.varied({"mesh.model": "block", "mesh.support": None})
    return case, (
        "sizing uses the hexahedral model built from the sections, not the CAD solid, so check "
        "the new CAD file when it has been drawn"
    )


def _with_stated_fillet(case: Case) -> tuple[Case, str]:
    """Gives the case an explicit fillet, since a sized root has no margin; also returns a note."""
    shape = case.as_drawn
    if shape.fillet and shape.fillet.origin == "stated":
        return case, ""
    keys: dict[str, str | float | None] = {"fillet": "compound"}
    remark = "the sized blade needs the standard compound fillet (blade.fillet)"
    radius = round(case.assumed_fillet_radius, 4)
    least = LEAST_SINGLE_FILLET * float(shape.blade.max_thickness(shape.blade.hub_r_R))
    if shape.fillet:
        keys = fillet_keys(shape.fillet)
        remark = "the sized blade needs the fillet that was drawn (blade.fillet)"
    elif "blade.root_section_r_R" not in case.assumed and radius >= least:
        keys = {"fillet": "single", "fillet_radius_m": radius}
        remark = f"the sized blade needs a fillet radius of {1000 * radius:g} mm (blade.fillet)"
    assumed = [key for key in case.assumed if key.removeprefix("blade.") not in keys]
    case = replace(case, assumed=(*assumed, "blade.root_section_r_R"))
    return with_blade(case, shape.blade, keys), remark


def _bounds(case: Case, family: Family, table: SizingTable, aim: float) -> list[Bound]:
    bounds = family.bounds(table)
    if case.inputs.edition.edges_decide:
        for gauged in gauged_edges(case, case.rules.ice_class):
            limits = np.log(gauged.utilisation / aim)
            bounds.append(Bound(f"the rule for the {gauged.edge}", False, gauged.r_R, limits))
    if case.rules.root_method == "beam-formula":
        goals = goals_for_class(case, case.rules.ice_class)
        if stresses := beam_stresses(goals.scaling):
            limits = np.log(np.array(stresses) / goals.allowable / aim) / 2
            bounds.append(
                Bound("the beam formula", False, root_radii(case.root_section_r_R), limits)
            )
    return bounds


def _on_a_coarse_mesh(
    case: Case, search: Search, open_water: OpenWater, tell: Progress
) -> tuple[Search, Sensitivity, Floats]:
    """Finds the lightest blade by the coarse mesh, starting from a uniformly scaled one."""
    family = search.family
    tell("estimating the stresses of the given blade")
    uniform = np.full(COEFFICIENTS, np.log(rough_utilisation(case) / search.aim) / 2)
    search, x = open_water.nearest(search, uniform)
    blocked, slopes = 0, None
    for number in range(1, MOST_ROUNDS + 1):
        tell(f"sizing on a coarse mesh, round {number}")
        if not (slopes and slopes.hold_at(family, x)):
            slopes = Slopes.measured(case, family, x)
        known = measure(case, family, x, slopes)
        search, step = open_water.step(search, known, x)
        # Near the least mass the optimum is flat, and the steps wander without any gain.
        gain = abs(np.log(family.volume(step.x) / family.volume(x)))
        x, moved = step.x, abs(family.rows @ (step.x - x)).max()
        blocked = blocked + 1 if step.obstacle else 0
        converged = moved < SHORT_STEP or (gain < LEAST_GAIN and moved < 5 * SHORT_STEP)
        if converged or blocked == MOST_BLOCKED:
            break
    return search, known, x


def _lightest(case: Case, family: Family, tell: Progress) -> tuple[_Trial | None, Verdict, str]:
    table = case.inputs.sizing or SizingTable()
    target = 1 - table.margin_pct / 100
    bounds = _bounds(case, family, table, AIM * target)
    search, open_water = Search(family, bounds, AIM * target), OpenWater(case)
    search, known, x = _on_a_coarse_mesh(case, search, open_water, tell)
    best = None
    for number in range(1, MOST_CHECKS + 1):
        tell(f"checking trial blade {number} on a converged mesh")
        with scratch_folder() as folder:
            blade = family.member(x)
            trial = _trial(blade, load_case(write_case(folder, case, blade)))
        passes = verdict_of(trial.checks) == "pass" and open_water.is_met(trial.checks)
        if passes and trial.utilisation <= target and not (best and trial.rests_on_a_guess):
            best = trial, search.holding(x)
            if trial.utilisation >= NEAR_ENOUGH * target and not trial.rests_on_a_guess:
                break
        known = known.corrected(x, trial.peaks)
        if trial.rests_on_a_guess:
            known = known.with_more_doubt()
        search, step = open_water.step(search, known, x)
        hopeless = step.obstacle and known.at(step.x).max() > np.log(HOPELESS * target)
        if hopeless or abs(step.x - x).max() < 1e-3:
            break
        x = step.x
    if best:
        return best[0], best[0].findings.verdict, _note(*best)
    if step.obstacle and trial.utilisation > target:
        why = (
            "no blade within the limits passes. The best one found has a utilisation of "
            f"{trial.utilisation:.2f}, and is limited by {step.obstacle}"
        )
        return None, "fail", why
    return None, "incomplete", _why_unconfirmed(trial)


def _why_unconfirmed(last: _Trial) -> str:
    found = [f"{c.title} ({c.note})" for c in last.checks if c.status == "unresolved"]
    note = f"no trial blade was confirmed. The last one has a utilisation of {last.utilisation:.3f}"
    if not found:
        return note
    return (
        f"{note}, but these checks are unresolved: {'; '.join(found)}. "
        "If a stress did not converge, try a finer mesh in the [mesh] table"
    )


def _note(found: _Trial, holding: list[str]) -> str:
    checks = found.findings.checks.values()
    note = "the sized blade passes a full check on a converged mesh"
    if open_codes(found.findings.notices):
        note = "the sized blade meets the criteria on a converged mesh, but a query is still open"
    if holding:
        note += f". A lighter blade is prevented by {' and '.join(holding)}"
    others = "; ".join(check.title for check in checks if check.status in ("fail", "unresolved"))
    return f"{note}. With this blade, these checks do not pass: {others}" if others else note


def _trial(blade: Blade, case: Case) -> _Trial:
    return _trial_of(blade, case, *run_checks(case, lambda _: None, advises=False))


def _trial_of(blade: Blade, case: Case, findings: Findings, fields: Fields | None) -> _Trial:
    if not (findings.blade and findings.loads and findings.loads.fex_kn):
        raise AnalysisError(f"sizing stopped: {findings.checks['blade.static'].note}")
    return _Trial(blade, case, findings, fields, findings.blade.mass_kg, findings.loads.fex_kn)


def _design(trial: _Trial, r_R: Floats, shaft: tuple[float, float, float]) -> Design:
    return Design(
        verdict=trial.findings.verdict,
        utilisation=trial.utilisation,
        mass_kg=trial.mass_kg,
        fex_kn=trial.fex_kn,
        shaft_diameter_mm=failure_diameter(1, trial.fex_kn, trial.blade.diameter, *shaft),
        thickness_mm=(1000 * trial.case.blade.max_thickness(r_R)).tolist(),
    )


def _require_apart(case: Case, folder: Path) -> None:
    others = other_tables(case).values()
    require_apart((folder / name for name in (*_FILES, *sizing_views.FILES, *others)), case.files)
    ours = (folder / sizing_views.RECORD).exists()
    for name in (CASE, SECTIONS, OFFSETS, *others):
        if (folder / name).exists() and not ours:
            raise InputError(f"{folder / name}: this file exists already; choose another folder")

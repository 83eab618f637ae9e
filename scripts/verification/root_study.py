"""Are the bounds of `blade.root` above every solved fillet? How much does the hub matter?

Each blade gets two radii. It also prints how far the fillet raises a peak above it, and the range
of shapes, which `root/study_range.py` repeats. It takes about twenty minutes.
"""

import argparse
import tempfile
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

import numpy as np

import bladefem
from bladefem.case.loader import with_blade
from bladefem.checks.blade.analysis import analyse_sections, converged, targets_of
from bladefem.checks.blade.goals import columns_of, goals_for_class
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.checks.blade.root.bound import RADII, upper_bounds
from bladefem.checks.blade.root.study_range import measures
from bladefem.checks.blade.root.trials import Trials
from bladefem.fem.error_estimate import judged_fields
from bladefem.fem.model import Workspace
from bladefem.geometry.fillet import Fillet

from scripts.benchmarks.measure import ROOT, row
from scripts.verification.agreement_study import case_of
from scripts.verification.blade_family import write_family_case
from scripts.verification.formula_blades import FormulaBlade

NAMES = ("open-fp", "ducted-cp", "round-tip", "dtmb4119", "wageningen-b", "ka")
BLADES = 24  # from each of the two families


def with_assumed_radius(case: bladefem.Case, radius_t: float) -> bladefem.Case | None:
    blade = case.shape.blade
    radius = radius_t * float(blade.max_thickness(blade.hub_r_R))
    keys = {"root_section_r_R": blade.hub_r_R + radius / blade.radius, "fillet": "none"}
    if keys["root_section_r_R"] > 0.5:
        return None
    return with_blade(replace(case, assumed=()), blade, keys | {"fillet_radius_m": None})


def solved_over_bound(case: bladefem.Case) -> np.ndarray:
    """Returns three rows of ratios, with a column for each goal.

    They are the solved peak over the bound by the factor, the same over the bound by one mesh, and
    the peak of the whole filleted blade over the higher of the fillet's and the plain blade's.
    """
    goals = goals_for_class(case, case.rules.ice_class)
    plain = analyse_sections(goals, Workspace())
    bounds = upper_bounds(plain, goals)
    trials = Trials(replace(goals, fillet_only=True), [], Workspace())
    fillet = Fillet.single(case.assumed_fillet_radius)
    rough = trials.rough(fillet)
    solved = converged(trials.goals, rough.model, targets_of(trials.goals), Workspace())
    whole = Trials(goals, [], Workspace()).continued(solved, fillet)
    ratios = [
        (
            peak.utilisation / (bound.upper if bound else np.nan),
            peak.utilisation / coarse.upper,
            anywhere.utilisation / max(peak.utilisation, bare.utilisation)
            if anywhere.converged and not anywhere.place.in_fillet
            else np.nan,
        )
        for peak, coarse, bound, anywhere, bare in zip_longest(
            solved.peaks, rough.peaks, bounds, whole.peaks, plain.peaks
        )
        if peak.goal.kind != "steady"
    ]
    return np.array(ratios).T


def study_cases(folder: str, seed: int) -> list[bladefem.Case]:
    paths = [ROOT / f"cases/{name}.toml" for name in NAMES]
    numbers = range(BLADES * seed, BLADES * (seed + 1))
    paths += [write_family_case(Path(folder, str(number)), number) for number in numbers]
    cases = [bladefem.load_case(path, {"mesh.tolerance_pct": 2}) for path in paths]
    for number in range(BLADES):
        blade = FormulaBlade.seeded(seed, number)
        cases.append(case_of(blade, blade.tables(10), {"tolerance_pct": 2}))
    return cases


def study_bound(seed: int) -> None:
    row("Blade", "R/t", "Solved over bound")
    ratios: dict[float, list[np.ndarray]] = {radius_t: [] for radius_t in RADII}
    shapes = []
    with tempfile.TemporaryDirectory() as folder:
        for number, plain in enumerate(study_cases(folder, seed)):
            for radius_t in sorted({RADII[number % 6], RADII[(number // 6 + number + 3) % 6]}):
                case = with_assumed_radius(plain, radius_t)
                if not case:
                    continue
                try:
                    found = solved_over_bound(case)
                except bladefem.AnalysisError as error:
                    row(number, radius_t, error)
                    continue
                row(number, radius_t, np.fmax.reduce(found, axis=1).round(3))
                ratios[radius_t].append(found)
                shapes.append(measures(case))
    row("R/t", "Peaks", "By the factor: median, greatest", "By one mesh", "Above the fillet")
    for radius_t, found in ratios.items():
        rows = np.hstack(found)
        row(radius_t, rows.shape[1], *(f"{np.nanmedian(r):.3f}, {np.nanmax(r):.3f}" for r in rows))
    row("Measure", "Least", "Greatest")
    for name in shapes[0]:
        row(name, *(f"{end(shape[name] for shape in shapes):.3f}" for end in (min, max)))


def study_hub() -> None:
    reaches = (0.5, 0.1, 1, 2)
    row("Blade", "R/t", *(f"Hub to {reach} t beyond the toe, %" for reach in reaches[1:]))
    for name in NAMES[:3]:
        case = bladefem.load_case(ROOT / f"cases/{name}.toml")
        goals = replace(goals_for_class(case, case.rules.ice_class), fillet_only=True)
        model, blade = hex_model(case, goals.scaling.loading), case.blade
        for radius_t in (0.2, 1):
            fillet = Fillet.single(radius_t * float(blade.max_thickness(blade.hub_r_R)))
            peaks = []
            for reach in reaches:
                trial = replace(model, shape=replace(model.shape, fillet=fillet), hub_reach=reach)
                solution = trial.solve(trial.grading.grid((24, 20, 2)))
                peaks.append(judged_fields(solution, goals)[:, columns_of(goals.static)].max())
            row(name, radius_t, *(f"{100 * (peak / peaks[0] - 1):+.1f}" for peak in peaks[1:]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    study_bound(parser.parse_args().seed)
    study_hub()

"""Are the bounds of `blade.root` above every solved fillet? How much does the hub matter?

Each blade gets three radii. Takes about ten minutes.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

import bladefem
from bladefem.case.loader import with_blade
from bladefem.checks.blade.analysis import analyse_sections
from bladefem.checks.blade.goals import columns_of, goals_for_class
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.checks.blade.root.bound import RADII, upper_bounds
from bladefem.checks.blade.root.trials import Trials
from bladefem.fem.error_estimate import judged_fields
from bladefem.fem.model import Workspace
from bladefem.geometry.fillet import Fillet

from scripts.benchmarks.measure import ROOT, row
from scripts.verification.blade_family import write_family_case

NAMES = ("open-fp", "ducted-cp", "round-tip", "dtmb4119", "wageningen-b", "ka")
BLADES = 24


def solved_over_bound(case: bladefem.Case, radius_t: float) -> np.ndarray | None:
    """(bound, goal): over that by the factor, with the error added; over that by one mesh."""
    blade = case.shape.blade
    radius = radius_t * float(blade.max_thickness(blade.hub_r_R))
    keys = {"root_section_r_R": blade.hub_r_R + radius / blade.radius, "fillet": "none"}
    keys["fillet_radius_m"] = None
    if keys["root_section_r_R"] > 0.5:
        return None
    case = with_blade(replace(case, assumed=()), blade, keys)
    goals = goals_for_class(case, case.rules.ice_class)
    bounds = upper_bounds(analyse_sections(goals, Workspace()), goals)
    if not bounds:
        return None
    trials = Trials(replace(goals, fillet_only=True), goals.each, Workspace())
    fillet = Fillet.single(radius)
    peaks = zip(trials.paired(fillet).peaks, bounds, trials.rough(fillet).peaks, strict=True)
    ratios = [
        (solved.upper / bound.upper, solved.utilisation / rough.upper)
        for solved, bound, rough in peaks
        if solved.goal.kind != "steady"
    ]
    return np.array(ratios).T


def study_bound() -> None:
    row("Blade", "R/t", "Solved over bound")
    ratios: dict[float, list[np.ndarray]] = {radius_t: [] for radius_t in RADII}
    with tempfile.TemporaryDirectory() as folder:
        paths = [ROOT / f"cases/{name}.toml" for name in NAMES]
        paths += [write_family_case(Path(folder, str(seed)), seed) for seed in range(BLADES)]
        for number, path in enumerate(paths):
            case = bladefem.load_case(path, {"mesh.tolerance_pct": 3})
            for radius_t in sorted({0.5, RADII[number % 6], RADII[(number // 6 + number + 3) % 6]}):
                found = solved_over_bound(
                    case, 1.0001 * radius_t if radius_t < 1 else 0.9999 * radius_t
                )
                row(
                    case.name, radius_t, "no bound" if found is None else found.max(axis=1).round(3)
                )
                ratios[radius_t] += [] if found is None else [found]
    row("R/t", "Peaks", "By the factor: median, greatest", "By one mesh: median, greatest")
    for radius_t, found in ratios.items():
        both = np.hstack(found)
        row(radius_t, both.shape[1], *(f"{np.median(r):.3f}, {r.max():.3f}" for r in both))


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
    study_bound()
    study_hub()

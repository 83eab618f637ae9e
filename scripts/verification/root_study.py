"""Are the bounds of `blade.root` above every solved fillet? How much does the hub matter?

Each blade gets three radii. Takes about ten minutes.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

import bladefem
from bladefem.case.loader import with_blade
from bladefem.checks.blade.analysis import Utilisations, analyse_blade
from bladefem.checks.blade.load_scaling import LoadScaling, hex_model
from bladefem.checks.blade.root.bound import RADII, upper_bounds
from bladefem.checks.blade.root.trials import Trials
from bladefem.checks.loads import rule_loads
from bladefem.fem.error_estimate import judged_fields
from bladefem.geometry.fillet import Fillet
from bladefem.rules.formula import Worksheet

from scripts.benchmarks.measure import ROOT, row
from scripts.verification.blade_family import write_family_case

NAMES = ("open-fp", "ducted-cp", "round-tip", "dtmb4119", "wageningen-b", "ka")
BLADES = 24


def stressing_of(case: bladefem.Case) -> LoadScaling:
    return LoadScaling(case, rule_loads(Worksheet(), case))


def solved_over_bound(case: bladefem.Case, radius_t: float) -> np.ndarray | None:
    """(bound, goal): over that by the factor, with the error added; over that by one mesh."""
    blade = case.shape.blade
    radius = radius_t * float(blade.max_thickness(blade.hub_r_R))
    keys = {"root_section_r_R": blade.hub_r_R + radius / blade.radius, "fillet": "none"}
    keys["fillet_radius_m"] = None
    if keys["root_section_r_R"] > 0.5:
        return None
    plain = analyse_blade(
        stressing_of(with_blade(replace(case, assumed=()), blade, keys)), print_nothing
    )
    bounds, count = upper_bounds(plain, plain.goals), plain.goals.fatigue_column + 1
    if bounds is None:
        return None
    trials = Trials(plain, list(range(count)), print_nothing, None)
    fillet = Fillet.single(radius)
    state = trials.paired(fillet).estimate
    solved = state.peaks * (1 + state.errors)
    return np.array([solved / bounds, state.peaks / trials.rough(fillet).bounds])[:, :count]


def print_nothing(_: str) -> None:
    pass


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
        scaling, blade = stressing_of(case), case.shape.blade
        goals, model = (
            Utilisations(scaling, fillet_only=True),
            hex_model(case, scaling.loading),
        )
        for radius_t in (0.2, 1):
            fillet = Fillet.single(radius_t * float(blade.max_thickness(blade.hub_r_R)))
            peaks = []
            for reach in reaches:
                trial = replace(model, shape=replace(model.shape, fillet=fillet), hub_reach=reach)
                solution = trial.solve(trial.grading.grid((24, 20, 2)))
                peaks.append(judged_fields(solution, goals)[:, : goals.fatigue_column].max())
            row(name, radius_t, *(f"{100 * (peak / peaks[0] - 1):+.1f}" for peak in peaks[1:]))


if __name__ == "__main__":
    study_bound()
    study_hub()

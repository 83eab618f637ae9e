"""Is `error_pct` honest? Each peak of a default check, against a much finer mesh.

The finer mesh has two more layers, and elements 2.1 times shorter; with a fillet, 1.4 times.
Where that would exceed 550,000 degrees of freedom, the elements are shortened less.
Takes about half an hour and 10 GB; --filleted leaves out the plain blades.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np

import bladefem
from bladefem.checks.blade.analysis import analyse_sections
from bladefem.checks.blade.goals import goals_for_class
from bladefem.fem.error_estimate import judged_fields
from bladefem.fem.model import Workspace

from scripts.benchmarks.measure import ROOT, row
from scripts.verification.blade_family import write_family_case

BLADES = 20
# Over the root's thickness: a single radius, that on the back, and the share left at the edges.
FILLETS = [(0.1,), (0.2,), (0.35,), (0.5,), (1,), (1.5,), None, (0.6, 0.3, 1), (0.7, 0.7, 0.3)]
FILLETED = 16
MOST_UNKNOWNS = 550_000


def compare(case: bladefem.Case) -> np.ndarray:
    """Estimated and true error, in percent, for each load case and then fatigue."""
    analysis = analyse_sections(goals_for_class(case, case.rules.ice_class), Workspace())
    model, grid = analysis.model, analysis.solution.grid
    peaks = [*analysis.static, analysis.fatigue]
    judged = len(peaks)
    layers = [block.cells[2] + 2 for block in grid.blocks]
    for step in np.arange(1.4 if grid.root else 2.1, 1, -0.1):
        rows = [np.full(block.cells[0], step) for block in grid.blocks]
        finer = model.grading.refined(grid, np.full(grid.cells[1], step), rows, layers)
        if finer.unknowns <= MOST_UNKNOWNS:
            break
    truth = judged_fields(model.solve(finer), analysis.goals).max(axis=0)
    errors = 100 * np.array([analysis.estimate.errors, analysis.estimate.peaks / truth - 1])
    settled = all(peak.converged for peak in peaks)
    in_fillet = sum(peak.place.in_fillet for peak in peaks)
    sizes = f"{grid.unknowns:,}", f"{finer.unknowns:,}"
    row(case.name, *sizes, settled, in_fillet, *np.round(errors[:, :judged], 2))
    return errors[:, :judged]


def with_fillet(path: Path, shares: tuple[float, ...] | None) -> bladefem.Case:
    case = bladefem.load_case(path)
    keys = {"name": f"{case.name}, {shares or 'compound'}", "blade.fillet": "compound"}
    if shares:
        thickness = float(case.shape.blade.max_thickness(case.shape.blade.hub_r_R))
        keys |= {"blade.fillet": "single", "blade.fillet_radius_m": shares[0] * thickness}
    if shares and shares[1:]:
        keys["blade.fillet_back_radius_m"] = shares[1] * thickness
        keys["blade.fillet_edge_scale"] = shares[2]
    return bladefem.load_case(path, keys)


def summarise(cases: list[bladefem.Case]) -> None:
    row("Blade", "Unknowns", "Finer mesh", "Settled", "In the fillet", "Estimate, %", "Found, %")
    estimate, found = np.hstack([compare(case) for case in cases])
    short = abs(found) - estimate
    print(f"{len(found)} peaks on {len(cases)} blades")
    print(f"estimate: median {np.median(estimate):.2f} %, greatest {estimate.max():.2f} %")
    print(f"found: median {np.median(abs(found)):.2f} %")
    print(f"found: from {found.min():.2f} to {found.max():.2f} %")
    print(f"the estimate fell short {(short > 0).sum()} times, by at most {short.max():.2f} points")
    print(f"the stress was low by more than the estimate {(-found > estimate).sum()} times")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        names = ("open-fp", "ducted-cp", "round-tip", "dtmb4119")
        paths = [ROOT / f"cases/{name}.toml" for name in names]
        paths += [write_family_case(Path(folder, str(seed)), seed) for seed in range(BLADES)]
        if "--filleted" not in sys.argv:
            summarise([bladefem.load_case(path) for path in paths])
        summarise([with_fillet(paths[i], FILLETS[i % len(FILLETS)]) for i in range(FILLETED)])


if __name__ == "__main__":
    main()

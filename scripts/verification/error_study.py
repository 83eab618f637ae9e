"""Is `error_pct` honest? Each peak of a default check, against a much finer mesh.

The finer mesh has elements 1.7 times shorter and two more layers. Takes about 20 minutes.
"""

import tempfile
from pathlib import Path

import numpy as np

import bladefem
from bladefem.checks.blade.analysis import analyse_blade
from bladefem.checks.blade.stressing import Stressing
from bladefem.checks.loads import rule_loads
from bladefem.fem.refinement import judged_fields
from bladefem.rules.formula import Worksheet

from scripts.benchmarks.measure import ROOT, row
from scripts.verification.blade_family import write_family_case

BLADES, WITH_FILLET = 36, (0, 7, 9)


def compare(case: bladefem.Case) -> np.ndarray:
    """Estimated and true error, in percent, for each load case and then fatigue."""
    analysis = analyse_blade(Stressing(case, rule_loads(Worksheet(), case)), lambda _: None)
    model, grid, judged = (
        analysis.model,
        analysis.solution.mesh.grid,
        analysis.goals.fatigue_column + 1,
    )
    radial, chordwise, layers = grid.cells
    finer = model.grading.refined(grid, np.full(radial, 1.7), np.full(chordwise, 1.7), layers + 2)
    truth = judged_fields(model.solve(finer), analysis.goals).max(axis=0)
    errors = (
        100 * np.array([analysis.estimate.errors, analysis.estimate.peaks / truth - 1])[:, :judged]
    )
    settled = all(analysis.settled[:judged])
    row(case.name, f"{grid.unknowns:,}", f"{finer.unknowns:,}", settled, *np.round(errors, 2))
    return errors


def main() -> None:
    row("Blade", "Unknowns", "Finer mesh", "Settled", "Estimate, %", "Found, %")
    with tempfile.TemporaryDirectory() as folder:
        family = [write_family_case(Path(folder, str(seed)), seed) for seed in range(BLADES)]
        names = ("open-fp", "ducted-cp", "round-tip", "dtmb4119")
        cases = [bladefem.load_case(p) for p in [ROOT / f"cases/{n}.toml" for n in names] + family]
        cases += [
            bladefem.load_case(family[seed], {"blade.fillet": "compound"}) for seed in WITH_FILLET
        ]
        estimate, found = np.hstack([compare(case) for case in cases])
    short = abs(found) - estimate
    print(f"{len(found)} peaks on {len(cases)} blades")
    print(f"estimate: median {np.median(estimate):.2f} %, greatest {estimate.max():.2f} %")
    print(f"found: median {np.median(abs(found)):.2f} %")
    print(f"found: from {found.min():.2f} to {found.max():.2f} %")
    print(f"the estimate fell short {(short > 0).sum()} times, by at most {short.max():.2f} points")
    print(f"the stress was low by more than the estimate {(-found > estimate).sum()} times")


if __name__ == "__main__":
    main()

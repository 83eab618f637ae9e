"""bladefem, CalculiX and NGSolve on one blade: from mesh to stresses for five load cases.

Needs `ccx` and `pip install ngsolve`. It takes about half an hour; --quick leaves out the
largest mesh. Errors are those of the worst load case, against bladefem on a much finer mesh.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import bladefem
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.checks.loads import rule_loads
from bladefem.fem.invariants import von_mises
from bladefem.rules.formula import Worksheet

from scripts.benchmarks.measure import BLADEFEM, ROOT, measure, row
from scripts.verification import ccx

CASE = ROOT / "cases" / "open-fp.toml"
SIZES = [(18, 20, 2), (33, 38, 2), (36, 41, 2), (76, 96, 4)]  # the second is the default's size
LADDER = [(n, round(1.15 * n), layers) for n in (12, 15, 19, 24, 30, 38) for layers in (2, 3, 4)]
FINEST = (80, 92, 6)


def solve_here(solver: str, cells: tuple[int, int, int]) -> dict:
    case = bladefem.load_case(CASE)
    model = hex_model(case, rule_loads(Worksheet(), case))
    grid = model.grading.grid(cells)
    if solver == "ngsolve":
        from scripts.benchmarks import ngsolve_peer

        seconds, peaks = ngsolve_peer.solve(model, grid)
    else:
        start = time.perf_counter()
        solution = model.solve(grid)
        peaks = von_mises(solution.stress.nodal[solution.judged, :5]).max(axis=0)
        seconds = time.perf_counter() - start
    return {"seconds": seconds, "peaks": peaks.tolist(), "unknowns": grid.unknowns}


def solve_apart(solver: str, cells: tuple[int, int, int]) -> dict:
    run = measure([sys.executable, "-m", "scripts.benchmarks.peers", solver, *cells], cwd=ROOT)
    return json.loads(run.output.splitlines()[-1]) | {"megabytes": run.megabytes}


def solve_in_calculix(cells: tuple[int, int, int]) -> dict:
    keys = ("radial", "chordwise", "layers")
    settings = [f"--set=mesh.{key}={n}" for key, n in zip(keys, cells, strict=True)]
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "blade.inp")
        measure([*BLADEFEM, "export", CASE, "--out", deck, *settings])
        run = measure(["ccx", "-i", "blade"], cwd=deck.parent)
        loads = [line for line in deck.read_text().splitlines() if line.startswith("PATCH")]
        peaks = np.array(ccx.peaks(deck)[0]) / [float(line.split(",")[2]) for line in loads]
    return {"seconds": run.seconds, "megabytes": run.megabytes, "peaks": peaks}


def main() -> None:
    truth = np.array(solve_apart("bladefem", FINEST)["peaks"])

    def error(run: dict) -> float:
        return 100 * abs(run["peaks"] / truth - 1).max()

    row("Mesh", "Unknowns", "Solver", "Time", "Memory", "Error", "Time over bladefem's")
    for cells in SIZES[: -1 if "--quick" in sys.argv else None]:
        runs = {
            "bladefem": solve_apart("bladefem", cells),
            "CalculiX": solve_in_calculix(cells),
            "NGSolve": solve_apart("ngsolve", cells),
        }
        for name, run in runs.items():
            ratio = run["seconds"] / runs["bladefem"]["seconds"]
            figures = [
                f"{run['seconds']:.2f} s",
                f"{run['megabytes']:.0f} MB",
                f"{error(run):.1f} %",
            ]
            row(
                " x ".join(map(str, cells)),
                f"{runs['bladefem']['unknowns']:,}",
                name,
                *figures,
                f"{ratio:.1f}",
            )
    for solver in ("bladefem", "ngsolve"):
        runs = [solve_apart(solver, cells) | {"cells": cells} for cells in LADDER]
        best = min((run for run in runs if error(run) <= 1), key=lambda run: run["seconds"])
        print(f"{solver}: within 1 % soonest on {best['cells']}, in {best['seconds']:.2f} s")


if __name__ == "__main__":
    if len(sys.argv) == 5:
        print(json.dumps(solve_here(sys.argv[1], tuple(map(int, sys.argv[2:])))))
    else:
        main()

"""One elastic-plastic load path against CalculiX on the same mesh, in time and in force."""

import tempfile
import time
from pathlib import Path

import numpy as np

import bladefem
from bladefem.checks.failure.analysis import Pushed, failure_model
from bladefem.export.calculix_plastic import plastic_deck

from scripts.benchmarks.measure import ROOT, measure, row
from scripts.verification import ccx

row("Case", "Unknowns", "bladefem", "CalculiX", "Ratio", "Gap at the end", "Greatest gap")
for name in ("open-fp", "ducted-cp"):
    case = bladefem.load_case(ROOT / "cases" / f"{name}.toml")
    start, model = time.perf_counter(), failure_model(case)
    path = model.push(0.5, True, lambda _: None)
    ours = time.perf_counter() - start
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "blade.inp")
        deck.write_text(plastic_deck(name, "", Pushed(model, path).problem()))
        theirs = measure(["ccx", "-i", "blade"], cwd=Path(folder)).seconds
        tip, force = ccx.load_curve(deck)
    gaps = (
        100e3
        * np.array(path.forces[1:])
        / np.interp(path.tip_deflections[1:], [0, *tip], [0, *force])
        - 100
    )
    times = f"{ours:.1f} s", f"{theirs:.0f} s", f"{theirs / ours:.1f}"
    row(
        name,
        f"{model.mesh.grid.unknowns:,}",
        *times,
        f"{gaps[-1]:.1f} %",
        f"{abs(gaps).max():.1f} %",
    )

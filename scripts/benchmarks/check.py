"""Each whole command, start-up included, against CalculiX's one solution of the exported deck."""

import json
import shutil
import tempfile
from pathlib import Path

from scripts.benchmarks.measure import BLADEFEM, ROOT, measure, row

row("Case", "Unknowns", "loads", "check", "Memory", "check --out", "CalculiX", "Ratio")
for name in ("open-fp", "ducted-cp", "round-tip", "dtmb4119"):
    case = ROOT / "cases" / f"{name}.toml"
    with tempfile.TemporaryDirectory() as folder:
        loads = measure([*BLADEFEM, "loads", case], repeats=3)
        check = measure([*BLADEFEM, "check", case, "--json"], repeats=3)
        saved = measure([*BLADEFEM, "check", case, "--out", folder], repeats=3)
        peer = ["not installed", ""]
        if shutil.which("ccx"):
            measure([*BLADEFEM, "export", case, "--out", Path(folder, "blade.inp")])
            seconds = measure(["ccx", "-i", "blade"], cwd=Path(folder)).seconds
            peer = [f"{seconds:.1f} s", f"{seconds / check.seconds:.1f}"]
    unknowns = json.loads(check.output)["meshes"][-1]["unknowns"]
    times = [f"{loads.seconds:.2f} s", f"{check.seconds:.1f} s", f"{check.megabytes:.0f} MB"]
    row(name, f"{unknowns:,}", *times, f"{saved.seconds:.1f} s", *peer)

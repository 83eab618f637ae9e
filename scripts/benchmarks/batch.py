"""200 different blades on two workers against one, and the memory as the batch goes on."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from scripts.benchmarks.measure import BLADEFEM, ROOT, row

COUNT = int(sys.argv[1]) if len(sys.argv) > 1 else 200
GRID = [
    "blade.chord_scale=0.9:1.08:0.02",
    f"blade.thickness_scale=0.9:{0.89 + COUNT / 1000:.2f}:0.01",
]


def megabytes(process: psutil.Process) -> float:
    try:
        return sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]) / 1e6
    except psutil.Error:
        return 0


row("Workers", "Blades", "Time", "Ratio", "Peak memory in each quarter, MB")
times = []
for workers in (1, 2):
    with tempfile.TemporaryDirectory() as folder:
        command = [*BLADEFEM, "batch", ROOT / "cases" / "ducted-cp.toml", "--out", folder]
        command += [f"--workers={workers}", *(f"--vary={key}" for key in GRID)]
        start, samples = time.perf_counter(), []
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            samples.append(megabytes(process))
            time.sleep(0.2)
        times.append(time.perf_counter() - start)
        done = len(list(Path(folder).glob("*/results.json")))
    quarter = len(samples) // 4
    peaks = ", ".join(f"{max(samples[i * quarter : (i + 1) * quarter]):.0f}" for i in range(4))
    row(workers, done, f"{times[-1]:.0f} s", f"{times[0] / times[-1]:.2f}", peaks)

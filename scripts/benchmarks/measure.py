"""Wall time and peak memory of a command, for the benchmarks (Linux and macOS)."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLADEFEM = [sys.executable, "-m", "bladefem"]


@dataclass
class Run:
    seconds: float
    megabytes: float
    status: int
    output: str


def measure(
    command: list, cwd: Path | None = None, repeats: int = 1, env: dict | None = None
) -> Run:
    """The fastest of some runs. Peers may use every core."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            process = subprocess.Popen(
                list(map(str, command)),
                cwd=cwd,
                stdout=output,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"OMP_NUM_THREADS": str(os.cpu_count())} | (env or {}),
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
            runs.append(Run(seconds, megabytes, process.returncode, output.read()))
    return min(runs, key=lambda run: run.seconds)


def row(*cells: object) -> None:
    """One row of a Markdown table."""
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)

"""Runs a module in a process of its own.

On a damaged file OpenCASCADE may crash or hang, and it prints on standard output at will.
"""

import subprocess
import sys

from bladefem.gmsh_session import import_gmsh

TIME_LIMIT = 180  # seconds


def failure_of(module: str, *arguments: object) -> str | None:
    """Why it failed, if it did."""
    import_gmsh()  # so that missing libraries are not blamed on the file
    # -P keeps the user's folder out of the child's module path.
    command = [sys.executable, "-P", "-m", module, *map(str, arguments)]
    try:
        done = subprocess.run(command, capture_output=True, timeout=TIME_LIMIT, check=False)
    except subprocess.TimeoutExpired:
        return f"no answer in {TIME_LIMIT} s"
    if not done.returncode:
        return None
    lines = done.stderr.decode(errors="replace").strip().splitlines()
    return lines[-1].removeprefix("Exception: ")[:200] if lines else "the CAD library crashed on it"

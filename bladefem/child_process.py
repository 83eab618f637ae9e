"""Runs a module in a process of its own.

On a damaged file OpenCASCADE may crash or hang, and it prints on standard output at will.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from bladefem.gmsh_session import import_gmsh
from bladefem.scratch import on_termination

TIME_LIMIT = 180  # seconds; a judgement
_PACKAGE = Path(__file__).absolute().with_name("__init__.py")
# The package is named by its file: the parent may have found it in the working folder.
_START = """
import sys
package, module = sys.argv[1:3]
end = sys.argv.index("--")
sys.path[:], sys.argv[1:] = sys.argv[3:end], sys.argv[end + 1 :]
import runpy
from importlib.util import module_from_spec, spec_from_file_location
spec = spec_from_file_location("bladefem", package)
sys.modules["bladefem"] = module_from_spec(spec)
spec.loader.exec_module(sys.modules["bladefem"])
runpy.run_module(module, run_name="__main__")
"""


def command_for(module: str, *arguments: object) -> list[str]:
    """Builds a command like `python -m` that uses our libraries, not the working folder's files."""
    python = [sys.executable, "-P", "-W", "ignore", "-c", _START]
    return [*python, str(_PACKAGE), module, *_library_folders(), "--", *map(str, arguments)]


def _library_folders() -> list[str]:
    folders = [os.path.realpath(entry) for entry in sys.path if isinstance(entry, str)]
    here = os.path.realpath(os.curdir)
    holds_libraries = any(Path(here, name, "__init__.py").exists() for name in ("numpy", "json"))
    return [folder for folder in folders if folder != here or holds_libraries]


def failure_of(module: str, *arguments: object, limit: float | None = None) -> str | None:
    """Runs a module in a child process, and returns the cause of its failure, or None."""
    with started(module, *arguments) as child:
        return child.failure(limit)


@dataclass(frozen=True)
class Child:
    process: "subprocess.Popen[bytes]"
    errors: IO[bytes]

    def failure(self, limit: float | None = None) -> str | None:
        """Waits for at most `limit` seconds, and returns the cause of a failure, or None."""
        limit = limit or TIME_LIMIT
        try:
            if not self.process.wait(limit):
                return None
        except subprocess.TimeoutExpired:
            return f"no answer in {limit:.0f} s"
        self.errors.seek(0)
        lines = self.errors.read().decode(errors="replace").strip().splitlines()
        import_gmsh()  # so that missing libraries are not blamed on the file
        if not lines:
            return "the library crashed on it"
        return re.sub(r"^(Exception|ValueError): ", "", lines[-1])[:300]


@contextmanager
def started(module: str, *arguments: object) -> Iterator[Child]:
    """Starts a module in a child process, which is ended on leaving the block."""
    # Errors go to a file: waiting on a pipe can outlast the process, if another has inherited it.
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            command_for(module, *arguments),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=errors,
        )
        with on_termination(partial(_end, process)):
            try:
                yield Child(process, errors)
            finally:
                _end(process)


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    with suppress(subprocess.TimeoutExpired):
        process.wait(1)

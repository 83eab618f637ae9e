"""Tests whether VTK can draw here, in a child process since it crashes without OpenGL."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

from bladefem.child_process import command_for
from bladefem.errors import AnalysisError


def require_opengl(on_screen: bool) -> None:
    displays = (os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY"))
    if on_screen and sys.platform == "linux" and not any(displays):
        raise AnalysisError("there is no display; use --screenshot FILE.png, or open report.html")
    trial = command_for(__name__)
    if subprocess.run(trial, stdin=subprocess.DEVNULL, capture_output=True, check=False).returncode:
        raise AnalysisError(
            "OpenGL is not available. On Debian or Ubuntu: sudo apt-get install libegl1 "
            "libgl1-mesa-dri; elsewhere, install a graphics driver or Mesa. The 3D view in "
            "report.html works without it."
        )


@contextmanager
def quiet_drivers() -> Iterator[None]:
    """Silences standard error, to which VTK and Mesa write while they look for a driver."""
    sys.stderr.flush()
    saved = os.dup(2)
    try:
        with open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), 2)
            yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)


def _can_draw() -> bool:
    import_module("vtkmodules.vtkRenderingOpenGL2")  # it supplies the window
    core = import_module("vtkmodules.vtkRenderingCore")
    window = core.vtkRenderWindow()
    window.SetOffScreenRendering(1)
    window.AddRenderer(core.vtkRenderer())
    window.Render()
    return bool(window.SupportsOpenGL())


if __name__ == "__main__":
    sys.exit(not _can_draw())

"""Safe use of gmsh, which keeps one global state for the whole process."""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from bladefem.errors import AnalysisError

_LOCK = threading.RLock()
_PACKAGES = (
    "libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 libfontconfig1 "
    "libgomp1"
)


@contextmanager
def gmsh_model(options: Mapping[str, float | str]) -> Iterator[Any]:
    """The gmsh module with an empty model. A caller's own models and options are kept."""
    gmsh = import_gmsh()
    with _LOCK:
        ours = not gmsh.isInitialized()
        if ours:
            # Its signal handler can be set from the main thread only.
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        current = gmsh.model.getCurrent()
        before = _swap_options(gmsh, {"General.Terminal": 0, **options})
        gmsh.model.add("bladefem")
        try:
            yield gmsh
        finally:
            if ours:
                gmsh.finalize()
            else:
                gmsh.model.remove()
                gmsh.model.setCurrent(current)
                _swap_options(gmsh, before)


def _swap_options(gmsh: Any, options: Mapping[str, float | str]) -> dict[str, float | str]:
    before = {}
    for name, value in options.items():
        kind = "String" if isinstance(value, str) else "Number"
        before[name] = getattr(gmsh.option, f"get{kind}")(name)
        getattr(gmsh.option, f"set{kind}")(name, value)
    return before


def import_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        raise AnalysisError(
            f"gmsh could not start: {error}. On Debian or Ubuntu, install its libraries with\n"
            f"  sudo apt-get install {_PACKAGES}"
        ) from error
    return gmsh

"""Safe use of gmsh, which keeps one global state and takes the process for its own."""

import ctypes
import locale
import os
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from bladefem.errors import AnalysisError

if sys.platform != "win32":
    import resource

    _LIBC = ctypes.CDLL(None)
    _LIBC.getenv.restype = ctypes.c_char_p

_LOCK = threading.Lock()
_PACKAGES = (
    "libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 libfontconfig1 "
    "libgomp1"
)
_SEARCH_PATHS = ("PATH", "PYTHONPATH")  # gmsh adds the interpreter's folder to both


class GmshInUse(AnalysisError):
    """The calling program has a gmsh session of its own.

    It cannot be shared: not all of its options, nor its bounding box, can be read and put back.
    """


@contextmanager
def gmsh_model(options: Mapping[str, float]) -> Iterator[Any]:
    """Yields the gmsh module, freshly initialised, with an empty model."""
    gmsh = import_gmsh()
    with _LOCK, ExitStack() as stack:
        if gmsh.isInitialized():
            raise GmshInUse("gmsh is in use by the calling program")
        if sys.platform != "win32":  # gmsh lifts this limit, and may need that while it works
            stack.callback(_restore_stack_limit, resource.getrlimit(resource.RLIMIT_STACK))
        # Undone at once, since other threads are running meanwhile.
        with _process_kept():
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            for name, value in {"General.Terminal": 0, **options}.items():
                gmsh.option.setNumber(name, value)
            gmsh.model.add("bladefem")
            yield gmsh
        finally:
            with _process_kept():
                gmsh.finalize()


@contextmanager
def _process_kept() -> Iterator[None]:
    """Restores the locale, search paths and signal handlers that gmsh changes unseen by Python."""
    with ExitStack() as stack:
        stack.callback(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL))
        for name in _SEARCH_PATHS:
            if (value := _variable(name)) is None:
                stack.callback(os.unsetenv, name)
            else:
                stack.callback(os.putenv, name, value)
        for number in range(1, signal.NSIG):
            stack.callback(_restore_action, number, _action(number))
        yield


def _restore_stack_limit(limits: tuple[int, int]) -> None:
    if sys.platform != "win32" and resource.getrlimit(resource.RLIMIT_STACK) != limits:
        with suppress(ValueError, OSError):  # macOS refuses even the limits that it reported
            resource.setrlimit(resource.RLIMIT_STACK, limits)


def _action(number: int) -> Any:
    """Reads a signal's struct sigaction, whose first member is the handler.

    Unlike signal.signal, this works in any thread and knows of handlers written in C.
    """
    action = (ctypes.c_void_p * 64)()  # room for any system's
    if sys.platform != "win32":
        _LIBC.sigaction(number, None, action)
    return action


def _restore_action(number: int, action: Any) -> None:
    if sys.platform != "win32" and _action(number)[0] != action[0]:
        _LIBC.sigaction(number, action, None)


def _variable(name: str) -> str | None:
    if sys.platform == "win32":
        return os.environ.get(name)
    value = _LIBC.getenv(name.encode())
    return None if value is None else os.fsdecode(value)


def import_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        raise AnalysisError(
            f"gmsh could not start: {error}. On Debian or Ubuntu, install its libraries with\n"
            f"  sudo apt-get install {_PACKAGES}"
        ) from error
    return gmsh

"""Silences the warnings of a library while bladefem uses it."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

# Two threads that overlap in `catch_warnings` would leave the wrong filters behind.
_LOCK = threading.RLock()


@contextmanager
def warnings_ignored(message: str = "", module: str = "") -> Iterator[None]:
    """Ignores only the warnings that match both patterns, so that the caller still sees theirs."""
    with _LOCK, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message, module=module)
        yield

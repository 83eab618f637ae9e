"""Matplotlib's settings for one thread.

`rc_context` changes them for the whole process: a chart of the caller's, drawn meanwhile in another
thread, would take our style, and a setting that they changed meanwhile would be undone.
"""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import matplotlib

_LOCK = threading.RLock()  # Matplotlib's caches are not made for threads
_THREAD = threading.local()


class _ByThread(matplotlib.RcParams):
    def __getitem__(self, key: Any) -> Any:
        own = getattr(_THREAD, "settings", {})
        return own[key] if key in own else super().__getitem__(key)


@contextmanager
def own_settings(style: Mapping[str, Any]) -> Iterator[None]:
    """Matplotlib's defaults with the style on top, whatever the caller has set."""
    # The raw values, since asking for the backend would choose one.
    settings = dict(dict.items(matplotlib.rcParamsDefault)) | dict(matplotlib.RcParams(style))
    settings.pop("backend", None)
    shared = matplotlib.rcParams
    with _LOCK:
        before = type(shared), getattr(_THREAD, "settings", {})
        shared.__class__, _THREAD.settings = _ByThread, settings
        try:
            yield
        finally:
            shared.__class__, _THREAD.settings = before

"""Silences warnings in one thread.

`warnings.catch_warnings` swaps the filters of the whole process, and two threads that overlap
in it leave the wrong ones behind.
"""

import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _InThisThread:
    """Stands in a filter where the message's pattern would."""

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.thread: int | None = threading.get_ident()

    def match(self, message: str) -> bool:
        return threading.get_ident() == self.thread and bool(re.match(self.pattern, message))


@contextmanager
def warnings_ignored(pattern: str = "") -> Iterator[None]:
    """Those whose message starts with the pattern."""
    matcher = _InThisThread(pattern)
    entry = ("ignore", matcher, Warning, None, 0)
    filters: Any = warnings.filters
    filters.insert(0, entry)
    try:
        yield
    finally:
        matcher.thread = None
        # Another thread's catch_warnings may have put a copy in the list's place.
        current: Any = warnings.filters
        for held in (filters, current):
            with suppress(ValueError):
                held.remove(entry)

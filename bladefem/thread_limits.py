"""Limits BLAS to one thread. Most libraries set this for the process, and some for each thread."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController


@cache
def _libraries() -> Any:
    """Finds the BLAS libraries of NumPy and SciPy. This is slow, so it is done once."""
    return ThreadpoolController().select(user_api="blas")


class _Keeper(threading.Thread):
    """Holds the process's limit. threadpoolctl lets only the thread that set a limit lift it."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.libraries = _libraries()
        self.users = 0
        self.holding, self.released = threading.Event(), threading.Event()

    def run(self) -> None:
        try:
            with self.libraries.limit(limits=1):
                self.holding.set()
                self.released.wait()
        finally:
            self.holding.set()


_LOCK = threading.Lock()
_keeper: _Keeper | None = None


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Limits BLAS to one thread. Of overlapping calls, the first sets and the last lifts it."""
    global _keeper
    with _LOCK:
        if _keeper is None or not _keeper.is_alive():
            _keeper = _Keeper()
            _keeper.start()
        keeper = _keeper
        keeper.users += 1
    try:
        keeper.holding.wait()
        with keeper.libraries.limit(limits=1):  # for those with a setting per thread
            yield
    finally:
        with _LOCK:
            keeper.users -= 1
            if not keeper.users:
                _keeper = None
                keeper.released.set()
                keeper.join()

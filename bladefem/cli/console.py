"""The streams and the exit statuses."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from rich.console import Console
from rich.text import Text

EXIT_STATUS = {"pass": 0, "fail": 1, "bad input": 2, "incomplete": 3}


def show(view: Any) -> None:
    Console().print(view)


def tell(message: str, label: str = "", colour: str = "yellow") -> None:
    prefix = f"{label}: " if label else ""
    text = Text.assemble((prefix, f"bold {colour}"), message)
    Console(stderr=True).print(text, soft_wrap=True)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(warning, "warning")


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal; in a log, a line for each step once the run has become long."""

    errors, start = Console(stderr=True), time.monotonic()
    if errors.is_terminal:
        with errors.status("starting") as status:
            yield lambda step: status.update(Text(step))
    else:
        yield lambda step: tell(step) if time.monotonic() - start > 3 else None

"""Output to the terminal, and the exit statuses."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from rich.console import Console
from rich.text import Text

EXIT_STATUS = {"pass": 0, "fail": 1, "bad input": 2, "incomplete": 3}
QUIET_SECONDS = 15  # between the lines of progress in a log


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
    """Shows progress as a spinner on a terminal, or as occasional lines in a log."""
    errors, last = Console(stderr=True), time.monotonic()

    def log(step: str) -> None:
        nonlocal last
        if time.monotonic() - last > QUIET_SECONDS:
            last = time.monotonic()
            tell(step)

    if errors.is_terminal:
        with errors.status("starting") as status:
            yield lambda step: status.update(Text(step))
    else:
        yield log

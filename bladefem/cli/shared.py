"""What the commands share: arguments, streams and exit statuses."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from bladefem.errors import InputError

if TYPE_CHECKING:
    from bladefem.api import Result
    from bladefem.case.model import Case

EXIT_STATUS = {"pass": 0, "fail": 1, "bad input": 2, "incomplete": 3}

CasePath = Annotated[
    Path, typer.Argument(metavar="CASE", help="The case file (TOML), or its folder.")
]
OutFolder = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Write the results and the report here.")
]
WithReport = Annotated[bool, typer.Option(help="Write report.html with --out.")]
AsJson = Annotated[
    bool, typer.Option("--json", help="Print JSON, and nothing else, on standard output.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="TABLE.KEY=VALUE", help="Replace a key of the case; may be repeated."
    ),
]


def show(view: Any) -> None:
    Console().print(view)


def print_json(content: Any) -> None:
    from bladefem.report.storage import to_json

    sys.stdout.write(to_json(content))


def present(
    result: "Result", view: Callable[[], Any], out: Path | None, report: bool, as_json: bool
) -> None:
    """A result, its warnings, and where it was saved."""
    from bladefem.report.storage import REPORT

    if as_json:
        print_json(result.to_dict())
    else:
        show(view())
    warn(result.warnings)
    if out and not as_json:
        tell(f"Written to {out / REPORT if report else out}")


def tell(message: str, label: str = "", colour: str = "yellow") -> None:
    text = Text.assemble((f"{label}: " * bool(label), f"bold {colour}"), message)
    Console(stderr=True).print(text, soft_wrap=True)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(warning, "warning")


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal; in a log, a line for each step once the run has become long."""
    import time

    console, start = Console(stderr=True), time.monotonic()
    if console.is_terminal:
        with console.status("starting") as status:
            yield lambda step: status.update(Text(step))
    else:
        yield lambda step: tell(step) if time.monotonic() - start > 3 else None


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float, float], None]]:
    """Told how much is done, of how much. A log gets a line for each tenth."""
    from rich.progress import Progress

    console, tenths = Console(stderr=True), {0}

    def log(done: float, total: float) -> None:
        if (tenth := int(10 * done / total)) not in tenths:
            tenths.add(tenth)
            tell(f"{title}: {done / total:.0%}")

    if not console.is_terminal:
        yield log
        return
    with Progress(console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def overrides(settings: list[str] | None) -> dict[str, Any]:
    from bladefem.case.document import parse_value

    pairs = [setting.partition("=") for setting in settings or []]
    for key, equals, _ in pairs:
        if not equals or not key.strip():
            raise InputError(f"--set {key}: write it as table.key=value")
    return {key.strip(): parse_value(value.strip()) for key, _, value in pairs}


def open_case(path: Path, settings: list[str] | None) -> "Case":
    from bladefem.case.loading import load_case

    return load_case(path, overrides(settings))

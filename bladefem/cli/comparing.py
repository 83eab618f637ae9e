"""The command that checks one case by every edition."""

from pathlib import Path

from bladefem.cli import console, shared
from bladefem.report import comparison as comparison_view
from bladefem.study import comparison as study


def compare(path: Path, counterpart: str | None, as_json: bool, settings: list[str] | None) -> int:

    with console.progress() as progress:
        comparison = study.compare(path, shared.overrides(settings), counterpart, progress)
    if as_json:
        shared.print_json(comparison.model_dump(mode="json"))
    else:
        console.show(comparison_view.summary(comparison))
    own = next(column for column in comparison.columns if column.edition == comparison.edition)
    console.warn(own.warnings)
    for column in comparison.columns:
        console.warn(f"{column.edition}: {w}" for w in column.warnings if w not in own.warnings)
    return console.EXIT_STATUS[own.verdict]

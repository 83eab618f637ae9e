"""The commands `size` and `compare`, each of which runs several checks of one case."""

from pathlib import Path

from bladefem.cli import console, input_output
from bladefem.report import comparison as comparison_view
from bladefem.report import sizing as sizing_views
from bladefem.study.comparison import compare as compare_editions
from bladefem.study.sizing.run import size as size_blade


def compare(path: Path, counterpart: str | None, as_json: bool, settings: list[str] | None) -> int:
    with console.progress() as progress:
        comparison = compare_editions(path, input_output.overrides(settings), counterpart, progress)
    if as_json:
        input_output.print_json(comparison.model_dump(mode="json"))
    else:
        console.show(comparison_view.summary(comparison))
    own = next(column for column in comparison.columns if column.edition == comparison.edition)
    input_output.tell_notices(own.notices)
    for column in comparison.columns:
        input_output.tell_notices(
            notice.model_copy(update={"message": f"Under {column.edition}: {notice.message}"})
            for notice in column.notices
            if notice not in own.notices
        )
    return console.EXIT_STATUS[own.verdict]


def size(path: Path, out: Path, report: bool, as_json: bool, settings: list[str] | None) -> int:
    case = input_output.open_case(path, settings)
    with console.progress() as progress:
        sizing = size_blade(case, out, report=report, progress=progress)
    if as_json:
        input_output.print_json(sizing.model_dump(mode="json"))
    else:
        console.show(sizing_views.summary(sizing))
    input_output.tell_notices(sizing.notices)
    console.tell(f"Written to {out / 'case.toml' if sizing.after else out / sizing_views.PAGE}")
    return console.EXIT_STATUS[sizing.verdict]

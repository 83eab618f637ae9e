"""The command that finds the lightest blade."""

from pathlib import Path

from bladefem.cli import console, shared
from bladefem.report import sizing as sizing_views
from bladefem.study.sizing import run as study


def size(path: Path, out: Path, report: bool, as_json: bool, settings: list[str] | None) -> int:

    case = shared.open_case(path, settings)
    with console.progress() as progress:
        sizing = study.size(case, out, report=report, progress=progress)
    if as_json:
        shared.print_json(sizing.model_dump(mode="json"))
    else:
        console.show(sizing_views.summary(sizing))
    console.warn(sizing.warnings)
    console.tell(f"Written to {out / 'case.toml' if sizing.after else out / sizing_views.PAGE}")
    return console.EXIT_STATUS[sizing.verdict]

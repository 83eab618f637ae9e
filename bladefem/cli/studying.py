"""The commands that run many checks."""

from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.text import Text

from bladefem.cli import shared
from bladefem.cli.shared import AsJson, CasePath, Settings

MOST_SHOWN = 40  # rows on the terminal


def batch(
    cases: Annotated[
        list[str], typer.Argument(metavar="CASE", help="Case files, folders or patterns.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the results go.")],
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=VALUES",
            help="Sweep a key over a,b,c or first:last:step; several make a grid.",
        ),
    ] = None,
    sweep: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Sweep the rows of a table, headed by keys.")
    ] = None,
    settings: Settings = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Processes; by default one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")
    ] = None,
    report: Annotated[bool, typer.Option(help="Write each case's report.html too.")] = False,
    as_json: AsJson = False,
) -> None:
    """Check many cases, and compare them. Run it again to go on where it stopped.

    Exit status: 2 if any case is bad, else 1 if any fails, else 3 if any is incomplete, else 0.
    """
    from bladefem.report import batch_summary
    from bladefem.study.batch import run as study
    from bladefem.study.batch.sweep import parse_grid

    grid, overrides = parse_grid(vary or []), shared.overrides(settings)
    try:
        with shared.progress_bar("checking") as progress:
            rows = study.batch(
                cases,
                out,
                vary=grid,
                sweep=sweep,
                overrides=overrides,
                workers=workers,
                scheduler=scheduler,
                report=report,
                progress=progress,
            )
    except KeyboardInterrupt:
        shared.tell("Stopped. The same command goes on from here.")
        raise typer.Exit(130) from None
    counts = Counter(row["verdict"] for row in rows)
    if as_json:
        shared.print_json(rows)
    else:
        _show(rows)
    for message in list(dict.fromkeys(row["error"] for row in rows if row["error"]))[:MOST_SHOWN]:
        shared.tell(message, "error", "red")
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    shared.tell(f"{tally}. Written to {out / batch_summary.TABLE} and {batch_summary.PAGE}")
    worst = next(v for v in ("error", "fail", "incomplete", "pass") if v in counts)
    raise typer.Exit(shared.EXIT_STATUS["bad input" if worst == "error" else worst])


def _show(rows: list[dict[str, Any]]) -> None:
    from bladefem.report import terminal, wording

    table = terminal.table("Case", "Verdict", "Governing", ">Utilisation", ">Mass, kg", ">Warnings")
    naming = list(rows[0])[: list(rows[0]).index("verdict")]
    for row in rows[:MOST_SHOWN]:
        table.add_row(
            Text(" ".join(str(row[key]) for key in naming if row[key] is not None)),
            terminal.coloured(row["verdict"]),
            row["governing"],
            wording.utilisation_of(row["utilisation"]),
            f"{row['mass_kg']:.1f}" if row["mass_kg"] else "",
            "yes" * bool(row["warnings"]),
        )
    table.caption = f"and {len(rows) - MOST_SHOWN} more" * (len(rows) > MOST_SHOWN)
    shared.show(table)


def size(
    path: CasePath,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the new case goes.")],
    report: Annotated[bool, typer.Option(help="Write the new blade's report.html.")] = True,
    as_json: AsJson = False,
    settings: Settings = None,
) -> None:
    """Find the lightest thickness that passes.

    Exit status: that of the new case's check; 1 if nothing within [sizing]'s bounds passes.
    """
    from bladefem.report import sizing as sizing_views
    from bladefem.study.sizing import run as study

    case = shared.open_case(path, settings)
    with shared.progress() as progress:
        sizing = study.size(case, out, report=report, progress=progress)
    if as_json:
        shared.print_json(sizing.model_dump(mode="json"))
    else:
        shared.show(sizing_views.summary(sizing))
    shared.warn(sizing.warnings)
    shared.tell(f"Written to {out / 'case.toml' if sizing.after else out / sizing_views.PAGE}")
    raise typer.Exit(shared.EXIT_STATUS[sizing.verdict])


def compare(
    path: CasePath,
    counterpart: Annotated[
        str | None,
        typer.Option(
            metavar="CLASS",
            help="The class for editions that lack the case's; by default PC6 goes with IA Super, "
            "and PC7 with IA.",
        ),
    ] = None,
    as_json: AsJson = False,
    settings: Settings = None,
) -> None:
    """Show one case under every rule edition, and why they differ.

    Exit status: that of the case's own edition.
    """
    from bladefem.report import comparison as comparison_view
    from bladefem.study import comparison as study

    with shared.progress() as progress:
        comparison = study.compare(path, shared.overrides(settings), counterpart, progress)
    if as_json:
        shared.print_json(comparison.model_dump(mode="json"))
    else:
        shared.show(comparison_view.summary(comparison))
    own = next(column for column in comparison.columns if column.edition == comparison.edition)
    shared.warn(own.warnings)
    for column in comparison.columns:
        shared.warn(f"{column.edition}: {w}" for w in column.warnings if w not in own.warnings)
    raise typer.Exit(shared.EXIT_STATUS[own.verdict])

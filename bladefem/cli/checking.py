"""The commands that start and check a case."""

from pathlib import Path
from typing import Annotated

import typer

from bladefem.cli import shared
from bladefem.cli.shared import AsJson, CasePath, OutFolder, Settings, WithReport
from bladefem.errors import InputError
from bladefem.files.output import require_writable, staged


def check(
    path: CasePath,
    out: OutFolder = None,
    report: WithReport = True,
    as_json: AsJson = False,
    settings: Settings = None,
) -> None:
    """Check a blade, and all else that its case describes.

    Exit status: 0 pass, 1 fail, 2 bad input, 3 not completed or not converged.
    """
    from bladefem import api
    from bladefem.report import terminal

    case = shared.open_case(path, settings)
    if out:
        require_writable(out)
    with shared.progress() as progress:
        result = api.check(case, progress=progress)
        if out:
            progress("writing")
            result.save(out, report=report)
    shared.present(result, lambda: terminal.summary(result), out, report, as_json)
    raise typer.Exit(shared.EXIT_STATUS[result.verdict])


def loads(path: CasePath, as_json: AsJson = False, settings: Settings = None) -> None:
    """Give the rule loads alone, without finite elements."""
    from bladefem.checks.loads import rule_loads
    from bladefem.report import terminal
    from bladefem.results.record import FORMAT_VERSION
    from bladefem.rules.formula import Worksheet

    case = shared.open_case(path, settings)
    sheet = Worksheet(warnings=list(case.warnings))
    loading = rule_loads(sheet, case)
    if as_json:
        head = {"format_version": FORMAT_VERSION, "name": case.name, "warnings": sheet.warnings}
        shared.print_json(head | {"loads": loading.loads.model_dump()})
    else:
        subject = f"{case.rules.ice_class}, {loading.propulsor.edition.title}"
        shared.show(terminal.loads_summary(case.name, subject, loading.loads))
    shared.warn(sheet.warnings)


def init(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write it.")] = Path(),
) -> None:
    """Write a commented case, with its geometry, that runs as it is."""
    from importlib.resources import files

    names = ["sections.csv", "case.toml"]
    for name in names:
        if (folder / name).exists():
            raise InputError(f"{folder / name}: exists already; name another folder")
    with staged(folder) as scratch:
        for name in names:
            (scratch / name).write_bytes(
                (files("bladefem") / "data" / "starter" / name).read_bytes()
            )
    shared.tell(f"Wrote {' and '.join(names)}. Next: bladefem check {folder / 'case.toml'}")

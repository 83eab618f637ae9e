"""The command that bends a blade until it fails."""

import sys

import typer

from bladefem.cli import shared
from bladefem.cli.shared import AsJson, CasePath, OutFolder, Settings, WithReport
from bladefem.files.output import require_writable


def failure(
    path: CasePath,
    out: OutFolder = None,
    report: WithReport = True,
    as_json: AsJson = False,
    settings: Settings = None,
) -> None:
    """Find Fex and Qsex by elastic-plastic analysis. It takes a minute or two.

    Exit status: 0 converged, whatever the verdict; 2 bad input; 3 not converged.
    """
    from bladefem import api
    from bladefem.report import storage, terminal

    case = shared.open_case(path, settings)
    if out:
        require_writable(out)
    with shared.progress_bar("bending the blade") as progress:
        result = api.failure(case, progress=progress)
    assert result.failure
    if out:
        result.save(out, report=report)
    if as_json:
        sys.stdout.write(storage.to_json(result.to_dict()))
    else:
        shared.show(terminal.failure_summary(result, result.failure))
    shared.warn(result.warnings)
    if out and not as_json:
        shared.tell(f"Written to {out / storage.REPORT if report else out}")
    raise typer.Exit(0 if result.failure.converged else shared.EXIT_STATUS["incomplete"])

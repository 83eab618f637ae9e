"""The command that bends a blade until it fails."""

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
    from bladefem.report import terminal

    case = shared.open_case(path, settings)
    if out:
        require_writable(out)
    with shared.progress_bar("bending the blade") as progress:
        result = api.failure(case, progress=progress)
    found = result.failure
    assert found
    if out:
        result.save(out, report=report)
    shared.present(result, lambda: terminal.failure_summary(result, found), out, report, as_json)
    raise typer.Exit(0 if found.converged else shared.EXIT_STATUS["incomplete"])

"""The command that bends a blade until it fails."""

from pathlib import Path

from bladefem import api
from bladefem.cli import console, shared
from bladefem.errors import AnalysisError
from bladefem.files.output import require_writable
from bladefem.report import terminal


def failure(
    path: Path,
    out: Path | None,
    report: bool,
    as_json: bool,
    settings: list[str] | None,
    everything: bool,
) -> int:

    case = shared.open_case(path, settings, *shared.result_files(out))
    if out:
        require_writable(out)
    with shared.progress_bar("bending the blade") as progress:
        result = api.failure(case, progress=progress)
    found = result.failure
    if not found:
        raise AnalysisError("the elastic-plastic analysis gave no result")
    if out:
        result.save(out, report=report)
    shared.present(
        result, lambda: terminal.failure_summary(result, found, everything), out, report, as_json
    )
    return 0 if found.converged else console.EXIT_STATUS["incomplete"]

"""The `bladefem` command."""

import io
import os
import sys
from typing import Annotated

import typer

from bladefem.cli import checking, exporting, failing, geometry, shared, studying, viewing
from bladefem.errors import AnalysisError, InputError
from bladefem.version import VERSION

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    checking.check,
    checking.loads,
    checking.init,
    geometry.geometry,
    viewing.view,
    viewing.report,
    exporting.export,
    studying.batch,
    studying.size,
    studying.compare,
    failing.failure,
):
    app.command()(command)


def _version(asked: bool) -> None:
    if asked:
        print(f"bladefem {VERSION}")
        raise typer.Exit


@app.callback()
def _bladefem(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Check a propeller blade against IACS UR I3 (Polar Class machinery).

    Start with `bladefem init my-blade`, then `bladefem check my-blade`.
    """


def main() -> None:
    # The solver uses one thread, and idle BLAS threads cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="bladefem")
    except InputError as error:
        _stop(str(error), "bad input")
    except AnalysisError as error:
        _stop(str(error), "incomplete")
    except Exception as error:
        if os.environ.get("BLADEFEM_DEBUG"):
            raise
        # Python's own status for a crash is 1, which a script would read as a failed check.
        _stop(
            f"{type(error).__name__}: {error} (set BLADEFEM_DEBUG=1 for the traceback)",
            "incomplete",
        )


def _stop(message: str, outcome: str) -> None:
    shared.tell(message, "error", "red")
    sys.exit(shared.EXIT_STATUS[outcome])

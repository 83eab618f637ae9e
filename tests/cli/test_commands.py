"""What breaks first if typer and click do not suit each other."""

import pytest
import typer

from bladefem.cli.commands import app

from support import run

COMMANDS = sorted(typer.main.get_command(app).commands)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_its_help(command):
    done = run(command, "--help")
    assert done.returncode == 0 and f"Usage: bladefem {command}" in done.stdout


@pytest.mark.parametrize("arguments", [["check"], ["schema"], ["size", "case.toml"]])
def test_a_missing_argument_or_option_is_bad_input(arguments):
    done = run(*arguments)
    assert done.returncode == 2 and "Missing" in done.stderr

"""What a release has promised: its stored files open whole, and its names and flags stay."""

import gzip
import inspect
import json

import pytest
import typer
from pytest import approx

import bladefem
from bladefem.cli.app import app
from bladefem.report.page import report_html

from support import ROOT

RELEASED = ROOT / "tests" / "released"
FUNCTIONS = {
    "load_case": "path overrides",
    "check": "case progress",
    "failure": "case progress",
    "loads": "case",
    "load_result": "path",
    "size": "case out report progress",
    "batch": "cases out vary sweep overrides workers scheduler report progress",
}
FLAGS = {
    "check": "--out --report --json --set",
    "loads": "--json --set",
    "init": "",
    "geometry": "--out --json --set",
    "view": "--screenshot --case --field --deformed --mesh --patch --propeller --section --set",
    "report": "--out",
    "export": "--out --format --all-blades --set",
    "batch": "--out --vary --sweep --set --workers --scheduler --report --json",
    "size": "--out --report --json --set",
    "compare": "--counterpart --json --set",
    "failure": "--out --report --json --set",
}


def holds(new, old):
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


@pytest.mark.parametrize("folder", sorted(RELEASED.glob("format-*")), ids=lambda path: path.name)
def test_stored_files_open_whole(folder, tmp_path):
    text = gzip.decompress((folder / "results.json.gz").read_bytes())
    (tmp_path / "results.json").write_bytes(text)
    result, stored = bladefem.load_result(tmp_path), json.loads(text)
    assert holds(result.to_dict(), stored) and stored["name"] in report_html(result, None)
    loads = bladefem.loads(bladefem.load_case(folder))
    # That release interpolated between the rows by PCHIP, which moves the area by 0.01 %.
    released = stored["loads"]["fb_kn"], stored["loads"]["fex_kn"]
    assert (loads.fb_kn, loads.fex_kn) == approx(released, rel=2e-4)


def test_the_public_names_and_flags_stay():
    for name, arguments in FUNCTIONS.items():
        now = list(inspect.signature(getattr(bladefem, name)).parameters)
        assert now[: len(arguments.split())] == arguments.split()
    commands = typer.main.get_command(app).commands
    for name, flags in FLAGS.items():
        assert set(flags.split()) <= {flag for p in commands[name].params for flag in p.opts}

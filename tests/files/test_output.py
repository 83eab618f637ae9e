"""Outputs spare the inputs, and each other."""

import subprocess
import sys
import warnings

import pytest

from bladefem.files.lock import locked
from bladefem.report.charts import drawing

from support import ROOT, case_path, coarse, copy_case, edit, run


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("s.csv", "export . --out s.csv"),
        ("s.csv", "export . --out case.toml --format table"),
        ("s.csv", "export . --out new/../offsets.csv --format vtu"),
        ("s.csv", "export s.csv --set blade.offsets=offsets.csv --out offsets.csv"),
        ("geometry.png", "geometry . --out ."),
        ("s.png", "view . --screenshot s.png"),
        ("report.html", "check . --out ."),
        ("results.json", "failure . --out ."),
        ("summary.csv", "batch case.toml --out ."),
        ("sub/batch.json", "batch case.toml --out . --set name=sub"),
        ("sub/sizing.json", "size . --out sub"),
    ],
)
def test_no_command_replaces_its_input(name, command, tmp_path):
    edit(copy_case(tmp_path), '"sections.csv"', f'"{name}"')
    (tmp_path / "sub").mkdir()
    (tmp_path / "sections.csv").rename(tmp_path / name)
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    done = run(*command.split(), cwd=tmp_path)
    assert done.returncode == 2 and "is an input" in " ".join(done.stderr.split())
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before


def test_a_mass_table_a_sweep_and_a_result_are_inputs_too(tmp_path):
    masses, sweep = tmp_path / "masses.csv", tmp_path / "summary.csv"
    masses.write_bytes((ROOT / "cases" / "two-stroke-fp-masses.csv").read_bytes())
    sweep.write_text("rules.ice_class\nPC5\n")
    coarse("ducted-cp").save(tmp_path, report=False)
    table = f"--set=shaftline.table={masses}"
    for command in (
        ["export", case_path("two-stroke-fp"), table, "--out", masses],
        ["batch", case_path(), "--sweep", sweep, "--out", tmp_path],
        ["report", tmp_path, "--out", tmp_path / "results.json"],
    ):
        assert "is an input" in " ".join(run(*command).stderr.split())


def test_a_second_batch_stops_until_the_first_is_killed(tmp_path):
    script = (
        "import sys, pathlib; from bladefem.files.lock import locked\n"
        "with locked(pathlib.Path(sys.argv[1])): print(flush=True); input()"
    )
    (tmp_path / "summary.csv").write_text("of the first")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], **pipes) as first:
        first.stdout.readline()
        done = run("batch", case_path(), "--out", tmp_path)
        first.kill()
    assert done.returncode == 2 and "another batch" in " ".join(done.stderr.split())
    with locked(tmp_path):
        assert (tmp_path / "summary.csv").read_text() == "of the first"
    assert [path.name for path in tmp_path.iterdir()] == ["summary.csv"]


def test_a_name_in_any_script_is_drawn_without_warnings():
    with warnings.catch_warnings(action="error"), drawing.styled():
        figure, _ = drawing.chart("螺旋桨", "プロペラ")
        drawing.picture(figure, "", "")

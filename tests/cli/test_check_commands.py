"""`init`, `check` and `loads`, as a user or a script runs them."""

import json
import re

import numpy as np
import pytest
import pyvista
from pytest import approx

import bladefem

from support import (
    COARSE_FLAGS,
    case_path,
    expected,
    run,
    run_fresh,
)


def test_init_writes_a_case_that_passes_and_never_overwrites(tmp_path):
    assert run("init", "new blade", cwd=tmp_path).returncode == 0
    done = run("check", "new blade/case.toml", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("warning")) == (0, 0)
    assert "PASS" in done.stdout and "Not checked" in done.stdout
    assert run("init", "new blade", cwd=tmp_path).returncode == 2


def test_check_writes_its_files_and_prints_only_json(tmp_path):
    done = run("check", case_path("round-tip"), "--out", tmp_path, "--json")
    results = json.loads(done.stdout)
    assert (done.returncode, results["verdict"], results["format_version"]) == (1, "fail", 1)
    assert results == json.loads((tmp_path / "results.json").read_text())
    grid = pyvista.read(tmp_path / "stress.vtu")
    judged = grid["judged"] > 0
    for number, case in results["load_cases"].items():
        assert grid[f"case{number}_von_mises_mpa"][judged].max() == approx(case["von_mises_mpa"])
        moved = np.linalg.norm(grid[f"case{number}_displacement_mm"], axis=1)
        assert moved.max() == approx(case["deflection_mm"])
    assert grid["fatigue_utilisation"][judged].max() == approx(
        results["checks"]["blade.fatigue"]["utilisation"]
    )
    assert 7600 * grid.volume == approx(results["blade"]["mass_kg"], rel=0.01)


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        (["--set", "rules.ice_class=pc 7", *COARSE_FLAGS], 0),
        (["--set", "rules.ice_class=PC1", *COARSE_FLAGS], 1),
        (["--set", "propeller.blades=four"], 2),
        (["--set", "nonsense"], 2),
        (["--out", __file__], 2),
        (["--set", "mesh.radial=8", "--set", "mesh.chordwise=8"], 3),
    ],
)
def test_exit_status(flags, status):
    assert run("check", case_path(), *flags).returncode == status


def test_the_mesher_prints_nothing_beside_the_json():
    done = run_fresh("check", case_path(), "--json", "--set=rules.ice_class=PC1", *COARSE_FLAGS)
    assert (done.returncode, json.loads(done.stdout)["verdict"]) == (1, "fail")


def test_loads_before_a_blade_exists(tmp_path):
    text = re.sub(r"\[blade\][^[]*", "", case_path().read_text())
    known = "expanded_area_ratio = 0.5951\npitch_07_m = 3.8\nchord_07_m = 1.55"
    (tmp_path / "case.toml").write_text(text.replace("[propeller]", f"[propeller]\n{known}"))
    loads = json.loads(run("loads", tmp_path, "--json").stdout)["loads"]
    for key in ("fb_kn", "ff_kn", "n_ice", "qmax_knm", "tr_kn"):
        assert loads[key] == approx(expected("open-fp")["loads"][key], rel=0.005)
    assert loads["qsmax_knm"] == approx(0.25 * 921.8 * 1.55, rel=0.005) and loads["fex_kn"] is None
    assert "lower bound" in run("loads", tmp_path).stdout
    assert run("check", tmp_path).returncode == 2


def test_a_stated_area_ratio_that_differs_warns():
    done = run("loads", case_path(), "--set", "propeller.expanded_area_ratio=0.5")
    assert done.returncode == 0 and "0.595" in done.stderr


def test_the_flag_skips_the_report_and_removes_an_old_one(tmp_path):
    (tmp_path / "report.html").write_text("PASS")
    assert (
        run("check", case_path(), "--out", tmp_path, "--no-report", *COARSE_FLAGS).returncode == 0
    )
    assert sorted(file.name for file in tmp_path.iterdir()) == ["results.json", "stress.vtu"]


def test_a_rudder_alone_on_the_command_line(tmp_path):
    done = run_fresh("check", case_path("spade-rudder"), "--json", "--out", tmp_path)
    assert done.returncode == 0 and "bulk carriers" in done.stdout
    assert bladefem.load_result(tmp_path).to_dict() == json.loads(done.stdout)

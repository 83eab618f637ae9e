"""What the tests share."""

import io
import json
import runpy
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

import bladefem
from bladefem.checks.loads import rule_loads
from bladefem.checks.machinery.torsion import check_torsion
from bladefem.cli.app import main
from bladefem.geometry.blade import Blade, Offsets, Outline
from bladefem.geometry.shape import BladeShape
from bladefem.results.notice import warnings_of, with_advice
from bladefem.rules.editions import REV2
from bladefem.rules.formula import Worksheet
from bladefem.rules.propulsor import Propulsor

from solved import once, shared_solutions

ROOT = Path(__file__).resolve().parents[1]
REFERENCES = ["open-fp", "ducted-cp", "round-tip", "dtmb4119"]
# Quick, for tests that are not about accuracy.
COARSE = {"mesh.radial": 10, "mesh.chordwise": 12, "mesh.tolerance_pct": 10}
COARSE_FLAGS = [f"--set={key}={value}" for key, value in COARSE.items()]
# A fillet's peak is within about 1.5 % on it.
ROOT_MESH = {"radial": 12, "chordwise": 14, "tolerance_pct": 10}
ROOT_KEYS = {f"mesh.{key}": value for key, value in ROOT_MESH.items()}
FORMER, NK = {"edition": "ur-i3-rev1"}, {"edition": "classnk"}
FINNISH = {"edition": "fsicr-2021", "ice_class": "IA Super"}
COARSE_FAILURE = {"radial": 8, "chordwise": 7, "tolerance_pct": 20}
AWKWARD_NAME = '<script>alert(1)</script> "Ø" $x_$'
LIKE_CASE_1 = {"name": "like 1", "side": "back", "from_r_R": 0.6, "to_x_c": 0.2, "force_kn": 500}
RUDDER = {"area_m2": 12, "mean_height_m": 4, "profile": "naca-00", "speed_ahead_knots": 15}
CR = 132 * 12 * 225 * 10 / 9 * 1.1 / 1000  # 435.6 kN


def case_path(name="open-fp"):
    return ROOT / "cases" / f"{name}.toml"


def load(name="open-fp", **tables):
    """load(rules={"ice_class": "PC5"})"""
    keys = {f"{table}.{key}": v for table, values in tables.items() for key, v in values.items()}
    return bladefem.load_case(case_path(name), keys)


def check(case):
    """`bladefem.check`, without solving what another test has solved."""
    with shared_solutions():
        return bladefem.check(case)


def codes(found, level=None):
    """The codes of the notices of a result, a case or a worksheet."""
    return {notice.code for notice in found.notices if level in (None, notice.level)}


def said(found, code):
    """The messages of the notices with this code, joined."""
    return " ".join(notice.message for notice in found.notices if notice.code == code)


def checked(name="open-fp", **tables):
    """The result of `load(name, **tables)`, found once in a run."""
    return once((name, tables), lambda: check(load(name, **tables)))


def coarse(name="open-fp", **tables):
    mesh = {key.removeprefix("mesh."): value for key, value in COARSE.items()}
    return checked(name, **{"mesh": mesh} | tables)


def torsion_of(name="shaftline", **tables):
    case, sheet = load(name, **tables), Worksheet()
    check, torsion = check_torsion(sheet, case, rule_loads(sheet, case))
    return torsion, check, warnings_of(with_advice(sheet.notices))


def two_masses(stiffness, **line):
    masses = [{"name": "motor", "inertia_kgm2": 21000}, {"name": "propeller", "inertia_kgm2": 9000}]
    shaft = {"name": "shaft", "stiffness_mnm_rad": stiffness, "damping_knms_rad": 15}
    return {"masses": masses, "shafts": [shaft]} | line


def expected(name):
    return json.loads((ROOT / "tests" / "expected" / f"{name}.json").read_text())


def run(*arguments, cwd="."):
    """The command line, in this process. It sees only what Python prints."""
    argv, out, err = ["bladefem", *map(str, arguments)], io.StringIO(), io.StringIO()
    with (
        patch.object(sys, "argv", argv),
        chdir(cwd),
        redirect_stdout(out),
        redirect_stderr(err),
        shared_solutions(),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    return subprocess.CompletedProcess(argv, stop.value.code or 0, out.getvalue(), err.getvalue())


def run_fresh(*arguments, cwd=None, env=None):
    """The command line in a new process, for its environment or for what its libraries print."""
    command = [sys.executable, "-m", "bladefem", *map(str, arguments)]
    done = subprocess.run(
        command, capture_output=True, encoding="utf-8", cwd=cwd, env=env, timeout=240
    )
    assert "Traceback" not in done.stderr
    return done


def run_script(path, cwd):
    """What a Python file prints, when it is run in this process."""
    with chdir(cwd), redirect_stdout(io.StringIO()) as out, shared_solutions():
        runpy.run_path(str(path), run_name="__main__")
    return out.getvalue()


def copy_case(folder, name="open-fp"):
    """The case and its tables in one folder, to be edited."""
    folder.mkdir(exist_ok=True)
    for table in (ROOT / "geometries" / name).iterdir():
        (folder / table.name).write_bytes(table.read_bytes())
    text = case_path(name).read_text().replace(f"../geometries/{name}/", "")
    (folder / "case.toml").write_text(text)
    return folder / "case.toml"


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def blade_of(path, name="open-fp", **keys):
    """The named case's blade, read from another file."""
    unset = dict.fromkeys(["sections", "offsets", "profile"])
    return load(name, blade=unset | {"file": str(path)} | keys).shape.blade


def distance(one, other):
    """The greatest gap between like points of two blades over D, and between thicknesses over t."""
    r_R, x_c = np.linspace(one.hub_r_R, 0.99, 40), np.linspace(0, 1, 21)
    points = [BladeShape(blade).points(r_R, x_c, np.array([0.0, 1.0])) for blade in (one, other)]
    gap = np.linalg.norm(points[0] - points[1], axis=-1).max() / one.diameter
    return gap, abs(other.max_thickness(r_R) / one.max_thickness(r_R) - 1).max()


def flat_sector():
    """No pitch, 0.1 m thick, from r = 0.5 to 2 m, spanning 0.5 rad."""
    r_R, zero, x_c = np.linspace(0.25, 1, 4), np.zeros(4), np.linspace(0, 1, 5)
    offsets = Offsets(r_R, x_c, np.full((4, 5), 0.1), np.zeros((4, 5)))
    return Blade(4.0, 0.25, 3, False, Outline(r_R, r_R, zero, zero, zero), offsets)


def propulsor(ice="PC4", D=4.0, **changes):
    """EAR / Z = 0.15, d / D = 0.3, 2 rev/s, controllable pitch."""
    plain = Propulsor(
        REV2,
        REV2.classes[ice],
        False,
        D,
        0.3 * D,
        4,
        0.6,
        2.0,
        False,
        True,
        True,
        "centre",
        "diesel",
    )
    return replace(plain, **changes)


def single(radius, **keys):
    """The keys of [blade] for a fillet of one radius."""
    return {"fillet": "single", "fillet_radius_m": radius} | keys


def starter_case(folder):
    """The case that `init` writes, without its fillet."""
    assert run("init", folder).returncode == 0
    edit(folder / "case.toml", 'fillet = "compound"', "")
    return folder / "case.toml"

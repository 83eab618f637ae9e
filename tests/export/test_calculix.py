"""The exported decks, solved by CalculiX."""

import shutil

import numpy as np
import pytest
from pytest import approx

from bladefem.checks.failure.analysis import analyse_failure
from bladefem.export.calculix_plastic import plastic_deck

from scripts.verification import ccx
from support import COARSE_FAILURE, case_path, checked, load, run, single

# The two programs recover the root's stress differently, so that needs short elements there.
MESH = {"radial": 22, "chordwise": 10}


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (the command ccx) is not installed")
@pytest.mark.long
def test_the_curve_agrees_with_calculix(tmp_path):
    case = load("ducted-cp", failure=COARSE_FAILURE)
    pushed = analyse_failure(case, lambda *_: None, sweep=False).central[0]
    (deck := tmp_path / "blade.inp").write_text(plastic_deck(case.name, "", pushed.problem()))
    ccx.run_ccx(deck)
    tip, force = ccx.load_curve(deck)
    ours = np.interp(tip, pushed.path.tip_deflections, 1000 * np.array(pushed.path.forces))
    assert len(tip) > 8 and tip[-1] == approx(0.1 * 3.2, rel=0.01)
    assert ours == approx(force, rel=0.05)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (the command ccx) is not installed")
@pytest.mark.parametrize("name", ["ducted-cp", pytest.param("round-tip", marks=pytest.mark.long)])
def test_calculix_agrees_on_the_exported_deck(name, tmp_path):
    deck = tmp_path / "blade.inp"
    hostile = "--set=name=x *END STEP, Ø"
    flags = [hostile, *(f"--set=mesh.{key}={value}" for key, value in MESH.items())]
    done = run("export", case_path(name), "--format", "calculix", "--out", deck, *flags)
    assert done.returncode == 0
    ccx.run_ccx(deck)
    stresses, deflections = ccx.peaks(deck)
    cases = checked(name, mesh=MESH).load_cases.values()
    assert deflections == approx([case.deflection_mm for case in cases], rel=0.01)
    assert stresses == approx([case.von_mises_mpa for case in cases], rel=0.025)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (the command ccx) is not installed")
def test_calculix_agrees_in_a_fillet(tmp_path):
    deck, tables = tmp_path / "blade.inp", {"blade": single(0.06), "mesh": MESH}
    flags = [f"--set={name}.{key}={v}" for name in tables for key, v in tables[name].items()]
    assert run("export", case_path("ducted-cp"), "--out", deck, *flags).returncode == 0
    ccx.run_ccx(deck)
    stresses, deflections = ccx.peaks(deck)
    cases = checked("ducted-cp", **tables).load_cases.values()
    assert "*EQUATION" in deck.read_text() and any(case.in_fillet for case in cases)
    assert deflections == approx([case.deflection_mm for case in cases], rel=0.01)
    assert stresses == approx([case.von_mises_mpa for case in cases], rel=0.025)

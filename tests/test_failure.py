"""Plasticity under large rotations, from one element to the blade. Meshes are coarse."""

import json
import shutil

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import bladefem
from bladefem.checks.failure.analysis import analyse_failure, failure_model
from bladefem.export.calculix_plastic import plastic_deck
from bladefem.fem.elasticity import Elastic
from bladefem.fem.forces import Surface
from bladefem.fem.plastic.large_strain import PlasticBody
from bladefem.fem.plastic.load_path import Follower
from bladefem.fem.plastic.material import Flow, Plastic, bilinear
from bladefem.fem.plastic.model import FailureModel, Path
from bladefem.report.page import report_html

from scripts.verification import ccx
from scripts.verification.elements import block, clamped
from support import COARSE, COARSE_FLAGS, case_path, load, run

STEEL = Elastic(200e3, 0.3)
HARDENING = Plastic(STEEL, np.array([0, 0.02, 0.2]), np.array([300.0, 400, 580]))
SMALL = {"radial": 8, "chordwise": 7, "tolerance_pct": 20}


def end_load(mesh, direction):
    end = Surface(mesh, 0, 1)
    return end.nodal((direction + 0 * end.normals)[..., None])[..., 0] / end.areas.sum()


def pulled(material, stretch):
    """One element on three smooth walls: its strain and nominal stress at each step."""
    mesh = block((1, 1, 1), lambda u, v, w: (u, v, w))
    body, pull = PlasticBody(mesh, material), end_load(mesh, [1, 0, 0])
    path = Follower(body, mesh.steps == 0).follow(pull, lambda u: pull.ravel() @ u / stretch)
    return np.array([(stretch * step.progress, step.force) for step in path]).T


def test_shear_follows_the_hardening_curve_and_unloads_elastically():
    shear, virgin = (
        np.array([[0, 1, 0], [1, 0, 0], [0, 0, 0.0]]),
        Flow(np.zeros((3, 3)), np.zeros(())),
    )
    # At a plastic strain of 0.11 the curve has 490 MPa.
    tau, G = 490 / 3**0.5, 200e3 / 2.6
    strain = tau / (2 * G) + 0.11 * 3**0.5 / 2
    loaded = HARDENING.respond(strain * shear, virgin)
    assert (loaded.stress, loaded.flow.equivalent) == (approx(tau * shear), approx(0.11))
    back = HARDENING.respond((strain - 1e-3) * shear, loaded.flow)
    assert (back.stress, back.flow.equivalent) == (approx((tau - 2e-3 * G) * shear), approx(0.11))


def test_one_element_in_tension_gives_back_the_curve():
    strain, nominal = pulled(HARDENING, 0.1)
    true = nominal * (1 + strain)
    wanted = np.interp(np.log1p(strain) - true / 200e3, HARDENING.strains, HARDENING.stresses)
    assert true == approx(wanted, rel=0.005)


def test_the_default_curve_reaches_the_tensile_strength_at_the_elongation():
    assert pulled(bilinear(STEEL, 300, 600, 0.12), 0.12)[1][-1] == approx(600, rel=0.01)


def test_the_path_goes_on_past_a_peak():
    """Without hardening the force falls as the section shrinks."""
    strain, nominal = pulled(Plastic(STEEL, np.zeros(1), np.array([300.0])), 0.1)
    assert nominal == approx(300 / (1 + strain), rel=0.01) and nominal[-1] < 0.92 * nominal[0]


def test_a_rotation_turns_the_forces_and_the_tangent_is_exact():
    random = np.random.default_rng(2)
    mesh = block((1, 1, 1), lambda u, v, w: (u + 0.2 * v, v, 0.5 * w))
    body, moved = PlasticBody(mesh, HARDENING), random.normal(0, 0.01, mesh.points.shape)
    rest, turn = body.at_rest().flows, Rotation.from_rotvec([0.9, -0.5, 0.4]).as_matrix()
    turned = ((mesh.points + moved) @ turn.T - mesh.points).ravel()
    plain, state = (body.strain(u.ravel(), rest) for u in (moved, turned))
    assert state.flows[0].equivalent.min() > 0
    assert state.inner_force.reshape(-1, 3) == approx(plain.inner_force.reshape(-1, 3) @ turn.T)
    nudge, dofs = random.normal(0, 1e-7, turned.shape), body.dofs[0]
    ahead, behind = (body.strain(turned + sign * nudge, rest).inner_force for sign in (1, -1))
    assert body.tangents(state)[0] @ nudge[dofs] == approx((ahead - behind)[dofs] / 2, abs=1e-9)


def test_a_cantilever_reaches_its_plastic_collapse_load():
    """σ · b · t² / 4 over the length. The root may contract freely, as beam theory has it."""
    mesh = block((16, 1, 4), lambda u, v, w: (u**2.5, 0.02 * v, 0.04 * w))
    root, middle = clamped(mesh)[:, 0], mesh.steps[:, 2] == 4
    fixed = np.column_stack([root, root & middle & (mesh.steps[:, 1] == 1), root & middle])
    push = end_load(mesh, [0, 0, 1])
    body = PlasticBody(mesh, Plastic(STEEL, np.zeros(1), np.array([300.0])))
    steps = list(Follower(body, fixed).follow(push, lambda u: push.ravel() @ u / 0.065))
    assert steps[-1].force == approx(300 * 0.02 * 0.04**2 / 4, rel=0.03)
    assert steps[-1].force == approx(steps[-2].force, rel=0.01)


def test_the_load_is_a_unit_force_at_four_fifths_of_the_radius():
    model = failure_model(load(failure=SMALL))
    forces = model.load(0.7, False)
    assert forces.sum(axis=0) == approx(-model.direction)
    weights = forces @ -model.direction
    assert (weights @ model.mesh.along(0), weights @ model.mesh.along(1)) == approx(
        (0.8, 0.7), abs=0.01
    )


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (the command ccx) is not installed")
def test_the_curve_agrees_with_calculix(tmp_path):
    case = load(failure=SMALL)
    pushed = analyse_failure(case, lambda *_: None, sweep=False).central[0]
    (deck := tmp_path / "blade.inp").write_text(plastic_deck(case.name, "", pushed.problem()))
    ccx.run_ccx(deck)
    tip, force = ccx.load_curve(deck)
    ours = np.interp(tip, pushed.path.tip_deflections, 1000 * np.array(pushed.path.forces))
    assert len(tip) > 8 and tip[-1] == approx(0.4, rel=0.01)
    assert ours == approx(force, rel=0.05)


def test_a_case_may_use_the_analysis_for_its_pyramid(tmp_path, monkeypatch):
    monkeypatch.setattr("bladefem.checks.failure.analysis.POSITIONS", (0.9,))  # for speed
    table = {f"failure.{key}": value for key, value in SMALL.items()} | {
        "failure.use_in_checks": True
    }
    result = bladefem.check(bladefem.load_case(case_path("geared-cp"), COARSE | table))
    failure, checks = result.failure, result.checks
    assert failure.curve.tip_deflection_m[-1] == approx(0.32, rel=0.01)
    assert failure.fex_kn == max(failure.curve.force_kn) > max(failure.other_curve.force_kn)
    assert failure.qsex_knm == max(push.spindle_torque_knm for push in failure.pushes)
    assert 1 < failure.fex_kn / result.loads.fex_kn < 1.4 and 0.36 < failure.hinge.r_R < 0.5
    assert checks["parts.thrust_bearing.blade_failure"].limit == failure.fex_kn
    assert checks["hub.slide_block"].value == approx(2000 / 3 * failure.qsex_knm / 0.24 / 14400)
    assert any("understates the load on the shaft" in warning for warning in result.warnings)
    assert "needs the class society's approval" in report_html(result, result._fields)
    result.save(tmp_path, report=False)
    assert bladefem.load_result(tmp_path).grid["plastic_strain"].max() > 0.03


def test_a_run_that_stops_gives_its_curve_and_no_load(tmp_path):
    flags = ["--set=failure.max_steps=3", "--set=failure.radial=8", *COARSE_FLAGS]
    done = run("failure", case_path(), "--json", "--out", tmp_path, *flags)
    found = json.loads(done.stdout)
    assert (done.returncode, found["verdict"]) == (3, "incomplete")
    assert (found["failure"]["fex_kn"], found["failure"]["qsex_knm"]) == (None, None)
    assert len(found["failure"]["curve"]["force_kn"]) == 4
    assert "as far as the analysis got" in (tmp_path / "report.html").read_text("utf-8")


def test_a_spindle_torque_is_never_settled_against_its_own_mesh(monkeypatch):
    """The coarse mesh stops off mid-chord, and the torque grows with every refinement."""

    def push(model, x_c, forward, _):
        radial = model.cells[0]
        path = Path(x_c, forward, np.zeros(0), forces=[1], spindle_torques=[radial * x_c])
        path.obstacle = "stopped" if radial < 14 and x_c != 0.5 else None
        return path

    monkeypatch.setattr(FailureModel, "push", push)
    analysis = analyse_failure(load(failure={"radial": 14}), lambda *_: None)
    assert analysis.spindle_torque is None and "still changes" in analysis.obstacle


def test_a_falling_curve_is_refused():
    with pytest.raises(bladefem.InputError, match="must not fall"):
        load(failure={"curve_plastic_strain": [0, 0.1], "curve_stress_mpa": [300, 250]})

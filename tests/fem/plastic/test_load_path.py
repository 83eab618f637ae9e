"""Plasticity under large rotations, from one point to a cantilever."""

import numpy as np
from pytest import approx
from scipy.spatial.transform import Rotation

from bladefem.fem.hexahedral.elasticity import Elastic
from bladefem.fem.hexahedral.forces import Surface
from bladefem.fem.plastic.large_strain import PlasticBody
from bladefem.fem.plastic.load_path import Follower
from bladefem.fem.plastic.material import Flow, Plastic, bilinear

from scripts.verification.elements import block, clamped

STEEL = Elastic(200e3, 0.3)
HARDENING = Plastic(STEEL, np.array([0, 0.02, 0.2]), np.array([300.0, 400, 580]))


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

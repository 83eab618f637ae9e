"""The stiffness and the solver, against other implementations."""

import numpy as np
import pytest
import skfem
from pytest import approx
from skfem.models.elasticity import linear_elasticity

from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.dissection import Dissection
from bladefem.fem.hexahedral.elasticity import Body
from bladefem.fem.hexahedral.frontal import Cholesky
from bladefem.fem.hexahedral.mesh import Mesh

from scripts.verification import elements


def tapered_block(cells=(3, 2, 2)):
    return elements.block(
        cells, lambda u, v, w: (2 * u + v * w / 5, v * (1 + u / 2), w + u * v / 3)
    )


@pytest.mark.parametrize(("sliver_rows", "order"), [(0, 3), (3, 5)])
def test_the_batched_stiffness_is_scikit_fems_stock_form(sliver_rows, order):
    plain, material = tapered_block(), elements.STEEL
    mesh = Mesh(plain.grid, plain.points, plain.steps, plain.elements, sliver_rows)
    body = Body(mesh, material)
    ours = np.zeros((mesh.points.size,) * 2)
    matrices = body.stiffness(np.arange(len(mesh.elements)))
    np.add.at(ours, (body.dofs[:, :, None], body.dofs[:, None, :]), matrices)

    cube = skfem.MeshHex.init_tensor(*mesh.grid.lines)
    u, v, w = cube.p
    theirs = skfem.MeshHex(np.array([2 * u + v * w / 5, v * (1 + u / 2), w + u * v / 3]), cube.t)
    basis = skfem.Basis(theirs, skfem.ElementVector(skfem.ElementHexS2()), intorder=order)
    stock = linear_elasticity(material.lame, material.shear_modulus).assemble(basis).toarray()
    nodes = np.linalg.norm(basis.doflocs.T[::3, None] - mesh.points, axis=-1).argmin(axis=1)
    dofs = (3 * nodes[:, None] + np.arange(3)).ravel()
    assert ours[np.ix_(dofs, dofs)] == approx(stock, abs=1e-10 * abs(stock).max())


@pytest.mark.parametrize("seed", range(6))
def test_the_frontal_solver_is_a_dense_solve(seed, monkeypatch):
    monkeypatch.setattr("bladefem.fem.hexahedral.frontal.WIDEST_ON_STACK", (0, 120, 1200)[seed % 3])
    random = np.random.default_rng(seed)
    mesh = tapered_block((*random.integers(2, 7, 2), 2 + seed % 2))
    body = Body(mesh, elements.STEEL)
    fixed = elements.clamped(mesh) | (random.random(mesh.points.shape) < 0.05)
    forces = random.normal(size=(*mesh.points.shape, 2))
    whole, free = np.zeros((fixed.size,) * 2), ~fixed.ravel()
    np.add.at(
        whole,
        (body.dofs[:, :, None], body.dofs[:, None, :]),
        body.stiffness(np.arange(len(body.dofs))),
    )
    dense = np.linalg.solve(whole[np.ix_(free, free)], forces.reshape(-1, 2)[free])
    assert body.solve(forces, fixed).reshape(-1, 2)[free] == approx(
        dense, abs=1e-8 * abs(dense).max()
    )


def test_it_solves_an_indefinite_matrix_too():
    mesh = tapered_block((5, 4, 2))
    body, fixed = Body(mesh, elements.STEEL), elements.clamped(mesh).ravel()
    matrices = body.stiffness(np.arange(len(body.dofs)))
    matrices[::7] *= -3
    whole, forces = np.zeros((fixed.size,) * 2), np.ones((fixed.size, 1))
    np.add.at(whole, (body.dofs[:, :, None], body.dofs[:, None, :]), matrices)
    dense = np.linalg.solve(whole[np.ix_(~fixed, ~fixed)], forces[~fixed])
    order = Dissection(body.blocks, body.dofs, fixed)
    found = Cholesky(order, matrices.__getitem__, may_be_indefinite=True).solve(forces)
    assert found[~fixed] == approx(dense, abs=1e-6 * abs(dense).max())
    with pytest.raises(AnalysisError, match="not positive definite"):
        Cholesky(order, matrices.__getitem__)


def test_an_inverted_element_is_refused():
    mesh = tapered_block()
    mesh.points[(mesh.steps == 2).all(axis=1)] += 2
    with pytest.raises(AnalysisError, match="inverted"):
        Body(mesh, elements.STEEL)


def test_reactions_that_do_not_balance_are_refused():
    mesh = tapered_block()
    body, forces, fixed = (
        Body(mesh, elements.STEEL),
        np.ones((*mesh.points.shape, 1)),
        elements.clamped(mesh),
    )
    with pytest.raises(AnalysisError, match="balance"):
        body.require_balance(forces, 0.99 * body.solve(forces, fixed), fixed)

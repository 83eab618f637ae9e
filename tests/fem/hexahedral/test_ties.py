"""The tie between a block of many layers and one of few."""

import numpy as np
import pytest
from pytest import approx

from bladefem.fem.hexahedral.elasticity import Body
from bladefem.fem.hexahedral.forces import Surface
from bladefem.fem.hexahedral.mesh import Grid
from bladefem.fem.hexahedral.mesher import make_mesh
from bladefem.fem.hexahedral.ties import Joined, Tie

from scripts.verification.elements import STEEL, clamped


def box(*lines):
    grid = Grid(tuple(np.array(line, float) for line in lines))
    return make_mesh(grid, lambda *at: np.stack(np.meshgrid(*at, indexing="ij"), axis=-1))


def forces_of(mesh, stress, sides):
    """From a stress field, on these (axis, side)."""
    surfaces = [Surface(mesh, *side) for side in sides]
    return sum(
        s.nodal(np.einsum("...ij,...j", stress(s.points), s.normals)[..., None]) for s in surfaces
    )


def joined(root, blade):
    return Joined(Body(root, STEEL), Body(blade, STEEL), Tie.between(root, blade))


@pytest.mark.parametrize("seed", range(3))
def test_the_tie_passes_a_patch_test_with_bending(seed):
    random = np.random.default_rng(seed)
    across, middle = [0, random.uniform(0.3, 0.7), 1], random.uniform(0.4, 0.6)
    fine = np.sort([0, middle, 1, *random.uniform([0.05, 0.2, 0.7], [0.15, 0.35, 0.9])])
    root, blade = box([0, 0.4, 1], across, fine), box([1, 1.5, 2], across, [0, middle, 1])
    uniform, bending = random.normal(size=(3, 3)), random.normal()
    uniform += uniform.T

    def stress(points):
        return uniform + bending * points[..., 2, None, None] * np.diag([1, 0, 0])

    around = [(1, 0), (1, 1), (2, 0), (2, 1)]
    forces = np.vstack(
        [forces_of(root, stress, [(0, 0), *around]), forces_of(blade, stress, [(0, 1), *around])]
    )
    whole = joined(root, blade)
    fixed = np.zeros(whole.points.shape, bool)
    for point, held in (((0, 0, 0), [0, 1, 2]), ((0.4, 0, 0), [1, 2]), ((0, 1, 0), [2])):
        fixed[np.linalg.norm(whole.points - point, axis=1).argmin(), held] = True
    moved = STEEL.youngs_modulus * whole.solve(forces, fixed)[..., 0]

    nu, (x, y, z) = STEEL.poisson_ratio, whole.points.T
    exact = whole.points @ ((1 + nu) * uniform - nu * np.trace(uniform) * np.eye(3))
    exact += bending * np.column_stack([x * z, -nu * y * z, (nu * (y**2 - z**2) - x**2) / 2])
    # They may differ by a shift and a rotation.
    rest, places = moved - exact, np.column_stack([whole.points, np.ones(len(x))])
    linear = np.linalg.lstsq(places, rest, rcond=None)[0]
    assert places @ linear == approx(rest, abs=1e-7)
    assert linear[:3] == approx(-linear[:3].T, abs=1e-7)


def test_two_tied_blocks_with_like_layers_are_one_block():
    across, depths = [0, 0.3, 1], [0, 0.2, 0.5]
    root, blade, one = (box(r, across, depths) for r in ([0, 1, 2], [2, 3], [0, 1, 2, 3]))
    whole = joined(root, blade)
    same = np.linalg.norm(whole.points[:, None] - one.points, axis=-1).argmin(axis=1)
    forces = np.random.default_rng(0).normal(size=(*whole.points.shape, 2))
    summed = np.zeros((*one.points.shape, 2))
    np.add.at(summed, same, forces)
    wanted = Body(one, STEEL).solve(summed, clamped(one))[same]
    assert whole.solve(forces, clamped(one)[same]) == approx(wanted, abs=1e-8 * abs(wanted).max())

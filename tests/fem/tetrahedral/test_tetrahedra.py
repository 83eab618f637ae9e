"""Tetrahedra against known answers."""

import numpy as np
import pytest
from pytest import approx

from bladefem.errors import AnalysisError
from bladefem.fem.tetrahedral.creases import hollow_turns, sharp_corners
from bladefem.fem.tetrahedral.element import at_nodes, determinants, gradients, subdivided
from bladefem.fem.tetrahedral.places import Places
from bladefem.fem.tetrahedral.support import find_support
from bladefem.fem.tetrahedral.tetrahedra import Tetrahedra

from scripts.verification.elements import (
    STEEL,
    nafems_le10_tetrahedra,
    solve_tetrahedra,
    tetrahedra,
)
from support import load

UNIT = np.vstack([np.zeros(3), np.eye(3)])
EDGES = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)]
MIDDLES = np.array([[4, 5, 6, 1], [4, 7, 8, 2], [5, 8, 9, 3], [6, 7, 9, 4]])


def one_element(corners):
    return np.vstack([corners, *((corners[a] + corners[b]) / 2 for a, b in EDGES)])


def test_nafems_le10():
    assert nafems_le10_tetrahedra() == approx(-5.38, rel=0.01)


def test_pure_bending_is_exact():
    mesh = tetrahedra(lambda occ: occ.addBox(0, -0.5, -0.5, 3, 1, 1), lambda *_: 0.5)
    x, y, z = mesh.points.T
    fixed = np.zeros((len(x), 3), bool)
    fixed[x < 1e-9, 0] = True
    fixed[np.argmax(-x - y - z), 1:] = fixed[np.argmax(-x + y - z), 2] = True

    def moment(points, normals):
        return points[..., 2:] * normals * (normals[..., :1] > 0.99)

    _, stress = solve_tetrahedra(mesh, STEEL, fixed, moment)
    away = x < 2  # the end's traction is known to the recovery only by its mean on each triangle
    assert stress[away] == approx(np.outer(z[away], [1, 0, 0, 0, 0, 0]), abs=1e-7)


def test_middle_nodes_lie_on_a_curved_face():
    mesh = tetrahedra(lambda occ: occ.addCylinder(0, 0, 0, 0, 0, 1, 1), lambda *_: 0.5)
    assert gradients(mesh.points[mesh.elements])[1].sum() == approx(np.pi, rel=3e-4)
    assert not sharp_corners(mesh).any()
    assert hollow_turns(mesh).max() < 0.05


def test_a_hollow_corner_is_found_and_no_other():
    def angle(occ):
        occ.cut([(3, occ.addBox(0, 0, 0, 2, 2, 1))], [(3, occ.addBox(1, 1, 0, 2, 2, 1))])

    mesh = tetrahedra(angle, lambda *_: 0.5)
    assert (sharp_corners(mesh) == np.isclose(mesh.points[:, :2], 1).all(axis=1)).all()


def test_a_folded_element_is_mended():
    points = one_element(UNIT)
    points[4] = [0.5, 0.6, 0.6]
    assert determinants(points[None], at_nodes(3)).min() < 0
    mesh = Tetrahedra.mended(points, np.arange(10)[None], MIDDLES)
    assert determinants(mesh.points[mesh.elements], at_nodes(3)).min() > 0


def test_a_flat_element_is_reported_with_its_place():
    flat = one_element(np.array([[0, 0, 2.0], [1, 0, 2], [0, 1, 2], [1, 1, 2]]))
    with pytest.raises(AnalysisError, match="folded element 2 m from the shaft"):
        Tetrahedra.mended(flat, np.arange(10)[None], MIDDLES)


def test_the_parts_of_a_face_integrate_a_quadratic():
    samples = subdivided()
    assert samples.weights @ samples.values == approx([0, 0, 0, 1 / 6, 1 / 6, 1 / 6])


@pytest.mark.parametrize("hand", ["right", "left"])
def test_unwrapping_gives_back_the_place_on_the_blade(hand):
    blade = load("round-tip", propeller={"hand": hand}).shape.blade
    places = np.random.default_rng(1).uniform([0.35, -0.5, -0.1], [1, 0.5, 0.1], (200, 3)).T
    assert np.array(blade.unwrap(blade.wrap(*places))) == approx(places)


@pytest.mark.parametrize(("end_bore", "doubt"), [(0.5, False), (0.56, True)])
def test_a_chamber_is_not_held_as_the_bore(end_bore, doubt):
    def hub(occ):
        outer, bore, chamber = (
            [(3, occ.addCylinder(-half, 0, 0, 2 * half, 0, 0, radius))]
            for half, radius in ((0.8, 0.6), (0.8, end_bore), (0.6, 0.56))
        )
        occ.cut(outer, bore + chamber)

    mesh = tetrahedra(hub, lambda *_: 0.25)
    support = find_support(Places.of(load().shape, mesh), True, "auto")
    radii = np.hypot(*mesh.points[support.held, 1:].T)
    assert support.kind == "bore" and radii.max() == approx(end_bore)
    assert (support.wall < 0.4) == doubt

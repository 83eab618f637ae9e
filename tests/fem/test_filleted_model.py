"""Laws and known answers for a blade on its fillet."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bladefem.fem.hexahedral.elasticity import Body, Elastic
from bladefem.fem.hexahedral.mesher import make_mesh
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.invariants import von_mises
from bladefem.fem.patches import Patch
from bladefem.fem.solution import ROTATION
from bladefem.geometry.fillet import Arcs, Fillet
from bladefem.geometry.shape import BladeShape

from scripts.verification import filleted_plate as plate
from scripts.verification.blade_family import family_blade

PATCHES = (Patch(True, 0.6, 0, 0.2), Patch(False, 0.9, 0, 1))
BRONZE = Elastic(120e3, 0.32)


def model_of(blade, face, back):
    """The radii are in root thicknesses."""
    thickness = float(blade.max_thickness(blade.hub_r_R))
    fillet = Fillet((Arcs.single(face * thickness),), (Arcs.single(back * thickness),))
    return HexModel(BladeShape(blade, fillet), BRONZE, PATCHES, blade.hub_r_R + 0.05)


def solve(model, cells=(10, 8, 2)):
    return model.solve(model.grading.grid(cells))


def close(found, wanted):
    return abs(found - wanted).max() <= 1e-5 * abs(wanted).max()


@pytest.mark.parametrize("radius_t", [0.1, 0.2, 0.3])
def test_the_peak_is_that_of_a_stepped_bar_in_bending(radius_t):
    assert plate.concentration(radius_t) == approx(plate.published(radius_t), rel=0.025)


@pytest.mark.parametrize("seed", range(2))
def test_the_other_hand_is_the_mirror_image(seed):
    blade = family_blade(seed)
    mirrored = replace(blade, left_handed=not blade.left_handed)
    one, other = (solve(model_of(each, 0.5, 0.3)) for each in (blade, mirrored))
    assert close(other.displacement, one.displacement * np.array([1, -1, 1])[:, None])
    assert close(other.stress.nodal, one.stress.nodal * [1, 1, 1, -1, -1, 1])


@pytest.mark.parametrize("seed", [4, 5])
def test_size_leaves_the_stress_under_a_pressure_alone(seed):
    blade, k = family_blade(seed), 2.5
    small, large = (
        solve(model_of(b, 0.4, 0.6)) for b in (blade, blade.resized(k * blade.diameter))
    )
    assert close(large.stress.nodal[:, :2], small.stress.nodal[:, :2])
    assert close(large.displacement[..., :2], k * small.displacement[..., :2])
    assert close(large.stress.nodal[:, ROTATION], k**2 * small.stress.nodal[:, ROTATION])


@pytest.mark.parametrize("radius", [0.02, 0.1])
def test_the_fillet_adds_a_spandrel_all_round_and_the_hub_adds_nothing(radius):
    """The hub's surface cuts through elements, so they are counted point by point."""
    volume = solve(plate.plate_model(Fillet.single(radius)), (20, 16, 2)).volume.size
    bare = plate.THICKNESS * plate.WIDTH * (plate.TIP - plate.HUB)
    # By Pappus's theorem, round sharp corners; the model rounds them off, and so has less.
    round_the_ends = 2 * plate.THICKNESS + 2 * np.pi * 0.2234 * radius
    path = (volume - bare) / ((1 - np.pi / 4) * radius**2)
    assert round_the_ends / 3 < path - 2 * plate.WIDTH < round_the_ends


def peak_in_fillet(model):
    """Under its last patch; then its depth."""
    solution = solve(model)
    stress = von_mises(solution.stress.nodal[:, ROTATION - 1]) * solution.nodes.in_fillet
    return stress.max(), solution.nodes.depth[stress.argmax()]


def test_a_smaller_radius_gives_a_higher_peak():
    peaks = [peak_in_fillet(model_of(family_blade(2), r, r))[0] for r in (0.15, 0.4, 1)]
    assert peaks[0] > 1.1 * peaks[1] > 1.1**2 * peaks[2]


@pytest.mark.parametrize(("face", "back", "depth"), [(0.2, 0.1, 1), (0.1, 0.2, 0)])
def test_the_peak_lies_on_the_side_of_the_smaller_radius(face, back, depth):
    """On a plate. A far larger radius would thicken the section at the small one, and shield it."""
    sides = ((Arcs.single(radius * plate.THICKNESS),) for radius in (face, back))
    assert peak_in_fillet(plate.plate_model(Fillet(*sides)))[1] == depth


@pytest.mark.parametrize("seed", range(12))
def test_no_element_of_a_root_is_inverted(seed):
    radii = np.exp(np.random.default_rng(seed).uniform(np.log(0.1), np.log(1.5), 2))
    model = model_of(family_blade(seed), *radii)
    assert Body(make_mesh(model.grading.grid().root, model.root.points), BRONZE).volumes.min() > 0

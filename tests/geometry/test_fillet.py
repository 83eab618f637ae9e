"""The shape of a root fillet, on a flat blade and a flat hub where it has a closed form."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bladefem.geometry.fillet import Arcs, Fillet
from bladefem.geometry.root import Root
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import FILLET_END, JOINT, SAMPLES, TOE

from support import flat_sector

T = 0.1  # the sector's thickness


def profiles(fillet):
    """Of the face and the back: height + i flare, from the hub to beyond the fillet."""
    face, back = Root(BladeShape(flat_sector()), fillet).walls(np.array([0.4]))
    return face.points[0].conj() - 0.5j * T, back.points[0] - 0.5j * T


def piece(profile, start, stop):
    return profile[start * SAMPLES : stop * SAMPLES + 1]


@pytest.mark.parametrize("seed", range(3))
def test_a_single_radius_is_a_whole_quarter_circle_on_each_side(seed):
    radii = T * np.random.default_rng(seed).uniform(0.1, 1.5, 2)
    fillet = Fillet(*((Arcs.single(radius),) for radius in radii))
    for profile, radius in zip(profiles(fillet), radii, strict=True):
        arc = piece(profile, TOE, FILLET_END) / radius
        assert abs(arc - (1 + 1j)) == approx(1, abs=1e-3)
        assert (arc[0], arc[-1]) == approx((1j, 1), abs=1e-3)
        assert piece(profile, 0, TOE).real == approx(0, abs=1e-7)
        assert profile[FILLET_END * SAMPLES :].imag == approx(0, abs=1e-7)


def test_the_flare_of_a_single_radius():
    root = Root(BladeShape(flat_sector()), Fillet.single(T))
    flares = root.flares(0.25 + T * np.array([0.4, 1, 2]) / 2, np.array([0.5])) / T
    assert flares[..., 0] == approx(np.array([[0.2, 0, 0]] * 2), abs=1e-3)  # 3, 4, 5


def test_a_compound_fillet_is_two_tangent_arcs():
    # The centres lie 3 - 1/3 apart, and their heights differ by 1 - 1/3.
    upper, lower = 1 + 3j, 1 / 3 + 1j * (3 - np.sqrt(60) / 3)
    for profile in profiles(Fillet.compound(T)):
        assert abs(piece(profile, TOE, JOINT) / T - lower) == approx(1 / 3, rel=1e-3)
        assert abs(piece(profile, JOINT, FILLET_END) / T - upper) == approx(3, rel=1e-3)
        # No corner turns more than one step along the lower arc does.
        steps = np.diff(profile)
        assert abs(np.angle(steps[1:] / steps[:-1])).max() < 1.01 * np.arccos(1 / 4) / SAMPLES


def test_a_fillet_tapers_with_the_thickness_of_the_section():
    fillet = replace(Fillet.single(2.0), edge_scale=0.25)
    upper, lower, *_ = fillet.along_chord(True, np.array([0, 0.2, 0.4]), np.array([0, 0.5, 1]))
    assert upper == approx([0.5, 1.25, 2]) and lower == approx(upper)

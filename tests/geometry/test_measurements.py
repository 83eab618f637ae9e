"""Thicknesses near the edges, and the skew."""

import numpy as np
import pytest
from pytest import approx

from bladefem.geometry.blade import Blade, Offsets, Outline
from bladefem.geometry.measurements import projected_skew, tip_thicknesses


def test_the_tip_is_gauged_square_to_its_edge():
    """A square tip whose thickness is a tenth of the distance from it, plus 5 mm."""
    r_R, same = np.linspace(0.2, 1, 5), np.ones(5)
    thickness = np.outer(0.005 + 0.1 * 2 * (1 - r_R), same)
    outline = Outline(r_R, same, 4 * same, 0 * same, 0 * same)
    blade = Blade(
        4, 0.2, 4, False, outline, Offsets(r_R, np.linspace(0, 1, 5), thickness, 0 * thickness)
    )
    x, _, gauged = tip_thicknesses(blade, 0.975)
    assert (x, gauged.min()) == approx((0.025, 0.0075), rel=0.01)


@pytest.mark.parametrize(
    ("degrees", "angle"),
    [([0, -8, -3, 8, 22], 30), ([-9, 0, 5, 10, 25], 25), ([0, 0, -5, -10, -20], 20)],
)
def test_skew_runs_from_the_tip_to_the_tangent(degrees, angle):
    """Balanced; with a first row inside the hub; forward."""
    r_R, same = np.linspace(0.2, 1, 5), np.ones(5)
    outline = Outline(r_R, same, 4 * same, np.radians(degrees), 0 * same)
    offsets = Offsets(r_R, r_R, np.ones((5, 5)), np.zeros((5, 5)))
    assert projected_skew(Blade(4, 0.4, 4, False, outline, offsets)) == approx(angle)

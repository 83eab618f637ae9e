"""Thicknesses near the edges."""

import numpy as np
from pytest import approx

from bladefem.geometry.blade import Blade, Offsets, Outline
from bladefem.geometry.gauging import tip_thicknesses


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

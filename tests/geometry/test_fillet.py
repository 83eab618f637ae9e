"""The shape of a root fillet."""

import numpy as np
from pytest import approx

from bladefem.geometry.fillet import TOE_ANGLE, Fillet


def test_fillets_are_tangent_arcs():
    toe = 1 - np.sin(TOE_ANGLE)
    assert Fillet.single(1).flare(np.array([0.4 - toe, 1, 2])) == approx([0.2, 0, 0])  # 3, 4, 5
    heights = np.linspace(0, 1.2, 2401)
    flare = Fillet.compound(1).flare(heights)
    slope = np.gradient(flare, heights)
    radius = (1 + slope**2) ** 1.5 / np.maximum(np.gradient(slope, heights), 1e-9)
    assert (radius[200], radius[1400]) == approx((1 / 3, 3), rel=1e-3)
    assert abs(np.diff(np.arctan(slope))).max() < 0.01

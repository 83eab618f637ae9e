"""The torque of ice milling. Expected figures are worked by hand, as written."""

import math

import numpy as np
from pytest import approx

from bladefem.rules.machinery import ice_excitation


def test_ice_impacts_by_hand():
    """Four blades. The ramp is 1/8 at 45°; at 472.5° two blades are in the ice of case 2."""
    first, second, third, _ = ice_excitation.impacts(4)
    for case, angle, share in [
        (first, 45, 0.75 / 8),
        (first, 405, 0.75),
        (second, 472.5, 2 * math.sin(math.radians(30))),
        (third, 427.5, 0.5),
        (first, 1440, 0),
    ]:
        assert ice_excitation.milling_torque(case, 4, 4, np.array([angle])) == approx(share)

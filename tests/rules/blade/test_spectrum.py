"""The number and the spectrum of ice loads.

The expected figures were worked out from the rule text, apart from the package.
"""

import pytest
from pytest import approx

from bladefem.rules.blade import spectrum
from bladefem.rules.formula import Worksheet

from support import propulsor


@pytest.mark.parametrize(
    ("h0", "changes", "corrected", "millions"),
    [
        (1.5, {}, False, 33.8),  # f = -0.5, k2 = 1.3
        (3.5, {}, False, 15.6),  # f = 0.5, k2 = 0.6
        (6.5, {}, False, 5.2),  # f = 2, k2 = 0.2
        (8.5, {}, False, 2.6),  # f = 3, k2 = 0.1
        (3.5, {}, True, 33.8),  # f = -0.5
        (3.5, {"azimuthing": True}, True, 1.2 * 33.8),
        (3.5, {"position": "wing", "controllable": False}, False, 31.2),
        (3.5, {"position": "pulling", "icebreaker": True}, False, 140.4),
    ],
)
def test_ice_cycles(h0, changes, corrected, millions):
    assert spectrum.ice_cycles(Worksheet(), propulsor(**changes), h0, corrected) == approx(
        millions * 1e6
    )


def test_spectrum():
    assert spectrum.load_share(1e4, 1e8, 1) == approx(0.5)
    assert spectrum.load_share(1e7, 1e8, 0.75) == approx(0.0625)

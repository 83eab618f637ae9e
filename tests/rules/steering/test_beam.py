"""The beam on springs, against a closed form."""

import numpy as np
from pytest import approx

from bladefem.rules.steering.beam import bend


def test_a_beam_on_three_supports_with_a_spring():
    """Two equal spans: 5/8 of the load is in the middle, less what the spring gives way."""
    for give in (0, 1 / 6):
        bent = bend([0, 2], np.ones_like, np.ones_like, np.arange(3.0), np.diag([0, give, 0]))
        assert bent.reactions[1] == approx(1.25 / (1 + 6 * give), rel=1e-5)

"""The axes and signs of a blade."""

from dataclasses import replace

import numpy as np
from pytest import approx

from bladefem.geometry.blade import Outline

from support import flat_sector


def test_the_stated_conventions():
    r_R, one = np.linspace(0.25, 1, 4), np.ones(4)
    blade = replace(flat_sector(), outline=Outline(r_R, one, 2 * np.pi * one, 0.1 * one, 0.3 * one))
    # At r = 1 m the pitch angle is 45 degrees; this is the leading edge, 0.5 m ahead.
    theta = 0.1 - 0.5 * 0.5**0.5
    wanted = [-0.3 - 0.1 + 0.5 * 0.5**0.5, np.sin(theta), np.cos(theta)]
    assert blade.wrap(np.array(0.5), np.array(0.5), np.array(0.0)) == approx(wanted)

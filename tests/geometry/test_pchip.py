"""Interpolation, against SciPy."""

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import PchipInterpolator

from bladefem.geometry.pchip import pchip


@pytest.mark.parametrize("seed", range(10))
def test_interpolation_is_scipys_pchip(seed):
    random = np.random.default_rng(seed)
    knots, values = np.sort(random.random(2 + seed)), random.normal(size=(2 + seed, 3)).round(1)
    at = random.uniform(knots[0], knots[-1], 50)
    assert pchip(knots, values, at) == approx(PchipInterpolator(knots, values)(at))

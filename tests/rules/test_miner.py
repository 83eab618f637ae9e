"""Miner's rule, by hand and against the rule's formulas."""

import math

import numpy as np
import pytest
from pytest import approx

from bladefem.rules import miner
from bladefem.rules.blade import dnv as dnv_blade
from bladefem.rules.blade import fatigue


@pytest.mark.parametrize("k", [0.75, 1])
@pytest.mark.parametrize("Nice", [5e6, 3e7, 1e8])
def test_miners_rule_with_many_blocks_meets_the_rules_formulas(Nice, k):
    blocks = miner.blocks(Nice, 1, 4000)
    shares = blocks[0] ** (1 / k)
    one_slope = miner.Curve(np.array([1e-1, 1e26]), np.array([1e2, 1e-4]))
    rho = 1 / miner.allowed_scale(one_slope, shares, blocks[1])
    assert rho == approx(
        fatigue.constant_slope_rho(math.gamma(1 + 4.5 / k), Nice, 4.5, k), rel=0.01
    )
    rho = 1 / miner.allowed_scale(dnv_blade.curve(1), shares, blocks[1])
    coefficients = fatigue.regression_coefficients(ducted=k == 1)
    assert fatigue.two_slope_rho(50 / 1.5 / rho, 50, Nice, *coefficients) == approx(rho, rel=0.07)


def test_miner_by_hand():
    shares, cycles = miner.blocks(1e6, count=3)
    assert (shares, cycles) == (approx([1, 2 / 3, 1 / 3]), approx([100, 9900, 990_000]))
    # Slope 2: 300, 200 and 100 MPa last 1e6/9, 1e6/4 and 1e6 cycles.
    curve = miner.Curve(np.array([1, 1e12]), np.array([1e5, 0.1]))
    assert miner.damage(curve, 300 * shares, cycles) == approx(1.0305)
    assert miner.allowed_scale(curve, 300 * shares, cycles) == approx(1.0305**-0.5)

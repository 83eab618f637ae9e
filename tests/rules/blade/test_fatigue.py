"""Fatigue in 6.3.

The expected figures were worked out from the rule text, apart from the package.
"""

import math

import pytest
from pytest import approx

from bladefem.rules.blade import fatigue


@pytest.mark.parametrize(
    ("ducted", "needed", "rho"), [(False, 78.3891, 0.0605963), (True, 109.1645, 0.0870747)]
)
def test_exemption_and_regression(ducted, needed, rho):
    B, C = fatigue.exemption_coefficients(ducted), fatigue.regression_coefficients(ducted)
    assert fatigue.exempting_strength(383, 1e7, *B) == approx(needed, rel=1e-5)
    assert fatigue.two_slope_rho(100, 50, 1e7, *C) == approx(rho, rel=1e-5)


def test_constant_slope():
    assert fatigue.constant_slope_rho(40320, 1e7, 8, 1) == approx(0.175136, rel=1e-5)
    assert fatigue.constant_slope_rho(720, 1e7, 4.5, 0.75) == approx(0.0635315, rel=1e-5)
    for ratio, G in {3: 6, 3.5: 11.6, 4.5: 52.3, 5.5: 287.9, 7.5: 14034, 9.5: 1.133e6}.items():
        assert fatigue.gamma_parameter(0.75 * ratio, 0.75) == approx(G, rel=0.003)  # Table 14


def test_reduction_factors():
    assert fatigue.size_factor(0.1, 0.025 * math.e**2) == approx(0.8)
    assert fatigue.size_factor(0.1, 0.01) == 1
    assert fatigue.mean_stress_factor(30, 590) == approx(0.862185, rel=1e-5)
    assert fatigue.fatigue_strength(0.85, 0.8, 0.75, 0.75, 120) == approx(45.9)
    assert fatigue.amplitude(80, -120) == 100
    assert fatigue.equivalent_stress(0.1, 100) == approx(10)


@pytest.mark.parametrize("ducted", [False, True])
@pytest.mark.parametrize("Nice", [5e6, 2e7, 1e8])
def test_miners_sum_meets_the_rules_formulas(Nice, ducted):
    k = 1 if ducted else 0.75
    G = math.gamma(1 + 4.5 / k)
    assert fatigue.miner_rho(Nice, k, (4.5, 4.5)) == approx(
        fatigue.constant_slope_rho(G, Nice, 4.5, k), rel=0.01
    )
    # At the limit, σfl = 1.5 σfat. The regression is known to be good to about 7 %.
    rho = fatigue.miner_rho(Nice, k)
    regression = fatigue.two_slope_rho(
        50 / 1.5 / rho, 50, Nice, *fatigue.regression_coefficients(ducted)
    )
    assert regression == approx(rho, rel=0.07)

"""The finite elements against exact and published answers."""

import numpy as np
from pytest import approx

from scripts.verification import elements


def test_patch_test():
    assert elements.patch_test() < 1e-9


def test_convergence_rates_on_a_manufactured_solution():
    displacement, stress = np.log2(elements.manufactured(4) / elements.manufactured(8))
    assert displacement > 2.9 and stress > 1.9


def test_nafems_le10():
    assert elements.nafems_le10() == approx(-5.38, rel=0.02)


def test_macneal_harder_twisted_beam():
    assert elements.twisted_beam() == approx((5.424e-3, 1.754e-3), rel=0.01)

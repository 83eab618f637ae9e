"""How a peak with its error stands against the limit."""

import math

import pytest

from bladefem.checks.blade.goals import Goal
from bladefem.checks.blade.peak import Peak, Place, are_marginal, with_minor_ones_marked

GOAL, PLACE = Goal("static", "1", "load case 1", 0, 300), Place(0.5, 0.5, "back", False)


@pytest.mark.parametrize(
    ("utilisation", "converged", "status", "with_error", "marginal"),
    [
        (0.97, True, "pass", "pass", False),
        (0.99, True, "pass", "unresolved", True),
        (1.01, True, "fail", "unresolved", True),
        (1.03, True, "fail", "fail", False),
        (0.5, False, "unresolved", "unresolved", False),
        (1.5, False, "unresolved", "unresolved", False),
        (math.nan, True, "fail", "unresolved", False),
    ],
)
def test_an_error_of_two_percent(utilisation, converged, status, with_error, marginal):
    peak = Peak(GOAL, utilisation, PLACE, 0.02, converged)
    assert (peak.status, peak.status_with_error, peak.is_marginal) == (status, with_error, marginal)


def test_the_error_of_a_measured_fillet_counts_in_the_fillet_alone():
    assert Peak(GOAL, 0.97, PLACE, 0.01, in_fillet=0.97, fillet_error=0.03).is_marginal
    assert not Peak(GOAL, 0.97, PLACE, 0.01, in_fillet=0.8, fillet_error=0.03).is_marginal


@pytest.mark.parametrize(
    ("governing", "converged", "minor", "error", "status"),
    [
        (0.98, True, 0.9, 0.02, "pass"),  # 0.954 is below the governing peak
        (0.98, True, 0.9, 0.04, "unresolved"),  # 1.008 is not
        (0.98, False, 0.9, 0.02, "unresolved"),
        (0.98, False, 0.7, 0.04, "pass"),  # 0.784 is below 0.8
        (1.5, True, 0.95, 0.02, "unresolved"),  # 1.007 is below the governing peak, not the limit
        (0.98, True, 0.01, 1.0, "unresolved"),  # its error is unknown
    ],
)
def test_a_peak_that_cannot_matter_need_not_converge(governing, converged, minor, error, status):
    peaks = [Peak(GOAL, governing, PLACE, 0.005, converged), Peak(GOAL, minor, PLACE, error, False)]
    marked = with_minor_ones_marked(peaks)[1]
    assert (marked.status, marked.error) == (status, error)


def test_a_peak_at_the_limit_is_not_marginal_beside_one_that_clearly_fails():
    low, at_limit, failing = (Peak(GOAL, each, PLACE, 0.02) for each in (0.5, 1.01, 1.2))
    assert are_marginal([low, at_limit])
    assert not are_marginal([at_limit, failing])

"""Interpolation along the radius: fair where the table is, and kinked where the table is."""

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline, PchipInterpolator

from bladefem.geometry.spline import FairChord, fair_curve

TEN = np.array([0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
DENSE = np.linspace(0.25, 1, 601)


@pytest.mark.parametrize("rows", [2, 3, 4, 10])
def test_a_smooth_table_gives_the_cubic_spline(rows):
    knots = np.linspace(0.25, 1, rows)
    values = np.exp(2 * knots)
    assert fair_curve(knots, values)(DENSE) == approx(CubicSpline(knots, values)(DENSE))


def test_an_elliptical_tip_is_found_from_ten_rows():
    def ellipse(r_R):
        return np.sqrt(1 - ((r_R - 0.55) / 0.45) ** 2 + 1e-15)

    assert FairChord(TEN, ellipse(TEN))(DENSE) == approx(ellipse(DENSE), abs=0.003)


def test_a_tip_that_has_a_chord_is_not_rounded():
    chord = FairChord(TEN, 1 - 0.5 * TEN)
    assert chord(DENSE) == approx(1 - 0.5 * DENSE, abs=2e-4)


@pytest.mark.parametrize("at", [0.4, 0.6, 0.8])
def test_a_knuckle_leaves_both_sides_straight(at):
    def kinked(r_R):
        return 1 - 0.2 * r_R - np.maximum(r_R - at, 0)

    away = abs(DENSE - at) >= 0.1
    assert fair_curve(TEN, kinked(TEN))(DENSE)[away] == approx(kinked(DENSE)[away])


@pytest.mark.parametrize("seed", range(20))
def test_any_table_is_met_at_its_rows_and_never_goes_negative(seed):
    random = np.random.default_rng(seed)
    values = random.random(10) ** 4 * (random.random(10) > 0.2)
    for curve in (fair_curve(TEN, values, positive=True), FairChord(TEN, values)):
        assert curve(TEN) == approx(values)
        assert curve(DENSE).min() > -1e-12


def test_uneven_rows_do_not_let_the_spline_swing():
    """A plain spline through these rows falls far below the last one, or bulges by 70 %."""
    rows = np.array([0.3, 0.6, 0.65, 1])
    for values in ([230.0, 140, 100, 20], [230.0, 110, 108, 15]):
        curve = fair_curve(rows, np.array(values), positive=True)
        assert curve(DENSE[40:]) == approx(PchipInterpolator(rows, values)(DENSE[40:]), rel=0.015)

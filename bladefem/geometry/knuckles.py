"""Measures the knuckles that a table's rake, skew and chord may hide between two rows."""

from functools import cache

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import Blade
from bladefem.geometry.spline import changes_of_slope_at_knuckles

# The pairs of rows that predict the curvature in a gap, counted from the gap's inner row.
PREDICTORS = ((-1, 2), (-2, -1), (2, 3))
# The steps to which drawings are rounded. The last of each is the finest that is assumed.
RAKE_STEPS_M, SKEW_STEPS_DEG = (0.01, 0.005, 0.001), (1, 0.5, 0.1)
ROUGH_SKEW_DEG = 5  # the published outlines of the B-series have bends of about this size
EXPLAINED = 0.4  # of a bend: if nearby rows leave less than this unexplained, it is smooth
ROUGH_EDGE_DEG, NOTCHES_TO = 6, 0.9  # the least notch in the outline that counts, up to this r/R
ROUGH_CONVEX_EDGE_DEG = 9  # chords that are rounded to 0.01 D imitate a notch of up to this size
BEYOND_ROUNDING = 3  # standard deviations


def turns_in_gaps(blade: Blade) -> Floats:
    """Returns for each gap between rows the angle of a knuckle in it or beside it, in radians."""
    r_R, rake, skew = blade.outline.r_R, blade.outline.rake, np.degrees(blade.outline.skew)
    by_rake = changes_of_slope_in_gaps(r_R, rake, _rounding(rake, RAKE_STEPS_M)) / blade.radius
    least = ROUGH_SKEW_DEG / r_R[1:]
    by_skew = changes_of_slope_in_gaps(r_R, skew, _rounding(skew, SKEW_STEPS_DEG), least)
    bends = np.arctan(np.hypot(by_rake, np.radians(by_skew) * r_R[1:]))
    return np.maximum(bends, _notches(blade))


def _notches(blade: Blade) -> Floats:
    """Returns for each gap the angle by which the edges turn outwards, more than nearby rows do.

    Only such a notch raises the stress. A corner that points outwards lowers it.
    """
    r_R, chord = blade.outline.r_R, blade.outline.chord
    knots = -np.sqrt(np.maximum(1 - r_R, 0))  # in which a round tip is smooth
    turns, secants = np.zeros(len(r_R) - 1), np.diff(chord) / np.maximum(np.diff(knots), 1e-9)
    for gap in range(1, min(len(turns) - 1, int(r_R.searchsorted(NOTCHES_TO)))):
        if len(weights := _unexplained_bends(knots, gap)):
            per_radius = (knots[gap + 1] - knots[gap]) / (r_R[gap + 1] - r_R[gap]) / blade.radius
            own = secants[gap + 1] - secants[gap - 1]
            bend = min((weights @ chord).min(), own if len(weights) == 1 else np.inf)
            turn = np.arctan(bend * per_radius / 2)
            least = ROUGH_EDGE_DEG if own > 0 else ROUGH_CONVEX_EDGE_DEG
            turns[gap] = turn * (turn > np.radians(least))
    return turns


def changes_of_slope_in_gaps(
    knots: Floats, values: Floats, rounding: float, least: Floats | float = 0
) -> Floats:
    """Returns the change of slope at a knuckle in each gap.

    The values are rounded to the step `rounding`. On a curve, a change under `least` is roughness.
    """
    at_rows = changes_of_slope_at_knuckles(knots, values)
    secants = np.diff(values) / np.diff(knots)
    # On a strongly curved line a knuckle does not stand out, but no smooth curve explains it.
    unexplained, on_curve = np.full(len(knots) - 1, np.inf), np.zeros(len(knots) - 1)
    for gap in range(1, len(on_curve) - 1):  # an end gap has a bend on one side only
        if len(weights := _unexplained_bends(knots, gap)):
            misses = abs(weights @ values)
            scatter = np.linalg.norm(weights, axis=1) * rounding / np.sqrt(12)
            unexplained[gap] = misses.min()
            if misses[scatter.argmin()] > BEYOND_ROUNDING * scatter.min():
                # A lone prediction from afar may be wild, and the gap may not bend at all.
                own = abs(secants[gap + 1] - secants[gap - 1]) if len(misses) == 1 else np.inf
                on_curve[gap] = min(misses.min(), own)
    # Near the inflection of an S-curve, a smooth bend stands out as a knuckle does.
    beside = np.pad(np.where(np.isinf(unexplained), 0, unexplained), 1)
    is_tested = np.convolve(np.isfinite(unexplained), [1, 1]) > 0
    at_rows[is_tested & (np.maximum(beside[:-1], beside[1:]) < EXPLAINED * at_rows)] = 0
    changes = at_rows[:-1] + at_rows[1:]  # a knuckle between two rows shares its turn between them
    return np.maximum(changes, on_curve * (on_curve > least))


def _unexplained_bends(knots: Floats, gap: int) -> Floats:
    """Returns the weights (predictor, row) that give a gap's bend, less the bend of nearby rows."""

    @cache
    def curvature(row: int) -> Floats:
        before, after = np.diff(knots[row - 1 : row + 2])
        weights = np.zeros(len(knots))
        weights[row - 1 : row + 2] = 1 / before, -1 / before - 1 / after, 1 / after
        return weights / span(row)

    def span(row: int) -> float:
        return float(knots[row + 1] - knots[row - 1]) / 2

    def place(row: int) -> float:  # where a second difference gives a cubic's curvature exactly
        return float(knots[row - 1 : row + 2].mean())

    inner_rows, found = range(1, len(knots) - 1), []
    for first, second in ((gap + one, gap + other) for one, other in PREDICTORS):
        if first in inner_rows and second in inner_rows:
            slope = (curvature(second) - curvature(first)) / (place(second) - place(first))
            bends = [
                span(row)
                * (curvature(row) - curvature(first) - slope * (place(row) - place(first)))
                for row in (gap, gap + 1)
                if row in inner_rows
            ]
            found.append(np.sum(bends, axis=0))
    return np.array(found)


def _rounding(values: Floats, steps: tuple[float, ...]) -> float:
    whole = (step for step in steps if np.allclose(values / step, np.rint(values / step)))
    return next(whole, steps[-1])

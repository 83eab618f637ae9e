"""Interpolates a blade's table along the radius, with continuous curvature where the table allows.

The stress on a skewed edge follows the outline's curvature, so that must not jump at each row. A
plain cubic spline would swing around a knuckle, so it is broken there, and the slope is PCHIP's.
So it is wherever the rows are too few or too uneven to hold the spline.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from bladefem.arrays import Floats, Ints
from bladefem.geometry.pchip import Pchip

# These are judgements, tested by scripts/verification/agreement_study.py.
KNUCKLE = 4  # a row that bends this many times as much as those two rows away is a knuckle
LEAST_BEND = 0.02  # of the greatest slope; a smaller change of slope is never a knuckle
SWING = 0.015  # of the value; a spline that leaves PCHIP by more than this gives way to it
CLOSED_TIP = 0.02  # of the greatest chord


def fair_curve(knots: Floats, values: Floats, positive: bool = False) -> Pchip:
    """Interpolates along the first axis. A `positive` quantity stays at or above 0."""
    return Pchip(knots, values, _slopes(knots, values, positive))


class FairChord:
    """The chord, interpolated in √(1 − r/R), in which a round tip is smooth."""

    def __init__(self, r_R: Floats, chord: Floats) -> None:
        self._tip, self._first = r_R[-1], r_R[0]
        knots = self._variable(r_R)
        slopes = _slopes(knots, chord, True, also_trusted=-2 * knots * Pchip(r_R, chord).slopes)
        if chord[-1] > CLOSED_TIP * chord.max():
            slopes[-1] = 0  # a tip that has a chord ends in corners, at a finite slope in r
        self._curve = Pchip(knots, chord, slopes)
        self._inner_slope = (chord[1] - chord[0]) / (r_R[1] - r_R[0])

    def __call__(self, r_R: ArrayLike) -> Floats:
        inside = np.maximum(r_R, self._first)
        return self._curve(self._variable(inside)) + (r_R - inside) * self._inner_slope

    def _variable(self, r_R: Floats) -> Floats:
        return -np.sqrt(np.maximum(self._tip - r_R, 0))


def changes_of_slope_at_knuckles(knots: Floats, values: Floats) -> Floats:
    """Returns the change of slope at each row that is a knuckle, and 0 at the others."""
    widths = np.diff(knots)[:, None]
    secants, changes = np.diff(values)[:, None] / widths, np.zeros(len(knots))
    rows = _knuckles(widths, secants)
    changes[rows] = abs(secants[rows] - secants[rows - 1])[:, 0]
    return changes


def _slopes(
    knots: Floats, values: Floats, positive: bool, also_trusted: Floats | None = None
) -> Floats:
    """Returns the spline's slopes, where they are near PCHIP's or those that are also trusted."""
    columns = values.reshape(len(knots), -1)  # (row, column)
    widths = np.diff(knots)[:, None]
    secants = np.diff(columns, axis=0) / widths
    slopes, cautious = np.empty_like(columns, dtype=float), Pchip(knots, columns).slopes
    knuckles = _knuckles(widths, secants)
    for start, stop in pairwise([0, *knuckles, len(knots) - 1]):
        slopes[start : stop + 1] = _spline_slopes(widths[start:stop, 0], secants[start:stop])
    slopes[knuckles] = cautious[knuckles]
    trusted = [cautious] if also_trusted is None else [cautious, also_trusted[:, None]]
    trust = np.max([_trust(widths, columns, slopes - each, positive) for each in trusted], axis=0)
    slopes = cautious + trust * (slopes - cautious)
    # Beside rows that are equal, the curve stays level.
    level = (secants[:-1] == 0) & (secants[1:] == 0)
    for shift in range(3):
        slopes[shift : len(level) + shift][level] = 0
    if positive:
        room = 3 * np.maximum(columns, 0)
        slopes[:-1] = np.maximum(slopes[:-1], -room[:-1] / widths)
        slopes[1:] = np.minimum(slopes[1:], room[1:] / widths)
    return slopes.reshape(values.shape)


def _trust(widths: Floats, columns: Floats, turns: Floats, positive: bool) -> Floats:
    """Returns the spline's share in each slope, which falls to 0 where few rows let it swing."""
    sizes = abs(columns).max(axis=1)
    scales = (sizes[:-1] + sizes[1:]) / 2 if positive else sizes.max()
    # Turning the slope at one end of a cubic moves it by at most 4/27 of the turn times the width.
    reach = np.pad(4 / 27 * widths[:, 0] / np.maximum(scales, 1e-12), 1)
    swing = abs(turns).max(axis=1) * np.maximum(reach[:-1], reach[1:])
    return np.asarray(np.clip(2 - swing / SWING, 0, 1)[:, None])


def _knuckles(widths: Floats, secants: Floats) -> Ints:
    """Finds the inner rows at which the slope changes far more than it does two rows away."""
    bends = abs(np.diff(secants, axis=0)).max(axis=1)
    if len(bends) < 4:
        return np.array([], dtype=int)
    curvatures = bends / (widths[:-1, 0] + widths[1:, 0])
    padded = np.pad(curvatures, 2)
    stands_out = curvatures > KNUCKLE * np.maximum(padded[:-4], padded[4:])
    return np.flatnonzero(stands_out & (bends > LEAST_BEND * abs(secants).max())) + 1


def _spline_slopes(widths: Floats, secants: Floats) -> Floats:
    """Returns the slopes of the not-a-knot spline, or of a parabola or a line if rows are few."""
    count = len(widths) + 1
    if count == 2:
        return np.vstack([secants, secants])
    matrix, right = np.zeros((count, count)), np.zeros((count, secants.shape[1]))
    inner, before, after = np.arange(1, count - 1), widths[:-1], widths[1:]
    matrix[inner, inner - 1], matrix[inner, inner + 1] = after, before
    matrix[inner, inner] = 2 * (before + after)
    right[inner] = 3 * (after[:, None] * secants[:-1] + before[:, None] * secants[1:])
    for end, beside in ((0, 1), (-1, -2)):
        near, far = widths[end], widths[beside]
        if count == 3:
            matrix[end, [end, beside]], right[end] = 1, 2 * secants[end]
        else:
            matrix[end, [end, beside]] = far, near + far
            weighted = (3 * near + 2 * far) * far * secants[end] + near**2 * secants[beside]
            right[end] = weighted / (near + far)
    return np.asarray(np.linalg.solve(matrix, right), dtype=float)

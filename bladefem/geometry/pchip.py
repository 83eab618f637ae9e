"""Smooth interpolation that does not overshoot (Fritsch and Butland, 1984).

A test holds it equal to SciPy's PchipInterpolator, whose import alone would take most of the
second that `bladefem loads` is allowed.
"""

import numpy as np
from numpy.typing import ArrayLike

from bladefem.arrays import Floats


def pchip(knots: Floats, values: Floats, at: ArrayLike) -> Floats:
    """Interpolate `values` along their first axis; beyond the knots, go on straight."""
    at = np.asarray(at, dtype=float)
    trailing = (...,) + (None,) * (values.ndim - 1)
    widths = np.diff(knots)[trailing]
    secants = np.diff(values, axis=0) / widths
    slopes = _slopes(widths, secants)
    inside = np.clip(at, knots[0], knots[-1])
    i = np.clip(np.searchsorted(knots, inside) - 1, 0, len(knots) - 2)
    t = (inside - knots[i])[trailing] / widths[i]
    bow = (1 - t) * (slopes[i] - secants[i]) - t * (slopes[i + 1] - secants[i])
    cubic = (1 - t) * values[i] + t * values[i + 1] + widths[i] * t * (1 - t) * bow
    return np.asarray(cubic + (at - inside)[trailing] * secants[i])


def _slopes(widths: Floats, secants: Floats) -> Floats:
    if len(secants) == 1:
        return np.concatenate([secants, secants])
    before, after = secants[:-1], secants[1:]
    w1, w2 = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    monotone = before * after > 0
    inner = np.where(monotone, (w1 + w2) * before * after, 0) / np.where(
        monotone, w1 * after + w2 * before, 1
    )
    first = _end_slope(widths[:1], widths[1:2], secants[:1], secants[1:2])
    last = _end_slope(widths[-1:], widths[-2:-1], secants[-1:], secants[-2:-1])
    return np.concatenate([first, inner, last])


def _end_slope(h0: Floats, h1: Floats, s0: Floats, s1: Floats) -> Floats:
    slope = ((2 * h0 + h1) * s0 - h0 * s1) / (h0 + h1)
    slope = np.where(np.sign(slope) == np.sign(s0), slope, 0.0)
    return np.where((np.sign(s0) != np.sign(s1)) & (abs(slope) > 3 * abs(s0)), 3 * s0, slope)

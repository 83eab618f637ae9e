"""Smooth interpolation that does not overshoot (Fritsch and Butland, 1984).

A test holds it equal to SciPy's PchipInterpolator, whose import alone would take most of the
second that `bladefem loads` is allowed.
"""

import numpy as np
from numpy.typing import ArrayLike

from bladefem.arrays import Floats


class Pchip:
    """Interpolates `values` along their first axis; beyond the knots, it goes on straight.

    With `slopes`, it is the piecewise cubic that has those at the knots.
    """

    def __init__(self, knots: Floats, values: Floats, slopes: Floats | None = None) -> None:
        self._knots, self._values = knots, values
        self._trailing = (...,) + (None,) * (values.ndim - 1)
        self._widths = np.diff(knots)[self._trailing]
        self._secants = np.diff(values, axis=0) / self._widths
        self.slopes = slopes = _slopes(self._widths, self._secants) if slopes is None else slopes
        self._bows = slopes[:-1] - self._secants, slopes[1:] - self._secants

    def __call__(self, at: ArrayLike) -> Floats:
        knots, values, at = self._knots, self._values, np.asarray(at, dtype=float)
        inside = np.minimum(np.maximum(at, knots[0]), knots[-1])
        i = knots[1:-1].searchsorted(inside)
        width = self._widths[i]
        t = (inside - knots[i])[self._trailing] / width
        bow = (1 - t) * self._bows[0][i] - t * self._bows[1][i]
        cubic = (1 - t) * values[i] + t * values[i + 1] + width * t * (1 - t) * bow
        return np.asarray(cubic + (at - inside)[self._trailing] * self._secants[i])


def pchip(knots: Floats, values: Floats, at: ArrayLike) -> Floats:
    return Pchip(knots, values)(at)


def _slopes(widths: Floats, secants: Floats) -> Floats:
    if len(secants) == 1:
        return np.concatenate([secants, secants])
    before, after = secants[:-1], secants[1:]
    w1, w2 = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    monotone = before * after > 0
    divisor = np.where(monotone, w1 * after + w2 * before, 1)
    inner = np.where(monotone, (w1 + w2) * before * after, 0) / divisor
    first = _end_slope(widths[:1], widths[1:2], secants[:1], secants[1:2])
    last = _end_slope(widths[-1:], widths[-2:-1], secants[-1:], secants[-2:-1])
    return np.concatenate([first, inner, last])


def _end_slope(h0: Floats, h1: Floats, s0: Floats, s1: Floats) -> Floats:
    slope = ((2 * h0 + h1) * s0 - h0 * s1) / (h0 + h1)
    slope = np.where(np.sign(slope) == np.sign(s0), slope, 0.0)
    return np.where((np.sign(s0) != np.sign(s1)) & (abs(slope) > 3 * abs(s0)), 3 * s0, slope)

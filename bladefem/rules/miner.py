"""6.2 and 6.5: Miner's rule over a spectrum in blocks."""

import math
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats

BLOCKS = 10  # the least number that 6.5 allows for Eq. 61


@dataclass(frozen=True, eq=False)
class Curve:
    """An S-N curve, safety factors included: straight on log scales between its points."""

    cycles: Floats  # ascending
    strengths: Floats  # descending

    def life(self, stress: Floats) -> Floats:
        """Cycles to failure. A stress above the whole curve has the least life on it."""
        logs = np.log(np.maximum(stress, 1e-30))
        return np.exp(np.interp(-logs, -np.log(self.strengths), np.log(self.cycles)))


def two_slope_curve(sigma_E8: float, slopes: tuple[float, float]) -> Curve:
    """An S-N curve through `sigma_E8` at 1e8 cycles, with one slope before it and one after."""
    strengths = sigma_E8 * 10.0 ** np.array([16 / slopes[0], 0, -32 / slopes[1]])
    return Curve(np.array([1e-8, 1e8, 1e40]), strengths)


def blocks(N: float, k: float = 1, count: int = BLOCKS) -> tuple[Floats, Floats]:
    """Eq. 61: each block's share of the greatest amplitude, and its cycles."""
    steps = np.arange(1, count + 1) / count
    return 1 + 1 / count - steps, np.diff(N ** (1 - (1 - steps) ** k), prepend=0)


def damage(curve: Curve, stresses: Floats, cycles: Floats) -> float:
    """Miner's damage sum, by Eq. 40."""
    return float((cycles / curve.life(stresses)).sum())


def allowed_scale(curve: Curve, stresses: Floats, cycles: Floats) -> float:
    """The factor on all stresses at which Eq. 40 sums to 1."""
    low, high = (float(curve.strengths[0] / stresses.max()) * share for share in (1e-9, 1))
    for _ in range(50):
        middle = math.sqrt(low * high)
        low, high = (
            (middle, high) if damage(curve, middle * stresses, cycles) <= 1 else (low, middle)
        )
    return low

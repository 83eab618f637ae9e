"""The least strengths and the severity zones of UR W24 Rev.5 (bronze) and UR W27 Rev.3 (steel)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bladefem.rules.materials import GRADES

HIGH_SKEW_DEG = 25  # 8.1
ZONE_C_FROM_R_R = 0.7  # 8.2.1
ROUNDING = 1e-9  # a place this near to a border lies in the more severe zone


@dataclass(frozen=True)
class LeastValues:
    """A row of Table 2."""

    row: str
    yield_mpa: float
    tensile_mpa: float
    elongation_pct: float
    charpy_j: float = 0  # at −10 °C; 0 if no test is required


# W27 has no row for 13Cr6Ni, whose nickel is beyond 13Cr4Ni's. That of 19Cr10Ni is within
# 19Cr11Ni's (Table 1).
LEAST_VALUES = {
    "CU1": LeastValues("CU1", 175, 440, 20),
    "CU2": LeastValues("CU2", 175, 440, 20),
    "CU3": LeastValues("CU3", 245, 590, 16),
    "CU4": LeastValues("CU4", 275, 630, 18),
    "12Cr1Ni": LeastValues("12Cr1Ni", 440, 590, 15, 20),
    "13Cr4Ni": LeastValues("13Cr4Ni", 550, 750, 15, 30),
    "16Cr5Ni": LeastValues("16Cr5Ni", 540, 760, 15, 30),
    "19Cr10Ni": LeastValues("19Cr11Ni", 180, 440, 30),
}
TOUGHEST_J = max(row.charpy_j for row in LEAST_VALUES.values())


def casting_rule(grade: str) -> str:
    return "UR W24" if GRADES[grade].kind == "bronze" else "UR W27"


def is_high_skew(skew_deg: float) -> bool:
    """Whether the skew angle in the projected view counts as high (8.1)."""
    return skew_deg > HIGH_SKEW_DEG


def low_skew_reach(hub_r_R: float) -> float:
    """The r/R at which zone A ends on a low-skew blade (8.2.1)."""
    return 1.5 * hub_r_R if hub_r_R > 0.27 + ROUNDING else 0.4


@dataclass(frozen=True)
class Strip:
    """An area between two radii. Each pair holds the values at the inner and the outer radius."""

    r_R: tuple[float, float]
    from_x_c: tuple[float, float] = (0, 0)
    to_x_c: float = 1

    def holds(self, r_R: ArrayLike, x_c: ArrayLike) -> NDArray[np.bool_]:
        r, x = np.asarray(r_R, dtype=float), np.asarray(x_c, dtype=float)
        between = (r >= self.r_R[0] - ROUNDING) & (r <= self.r_R[1] + ROUNDING)
        fore = np.interp(r, self.r_R, self.from_x_c)
        return np.asarray(between & (x >= fore - ROUNDING) & (x <= self.to_x_c + ROUNDING))


@dataclass(frozen=True)
class Zoning:
    """The zones of one blade (8.2). x/c runs from the leading edge."""

    high_skew: bool
    hub_r_R: float
    fillet_r_R: float  # where the fillet ends
    bolted: bool = False

    def zone(self, side: str, r_R: ArrayLike, x_c: ArrayLike) -> NDArray[np.str_]:
        """The severity zone, A, B or C, of each place on the face or the back."""
        r_R = np.maximum(r_R, self.hub_r_R)
        beyond = (r_R > ZONE_C_FROM_R_R + ROUNDING) & (not self.high_skew)
        zones = np.where(beyond, "C", "B")
        for strip in self.zone_a(side):
            zones = np.where(strip.holds(r_R, x_c), "A", zones)
        return zones

    def zone_a(self, side: str) -> list[Strip]:
        """The strips that make up zone A on one side, from the hub outwards."""
        hub, fillet = self.hub_r_R, self.fillet_r_R
        # Figs. 5 and 6: all of a bolted blade's fillet.
        start = fillet if self.bolted else hub
        strips = [Strip((hub, start))]
        if self.high_skew and side == "face":
            # Fig. 4 shades the whole chord below 0.4R, which is more than 8.2.2 says.
            line = [(0.4, 0.3)] if fillet <= 0.4 else [(fillet, 0.0)]
            line += [(r, x) for r, x in ((0.7, 0.5), (0.9, 1.0)) if r > fillet]
            strips = [Strip((hub, line[0][0]))]
            strips += [Strip((r0, r1), (x0, x1)) for (r0, x0), (r1, x1) in pairwise(line)]
        elif self.high_skew:
            strips.append(Strip((start, 0.9), (0.85, 0.85)))
        elif side == "face":
            strips.append(Strip((start, max(low_skew_reach(hub), fillet)), (0.15, 0.15), 0.8))
        return [strip for strip in strips if strip.r_R[1] > strip.r_R[0]]

    def zone_c(self) -> list[Strip]:
        """The strips of zone C, which apply on both sides except where they overlap zone A."""
        return [] if self.high_skew else [Strip((ZONE_C_FROM_R_R, 1))]

"""The root fillet, described by the arcs of its profile on the face and on the back."""

import math
from dataclasses import astuple, dataclass, replace
from typing import Literal

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.pchip import pchip

# The default compound fillet, in root thicknesses: a judgement of what is usual.
UPPER_RADIUS, LOWER_RADIUS, COMPOUND_HEIGHT = 3.0, 1 / 3, 1.0


@dataclass(frozen=True)
class Arcs:
    """Two tangent arcs: the upper one runs into the blade, the lower one into the hub."""

    upper: float
    lower: float
    turn: float  # the angle that the upper arc spans
    foot: float = 0  # how far the hub's surface lies above the blade's innermost radius here

    @classmethod
    def single(cls, radius: float) -> "Arcs":
        return cls(radius, radius, math.pi / 4)

    @classmethod
    def compound(cls, upper: float, lower: float, height: float) -> "Arcs":
        return cls(upper, lower, math.asin((height - lower) / (upper - lower)))

    @property
    def height(self) -> float:
        """The height of the arcs on an upright blade and a flat hub, as a drawing gives it."""
        return self.lower + (self.upper - self.lower) * math.sin(self.turn)

    def resized(self, factor: float) -> "Arcs":
        return Arcs(factor * self.upper, factor * self.lower, self.turn, factor * self.foot)


@dataclass(frozen=True)
class Fillet:
    """A fillet with a profile for each side at each x/c, and constant beyond the outer ones."""

    face: tuple[Arcs, ...]
    back: tuple[Arcs, ...]
    x_c: tuple[float, ...] = (0.5,)
    edge_scale: float = 1  # it shrinks with the section's thickness, to this share at none
    origin: Literal["stated", "drawn", "implied"] = "stated"
    doubt: float = 0  # how far the measuring of a drawn one may move its stress, as a share

    @classmethod
    def single(cls, radius: float) -> "Fillet":
        return cls((Arcs.single(radius),), (Arcs.single(radius),))

    @classmethod
    def compound(cls, thickness: float) -> "Fillet":
        sizes = (share * thickness for share in (UPPER_RADIUS, LOWER_RADIUS, COMPOUND_HEIGHT))
        arcs = Arcs.compound(*sizes)
        return cls((arcs,), (arcs,))

    @property
    def height(self) -> float:
        """The height of the fillet on its higher side, where the section is thickest."""
        return max(arcs.foot + arcs.height for arcs in (self.main(False), self.main(True)))

    def main(self, on_back: bool) -> Arcs:
        """Returns the profile nearest to 40 % of the chord, about where a section is thickest."""
        nearest = int(np.argmin(abs(np.array(self.x_c) - 0.4)))
        return (self.back if on_back else self.face)[nearest]

    def along_chord(self, on_back: bool, x_c: Floats, thickness_share: Floats) -> Floats:
        """Returns the arcs as (field, station). `thickness_share` is of the greatest thickness."""
        table = np.array([astuple(arcs) for arcs in (self.back if on_back else self.face)])
        if len(table) == 1:
            values = np.repeat(table, len(x_c), axis=0)
        else:
            values = pchip(np.array(self.x_c), table, x_c.clip(self.x_c[0], self.x_c[-1]))
        values[:, :2] *= (self.edge_scale + (1 - self.edge_scale) * thickness_share)[:, None]
        return values.T

    def resized(self, factor: float) -> "Fillet":
        face, back = (tuple(a.resized(factor) for a in side) for side in (self.face, self.back))
        return replace(self, face=face, back=back)

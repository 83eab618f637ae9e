"""Carries the root fillet round the leading or the trailing edge.

At each height, the fillet's outline runs from the face to the back as half an ellipse. Its reach
beyond the edge is that of the arcs rolled between the hub and the leaning edge. A square edge stays
square above the fillet, and its corners round off as the fillet grows, as on a dressed casting.

Points are complex numbers as in `walls`, with a separate distance ahead along the chord.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import SAMPLES, TOE, Points, Wall

# These judgements shape the grid, and hardly the surface; lengths are in chords.
# scripts/verification/agreement_study.py holds the result against exact rolling-ball fillets.
ZONE = 0.35  # the part of the grid that is drawn out into the fillet
NOSE, NOSE_EASING = 0.025, 0.006  # where a round nose is measured; what keeps its turn gradual
AT_THE_EDGE = 0.002  # where the walls end
BROKEN_ANGLE, BROKEN_LENGTH = np.radians(60), 0.02  # the least turn, which rounds a square edge
CORNER_SHARE = 0.15  # of the turn that is left there, which the corner of the grid takes


@dataclass(frozen=True, eq=False)
class EdgeFillet:
    shape: BladeShape
    wall: Wall  # of the arcs along the chord, at one station
    leading: bool

    @property
    def is_square(self) -> bool:
        """Whether the root section ends in corners, and not in a round nose."""
        return self._slope(AT_THE_EDGE) < 1

    def turn(self, x_c: Floats) -> Floats:
        """Returns the angle by which the walls have turned round the nose at each station."""
        inwards = self._inwards(x_c)
        slope = self._nose_slope * np.sqrt(NOSE / (inwards + NOSE_EASING))
        broken = BROKEN_ANGLE * np.exp(-inwards / BROKEN_LENGTH)
        return np.maximum(np.arctan(slope) * self.weight(x_c), broken)

    def weight(self, x_c: Floats) -> Floats:
        return np.maximum(1 - self._inwards(x_c) / ZONE, 0) ** 2

    def level(self, height: Floats, past_toe: Floats) -> Floats:
        """Maps a wall's points to the root of their height, continued below 0 along the hub."""
        return np.sqrt(np.maximum(height, 0)) - past_toe / self._toe_slope

    def reach(self, level: Floats) -> Floats:
        """Returns how far ahead of the edge the fillet lies at each level."""
        levels, reaches = self._profile
        on_hub = (2 * self.leading - 1) * self._toe_slope * np.maximum(-level, 0)
        return np.interp(level, levels, reaches) + on_hub

    def outline(self, row: Points, levels: Floats) -> tuple[Points, Floats]:
        """Moves the end of the grid (row, depth) onto the fillet, and returns how far ahead it is.

        `levels` (side, row) are those of its face and its back.
        """
        face, chord = row[:, :1], row[:, -1:] - row[:, :1]
        share = ((row - face) / chord).real.clip(0, 1)
        level = levels[0][:, None] + share * (levels[1] - levels[0])[:, None]
        points = np.maximum(level, 0) ** 2 + 1j * (face + share * chord).imag
        reach, (sine, cosine) = self.reach(level), self._corner
        # An arc that leaves the walls at this angle falls back so far from the middle.
        arc = abs(chord.imag) / 2 * (1 - sine) / cosine
        fall = reach * arc / np.hypot(reach, arc)
        profile = (1 - np.sqrt(1 - (cosine * (2 * share - 1)) ** 2)) / (1 - sine)
        return points, reach - fall * profile

    @cached_property
    def _corner(self) -> tuple[float, float]:
        """The sine and cosine of the angle from the chord at which the grid's end leaves a wall.

        It is a little steeper than the wall, since an element cannot fill a flat corner.
        """
        wall = max(float(self.turn(np.array(self._x_c))), np.arctan(self._slope(AT_THE_EDGE)))
        angle = wall + CORNER_SHARE * (np.pi / 2 - wall)
        return np.sin(angle), np.cos(angle)

    def _slope(self, inwards: float) -> float:
        """Returns the steeper side's mean slope on the root section, from the edge inwards."""
        blade, inside = self.shape.blade, self._x_c + (inwards if self.leading else -inwards)
        sides = self.shape.sides(np.array([blade.hub_r_R]), np.array([self._x_c, inside]))
        return float(abs(np.diff(sides)).max() / (inwards * blade.chord(blade.hub_r_R)))

    @property
    def _x_c(self) -> float:
        return self.shape.edges_x_c[not self.leading]

    def _inwards(self, x_c: Floats) -> Floats:
        return abs(x_c - self._x_c)

    @cached_property
    def _nose_slope(self) -> float:
        """The slope of each side at NOSE, if the section is a parabola up to there."""
        return self._slope(NOSE) / 2

    @cached_property
    def _profile(self) -> tuple[Floats, Floats]:
        points = self.wall.points[0, TOE * SAMPLES :]
        return np.sqrt(np.maximum.accumulate(np.maximum(points.real, 0))), points.imag

    @cached_property
    def _toe_slope(self) -> float:
        levels, reaches = self._profile
        step = SAMPLES // 4
        return float(abs(reaches[step] - reaches[0]) / levels[step])

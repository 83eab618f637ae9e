"""The face and the back of a filleted root: along the hub, up the fillet and on along the blade.

A point of a wall is a complex number: its height above the hub, plus i times its offset towards
the back. Each chord station has its own two walls, in the plane across the chord.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.pchip import pchip
from bladefem.geometry.shape import BladeShape

Points = NDArray[np.complex128]

# A wall's parameter at the ends of its four pieces.
FAR_ON_HUB, TOE, JOINT, FILLET_END, TOP = range(5)
SAMPLES = 48  # on each piece
HEIGHTS = 400  # at which the blade is sampled
PARTS, ROUNDS = 10, 4  # of the search for the fillet's end, which a straight line then finishes


@dataclass(frozen=True, eq=False)
class Wall:
    points: Points  # (station, sample), evenly spaced on each piece
    flares: Floats  # (station, sample): the part of each offset that the fillet adds

    @cached_property
    def lengths(self) -> Floats:
        """The length of each piece of the wall, as an array (station, piece)."""
        steps = abs(np.diff(self.points, axis=1))
        return np.asarray(steps.reshape(len(steps), TOP, SAMPLES).sum(axis=2))

    def runs(self, along: Floats) -> Floats:
        """Converts wall parameters to distances (row, station), smoothly across the pieces."""
        return looked_up(self._runs, along / TOP)

    @cached_property
    def _runs(self) -> Floats:
        ends = np.vstack([0 * self.lengths[:, 0], self.lengths.cumsum(axis=1).T])
        return pchip(np.arange(TOP + 1.0), ends, np.linspace(0, TOP, TOP * SAMPLES + 1)).T

    @cached_property
    def _tangents(self) -> Points:
        steps = np.gradient(self.points, axis=1)
        return np.asarray(steps / abs(steps))

    def parameter(self, run: Floats) -> Floats:
        """Returns the wall parameter of the points (row, station) that lie `run` from its start."""
        starts = self.lengths.cumsum(axis=1) - self.lengths
        return np.asarray(((run[..., None] - starts) / self.lengths).clip(0, 1).sum(axis=-1))

    def at(self, run: Floats) -> Points:
        return looked_up(self.points, self.parameter(run) / TOP)

    def flare(self, run: Floats) -> Floats:
        return looked_up(self.flares, self.parameter(run) / TOP)

    def past_toe(self, run: Floats) -> Floats:
        """Returns how far out on the hub the points lie, or 0 for those on the fillet or above."""
        return np.maximum(self.lengths[:, FAR_ON_HUB] - run, 0)

    def direction(self, run: Floats) -> Points:
        """Returns the wall's unit tangents, which point towards the tip."""
        along = looked_up(self._tangents, self.parameter(run) / TOP)
        return np.asarray(along / abs(along))


def looked_up(table: NDArray, shares: Floats) -> NDArray:  # type: ignore[type-arg]
    """Interpolates a table (station, sample) at fractions (row, station) of each station's row."""
    place = np.minimum(np.maximum(shares, 0), 1) * (table.shape[1] - 1)
    before = np.minimum(place.astype(int), table.shape[1] - 2)
    stations, rest = np.arange(len(table)), place - before
    return (1 - rest) * table[stations, before] + rest * table[stations, before + 1]


class Rolling:
    """Rolls the fillet's arcs between the hub and one side or one edge of the blade.

    This is done in the true plane, where the blade leans and the hub is a circle about the origin.
    With a `sign` of -1 it is mirrored, so that the fillet always lies at positive angles.
    """

    def __init__(
        self, heights: Floats, offsets: Floats, lean: Floats, hub: float, arcs: Floats, sign: int
    ) -> None:
        self._sign, self._highest, self._hub = sign, float(heights[-1]), hub
        self._offsets, self._lean = offsets, lean  # (station, height)
        radii = hub + heights
        self._side = radii * np.exp(1j * sign * (offsets + lean) / radii)
        self._tangents = np.gradient(self._side, axis=1, edge_order=2)
        self._upper, self._lower, self._turn, self._foot = arcs
        self.end = self._end()  # (station,): the height at which the fillet meets the blade

    @classmethod
    def on_sides(cls, shape: BladeShape, fillet: Fillet, x_c: Floats) -> "list[Rolling]":
        """Rolls across the chord, at each station of the face and then of the back."""
        heights, r_R = _heights(shape)
        lean, hub = _lean(shape, r_R, x_c, 0, 1), _hub_radius(shape, np.sin)
        sides = zip(shape.sides(r_R, x_c), _arcs(shape, fillet, x_c), (-1, 1), strict=True)
        return [cls(heights, offsets.T, lean, hub, arcs, sign) for offsets, arcs, sign in sides]

    @classmethod
    def on_edge(cls, shape: BladeShape, fillet: Fillet, leading: bool) -> "Rolling":
        """Rolls along the chord. Offsets count ahead from the edge, and its arcs are the mean."""
        (heights, r_R), x_c = _heights(shape), np.array([shape.edges_x_c[not leading]])
        lean, hub = _lean(shape, r_R, x_c, 1, 0), _hub_radius(shape, np.cos)
        arcs = _arcs(shape, fillet, x_c).mean(axis=0)
        return cls(heights, np.zeros_like(lean), lean, hub, arcs, 2 * leading - 1)

    def wall(self, top: float, reach: float) -> Wall:
        """Builds the wall from `reach` beyond the fillet's toe up to the height `top`."""
        shares = np.linspace(0, 1, SAMPLES + 1)[:, None]
        touch, upper_centre, lower_centre, joint = self._arcs(self.end)
        toe = lower_centre * (1 - self._lower / abs(lower_centre))
        pieces = [
            toe * np.exp(1j * reach / self._hub * (1 - shares)),
            _arc(lower_centre, toe, joint, shares),
            _arc(upper_centre, joint, touch, shares),
        ]
        points = np.vstack([piece[:-1] for piece in pieces])
        heights = abs(points) - self._hub
        lean = looked_up(self._lean, heights / self._highest)
        below = heights + 1j * (self._sign * np.angle(points) * abs(points) - lean)
        heights = self.end + shares * (top - self.end)
        above = heights + 1j * looked_up(self._offsets, heights / self._highest)
        points = np.vstack([below, above])
        flares = points.imag - looked_up(self._offsets, points.real / self._highest)
        return Wall(points.T, flares.T)

    def _arcs(self, height: Floats) -> tuple[Points, Points, Points, Points]:
        """Returns the tangent point, both centres and the joint of arcs that end at this height."""
        touch = looked_up(self._side, height / self._highest)
        tangent = looked_up(self._tangents, height / self._highest)
        outwards = 1j * tangent / abs(tangent)
        upper_centre = touch + self._upper * outwards
        # On a small hub a wide upper arc may come level with the hub before its turn is done.
        whole_turn = np.angle(outwards / upper_centre)
        most = (0.9 - 0.4 * self._lower / self._upper) * np.maximum(whole_turn, 0.05)  # a judgement
        outwards = outwards * np.exp(-1j * np.minimum(self._turn, most))
        joint = upper_centre - self._upper * outwards
        return touch, upper_centre, joint + self._lower * outwards, joint

    def _end(self) -> Floats:
        def clear_of_hub(height: Floats) -> Floats:
            return abs(self._arcs(height)[2]) - self._lower - self._foot - self._hub

        low, high = np.zeros_like(self._foot), np.full_like(self._foot, self._highest)
        if (clear_of_hub(high) <= 0).any() or (clear_of_hub(low) >= 0).any():
            raise AnalysisError("the fillet does not fit between this blade and its hub")
        stations, shares = np.arange(len(low)), np.linspace(0, 1, PARTS + 1)[:, None]
        for _ in range(ROUNDS):
            heights = (1 - shares) * low + shares * high
            gaps = clear_of_hub(heights)
            first = (gaps > 0).argmax(axis=0)
            low, high = heights[first - 1, stations], heights[first, stations]
        below, above = gaps[first - 1, stations], gaps[first, stations]
        return np.asarray(low + (high - low) * below / (below - above))


def _arc(centre: Points, start: Points, stop: Points, shares: Floats) -> Points:
    turn = np.angle((stop - centre) / (start - centre))
    return centre + (start - centre) * np.exp(1j * turn * shares)


def _heights(shape: BladeShape) -> tuple[Floats, Floats]:
    """Returns the heights above the hub at which the blade is sampled, and their r/R."""
    blade = shape.blade
    heights = np.linspace(0, (min(shape.tip_r_R, 0.9) - blade.hub_r_R) * blade.radius, HEIGHTS)
    return heights, blade.hub_r_R + heights / blade.radius


def _hub_radius(shape: BladeShape, share: Callable[[Floats], Floats]) -> float:
    """Returns the hub's radius of curvature across the chord (by the sine) or along it (cosine)."""
    blade = shape.blade
    around = float(share(blade.pitch_angle(blade.hub_r_R))) ** 2
    return blade.hub_r_R * blade.radius / max(around, 1e-3)


def _arcs(shape: BladeShape, fillet: Fillet, x_c: Floats) -> Floats:
    """Returns the fillet's arcs as (face or back, field, station)."""
    hub = shape.blade.hub_r_R
    face, back = shape.sides(np.array([hub]), x_c)
    shares = (back - face)[0] / float(shape.blade.max_thickness(hub))
    return np.array([fillet.along_chord(side, x_c, shares.clip(0, 1)) for side in (False, True)])


def _lean(shape: BladeShape, r_R: Floats, x_c: Floats, forward: int, backward: int) -> Floats:
    """Returns the pitch line's shift (station, radius), either ahead or towards the back."""
    blade = shape.blade
    ahead, nudge = (0.5 - x_c) * blade.chord(r_R)[:, None], 1e-5 * blade.radius
    line, beside = (
        blade.wrap(r_R[:, None], ahead + forward * step, 0 * ahead + backward * step)
        for step in (0, nudge)
    )
    across = (beside - line) / nudge
    steps = (np.diff(line, axis=0) * (across[1:] + across[:-1]) / 2).sum(axis=-1)
    return np.vstack([0 * x_c, steps.cumsum(axis=0)]).T

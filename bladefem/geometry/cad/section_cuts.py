"""Cuts a surface with cylinders about the x axis, and measures the sections."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy  # which loads its subpackages on first use

from bladefem.arrays import Floats
from bladefem.geometry.blade import STATIONS

# The limits in this module are judgements.
GAP = 0.01  # of the radius: the widest crack that still counts as one surface
LEAST_CLOSED = 0.8  # the share of its stations at which a section must have two sides
MOST_PIECES = 40  # of a cut, that are searched for parts of one section
WIDEST_HOLE, ASIDE = 0.5, 0.3  # of the longer piece beside it; of the hole's width
DEEPEST_DIP = 0.04  # of a section's thickness; a deeper one is a recess
_NEAR_EDGE = np.array([0.0005, 0.001, STATIONS[1] / 2])


@dataclass(frozen=True, eq=False)
class Cut:
    """One connected piece of a cut: segments (segment, end, xyz) on the cylinder."""

    r: float
    segments: Floats

    @cached_property
    def centre(self) -> Floats:
        lengths = np.linalg.norm(self.segments[:, 1] - self.segments[:, 0], axis=1) + 1e-30
        return np.average(self.segments.mean(axis=1), axis=0, weights=lengths)

    @property
    def angle(self) -> float:
        return float(np.arctan2(*self.centre[1:]))

    def continues_in(self, other: "Cut") -> bool:
        """Whether a smaller piece lies on this slender one's line, inside it or just beyond it."""
        own, its = (self.unrolled(cut).reshape(-1, 2) for cut in (self, other))
        far = own[np.linalg.norm(own - own[0], axis=1).argmax()]
        along = own[np.linalg.norm(own - far, axis=1).argmax()] - far
        own, its = ((points - far) @ [1, 1j] / (along @ [1, 1j]) for points in (own, its))
        width = np.ptp(own.imag)  # in lengths of this piece, like the rest
        gap = max(its.real.min() - 1, -its.real.max())
        aside = max(its.imag.min() - own.imag.max(), own.imag.min() - its.imag.max())
        in_line = aside < ASIDE * max(gap, 0) and np.ptp(its.imag) < 2 * width
        return bool(not self.is_ring and width < 0.5 and gap < WIDEST_HOLE and in_line)

    def unrolled(self, other: "Cut | None" = None) -> Floats:
        """Unrolls this cut or another into (segment, end, 2): the arc from this centre, and x."""
        x, y, z = np.moveaxis((other or self).segments, -1, 0)
        turn = (np.arctan2(y, z) - self.angle + np.pi) % (2 * np.pi) - np.pi
        return np.stack([self.r * turn, x], axis=-1)

    @property
    def is_ring(self) -> bool:
        """Whether the cut goes round the axis, as one through the hub does."""
        return bool(np.ptp(self.unrolled()[..., 0]) > 1.6 * np.pi * self.r)


class Cutter:
    def __init__(self, triangles: Floats) -> None:
        self.triangles = triangles
        self.radii = np.hypot(triangles[..., 1], triangles[..., 2])
        self.radius = float(self.radii.max())

    def cuts(self, r_R: float) -> list[Cut]:
        r = r_R * self.radius
        outside = self.radii > r
        crossed = outside.any(axis=1) & ~outside.all(axis=1)
        if crossed.sum() < 4:
            return []
        corners, outside = self.triangles[crossed], outside[crossed]
        edges = outside != np.roll(outside, -1, axis=1)
        first, second = corners[edges], np.roll(corners, -1, axis=1)[edges]
        swap = outside[edges][:, None]
        start, step = np.where(swap, second, first), np.where(swap, first - second, second - first)
        a, b = (step[:, 1:] ** 2).sum(axis=1), (start * step)[:, 1:].sum(axis=1)
        c = (start[:, 1:] ** 2).sum(axis=1) - r**2
        share = (np.sqrt(np.maximum(b**2 - a * c, 0)) - b) / a
        points = start + share[:, None] * step
        # Thinned to a grid first: a fine surface has very many points within one gap.
        on_grid = np.rint(points / (GAP / 3 * self.radius))
        cells, cell_of = np.unique(on_grid, axis=0, return_inverse=True)
        neighbours = scipy.spatial.KDTree(cells).query_pairs(3, output_type="ndarray")
        links = np.vstack([cell_of.reshape(-1, 2), neighbours])
        graph = scipy.sparse.coo_matrix((np.ones(len(links)), links.T), shape=(len(cells),) * 2)
        _, piece_of_cell = scipy.sparse.csgraph.connected_components(graph, directed=False)
        piece = piece_of_cell[cell_of.reshape(-1, 2)[:, 0]]
        segments = points.reshape(-1, 2, 3)
        pieces = [Cut(r, segments[piece == n]) for n in np.flatnonzero(np.bincount(piece) >= 4)]
        return _reunited(pieces) if len(pieces) <= MOST_PIECES else pieces


def _reunited(pieces: list[Cut]) -> list[Cut]:
    """Joins to each section the pieces that a hole has parted from it, and the voids inside it."""
    sections: list[Cut] = []
    for piece in sorted(pieces, key=lambda cut: -np.ptp(cut.segments.reshape(-1, 3), axis=0).sum()):
        owners = [number for number, section in enumerate(sections) if section.continues_in(piece)]
        if owners:
            sections[owners[0]] = Cut(
                piece.r, np.vstack([sections[owners[0]].segments, piece.segments])
            )
        else:
            sections.append(piece)
    return sections


@dataclass(frozen=True, eq=False)
class Section:
    """A measured cylindrical section, in a right-handed propeller's frame with x forward."""

    r: float
    pitch_angle: float
    chord: float
    angle: float  # of the mid-chord, about the axis
    x: float  # of the mid-chord
    thickness: Floats  # at the STATIONS
    camber: Floats

    @property
    def has_recess(self) -> bool:
        """Whether the thickness dips between two thicker places, as no foil's does."""
        t = self.thickness
        rims = np.minimum(np.maximum.accumulate(t), np.maximum.accumulate(t[::-1])[::-1])
        return bool((rims - t).max() > DEEPEST_DIP * t.max())

    @property
    def pitch(self) -> float:
        return float(2 * np.pi * self.r * np.tan(self.pitch_angle))


def measure(cut: Cut, pitch_angle: float | None = None) -> Section | None:
    """Measures a cut along its nose-tail line or a given angle. Returns None if it is open."""
    flat = cut.unrolled()
    angle = pitch_angle
    if angle is None:
        points = flat.reshape(-1, 2)
        far = points[np.argmax(np.linalg.norm(points - points[0], axis=1))]
        arc, x = points[np.argmax(np.linalg.norm(points - far, axis=1))] - far
        angle = float(np.arctan(-x / (arc or 1e-30)))
        for _ in range(6):
            chord, _, _, low, high = _envelope(flat, angle, np.array([0.015, 0.985]))
            if not chord or np.isnan(low).any():
                return None
            angle += float(np.arctan(-np.diff(low + high)[0] / 2 / (0.97 * chord)))
    # The very ends are found from just inside them, where a cut still has two sides.
    inner = np.concatenate([_NEAR_EDGE, STATIONS[1:-1], 1 - _NEAR_EDGE[::-1]])
    chord, middle, axes, low, high = _envelope(flat, angle, inner)
    closed = high - low > 1e-7 * chord
    if closed.mean() < LEAST_CLOSED:
        return None
    measured = high - low, (high + low) / 2  # thickness and camber
    values = np.array([np.interp(inner, inner[closed], v[closed]) for v in measured])
    inside = values[:, len(_NEAR_EDGE) : -len(_NEAR_EDGE)]
    thickness, camber = np.column_stack([_at_edge(values), inside, _at_edge(values[:, ::-1])])
    thickness = np.maximum(thickness, 0)
    level = (camber[0] + camber[-1]) / 2
    arc, x = np.array([middle, level]) @ axes
    return Section(cut.r, angle, chord, cut.angle + arc / cut.r, x, thickness, camber - level)


def _at_edge(values: Floats) -> Floats:
    """Extrapolates thickness and camber to an edge, from `_NEAR_EDGE` and the next station."""
    # A blunt edge is never quite square to the chord, so the nearest cuts may meet its corner.
    blunt = values[0, 2] > 0.9 * values[0, 3]
    near, far = values[:, 2:4].T if blunt else values[:, :2].T
    return np.asarray(2 * near - far)


def _envelope(
    flat: Floats, angle: float, x_c: Floats
) -> tuple[float, float, Floats, Floats, Floats]:
    """Returns the chord, its middle, the axes (ahead, back), and the lowest and highest offsets."""
    axes = np.array([[-np.cos(angle), np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    ahead, offset = np.moveaxis(flat @ axes.T, -1, 0)  # each (segment, end)
    chord = float(np.ptp(ahead))
    at = (ahead.max() - x_c * chord)[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        share = (at - ahead[:, 0]) / (ahead[:, 1] - ahead[:, 0])
        crossings = offset[:, 0] + share * (offset[:, 1] - offset[:, 0])
        found = np.where((share >= 0) & (share <= 1), crossings, np.nan)
    low, high = np.fmin.reduce(found, axis=1), np.fmax.reduce(found, axis=1)
    return chord, float(ahead.max() - chord / 2), axes, low, high

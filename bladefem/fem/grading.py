"""Where a blade's grid lines lie: the first grid, and finer ones from it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.mesh import Grid
from bladefem.geometry.solid import Solid

GROWTH = 0.45  # an element is at most about this much longer than its neighbour


@dataclass(frozen=True, eq=False)
class Spacing:
    """The wanted element length along one direction, and the lines that every grid must have."""

    borders: Floats
    at: Floats
    length: Floats

    def lines(self, count: int | None = None) -> Floats:
        """Lines that follow the wanted lengths, or their proportions with `count` elements."""
        at, length = self.at, self.length
        length = np.minimum.accumulate(length - GROWTH * at) + GROWTH * at
        length = np.minimum.accumulate((length + GROWTH * at)[::-1])[::-1] - GROWTH * at
        elements = np.concatenate([[0], np.cumsum(np.diff(at) * 2 / (length[1:] + length[:-1]))])
        marks = np.interp(self.borders, at, elements)
        counts = np.ceil(np.diff(marks) - 1e-6).astype(int)
        if count is not None:
            counts = np.ones_like(counts)
            for _ in range(count - len(counts)):
                counts[np.argmax(np.diff(marks) / (counts + 0.5))] += 1
        inner = [
            np.interp(np.linspace(start, stop, n + 1)[1:-1], elements, at)
            for (start, stop), n in zip(pairwise(marks), counts, strict=True)
        ]
        return np.sort(np.concatenate([self.borders, *inner]))


@dataclass(frozen=True, eq=False)
class Grading:
    radial: Spacing
    chordwise: Spacing

    def grid(self, cells: tuple[int, int, int] | None = None) -> Grid:
        radial, chordwise, layers = cells or (None, None, 2)
        return Grid((self.radial.lines(radial), self.chordwise.lines(chordwise), _depths(layers)))

    def refined(self, grid: Grid, radial: Floats, chordwise: Floats, layers: int) -> Grid:
        """A grid with each element shortened by its factor."""
        lines = []
        for spacing, line, factors in zip(
            (self.radial, self.chordwise), grid.lines, (radial, chordwise), strict=False
        ):
            at = np.linspace(line[:-1], line[1:], 8, axis=1).ravel()
            lines.append(
                Spacing(spacing.borders, at, np.repeat(np.diff(line) / factors, 8)).lines()
            )
        return Grid((lines[0], lines[1], _depths(layers)))


def blade_grading(solid: Solid, radii: list[float], fractions: list[float]) -> Grading:
    """Short elements at the clamp, at the edges and wherever the section changes quickly."""
    blade, hub, tip = solid.blade, solid.blade.hub_r_R, solid.tip_r_R
    r_R = _crowded(hub, tip)
    root_thickness = float(blade.max_thickness(hub)) / blade.radius
    chord, thickness = blade.chord(r_R), blade.max_thickness(r_R)
    # How far the outer edge moves along the chord for each step in radius, in chords.
    sweep = abs(np.gradient(blade.skew(r_R), r_R)) * r_R * blade.radius / chord.max()
    rates = [
        np.full_like(r_R, 1 / 0.045),
        1 / (0.15 * root_thickness + 0.35 * (r_R - hub)),
        1 / (0.015 + 0.35 * (tip - r_R)),
        1.5 * abs(np.gradient(np.log(chord + 0.02 * chord.max()), r_R)),
        1.5 * abs(np.gradient(np.log(thickness + 0.02 * thickness.max()), r_R)),
        10 * sweep,
    ]
    fillet_slope = np.arctan(np.gradient(solid.flare(r_R), r_R * blade.radius))
    rates.append(abs(np.gradient(fillet_slope, r_R)) / np.radians(10))
    x_c = _crowded(*solid.edges_x_c)
    return Grading(
        Spacing(_borders(hub, tip, radii), r_R, 1 / np.max(rates, axis=0)),
        Spacing(
            _borders(*solid.edges_x_c, fractions),
            x_c,
            np.minimum(0.07, 0.012 + 0.35 * np.minimum(x_c, 1 - x_c)),
        ),
    )


def failure_grid(solid: Solid, radii: tuple[float, float], cells: tuple[int, int, int]) -> Grid:
    """For a plastic hinge anywhere inside the load: even elements, but for the root and the tip."""
    blade, hub, tip = solid.blade, solid.blade.hub_r_R, solid.tip_r_R
    r_R, x_c = _crowded(hub, tip), _crowded(*solid.edges_x_c)
    chord = blade.chord(r_R)
    narrowing = abs(np.gradient(np.log(chord + 0.1 * chord.max()), r_R))
    at_root = (0.008 if solid.fillet else 0.02) + 0.25 * (r_R - hub)
    length = np.minimum(np.minimum(at_root, 0.05), 1 / (1 + narrowing))
    across = Spacing(_borders(*solid.edges_x_c, [0.2, 0.4, 0.6, 0.8]), x_c, np.full_like(x_c, 0.1))
    radial = Spacing(_borders(hub, tip, list(radii)), r_R, length).lines(cells[0])
    return Grid((radial, across.lines(cells[1]), np.linspace(0, 1, cells[2] + 1)))


def _crowded(start: float, stop: float) -> Floats:
    return np.asarray(start + (stop - start) * (1 - np.cos(np.linspace(0, np.pi, 1001))) / 2)


def _borders(start: float, stop: float, inner: list[float]) -> Floats:
    """Earlier entries win: a later one too close to them would leave a sliver."""
    kept = [start, stop]
    for line in inner:
        if start < line < stop and min(abs(line - other) for other in kept) > 1e-4:
            kept.append(line)
    return np.sort(kept)


def _depths(layers: int) -> Floats:
    """Thinner at the surfaces, where the stress is judged."""
    even = np.linspace(-1, 1, layers + 1)
    return np.asarray(0.5 + 0.5 * np.sign(even) * (1 - (1 - abs(even)) ** 2.2))

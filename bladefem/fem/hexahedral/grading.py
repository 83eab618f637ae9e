"""Places the grid lines of a blade, for the first mesh and for its refinements."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.hexahedral.mesh import Grid
from bladefem.geometry.root import Root
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import FAR_ON_HUB, JOINT, TOP

# The element sizes in this module are judgements; scripts/verification/error_study.py tests them.
GROWTH = 0.45  # an element is at most about this much longer than its neighbour
FIRST_STEP, FIRST_ROOT_ROWS = 1.35, 13
NEAR_A_BORDER = 0.004  # a load's border gets no line of its own this near another
ROOT_LAYERS = 4  # the fewest
ROOT_ROWS = 0.6  # for each of the blade's, where their number is fixed
# In the walls' parameter, at the ends of their pieces. Between two arcs the curvature jumps.
ROW_LENGTHS, BETWEEN_ARCS = (1.3, 0.8, 0.4, 0.22, 0.6), 0.12
# By the fillet's radius over the root's thickness: the outermost of the fewest layers, as a share
# of the depth, and the layers that a converged mesh needs.
TIGHTNESS, SKINS, LAYERS = (0.05, 0.1, 0.2, 0.4), (0.02, 0.032, 0.042, 0.06), (10, 8, 6, 4)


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

    def with_borders(self, more: list[float]) -> "Spacing":
        """Adds mandatory grid lines, except those that would leave a sliver."""
        borders = self.borders
        for line in more:
            if borders[0] < line < borders[-1] and abs(borders - line).min() > NEAR_A_BORDER:
                borders = np.sort([*borders, line])
        return Spacing(borders, self.at, self.length)

    def shortened(self, lines: Floats, factors: Floats) -> Floats:
        """New grid lines, with each element between `lines` shortened by its factor."""
        at = np.linspace(lines[:-1], lines[1:], 8, axis=1).ravel()
        return Spacing(self.borders, at, np.repeat(np.diff(lines) / factors, 8)).lines()


@dataclass(frozen=True, eq=False)
class RootGrading:
    along: Spacing
    skin: float  # the outermost layer's share of the depth, with the fewest layers
    layers: int  # the fewest for any grid but the first

    def grid(self, blade: Grid, rows: Floats, layers: int) -> Grid:
        """The root's grid. Its layers subdivide those of the blade, so the two can be tied."""
        half = layers // 2
        skin = self.skin * (ROOT_LAYERS / layers) ** 1.5
        growths = np.linspace(1, 12, 500)
        growth = np.interp(0.5 / skin, (growths[:, None] ** np.arange(half)).sum(axis=1), growths)
        depths = np.concatenate([[0], np.cumsum(growth ** np.arange(half))])
        depths *= 0.5 / depths[-1]
        free = list(range(1, half))
        for line in blade.lines[2][1 : blade.cells[2] // 2]:
            nearest = min(free, key=lambda i: abs(np.log(depths[i] / line)))
            depths[nearest] = line
            free.remove(nearest)
        depths.sort()
        return Grid((rows, blade.lines[1], np.concatenate([depths, 1 - depths[-2::-1]])))


@dataclass(frozen=True, eq=False)
class Grading:
    radial: Spacing
    chordwise: Spacing
    root: RootGrading | None

    def grid(self, cells: tuple[int, int, int] | None = None) -> Grid:
        """The grid with the target element lengths, or with `cells` elements outside the root."""
        radial, chordwise, layers = cells or (None, None, 2)
        if self.root:
            layers += layers % 2
        blade = Grid((self.radial.lines(radial), self.chordwise.lines(chordwise), _depths(layers)))
        if not self.root:
            return blade
        rows = self.root.along.lines(radial and max(round(ROOT_ROWS * radial), 7))
        return Grid(blade.lines, self.root.grid(blade, rows, max(layers + 2, self.root.layers - 2)))

    def first_grid(self) -> Grid:
        """A grid coarser than the target, so that the next one, which often converges, is small."""
        rows, columns, layers = self.grid().cells
        grid = self.grid((round(rows / FIRST_STEP), round(columns / FIRST_STEP), layers))
        if not self.root:
            return grid
        # A fillet that is too coarse would differ from the next mesh by more than the tolerance.
        along = self.root.along.lines(FIRST_ROOT_ROWS)
        return Grid(grid.lines, self.root.grid(grid, along, self.root.layers))

    def refined(self, grid: Grid, chordwise: Floats, rows: list[Floats], layers: list[int]) -> Grid:
        """A grid with each element shortened by its factor. The lists are by block."""
        across = self.chordwise.shortened(grid.lines[1], chordwise)
        blade = Grid((self.radial.shortened(grid.lines[0], rows[-1]), across, _depths(layers[-1])))
        if not (self.root and grid.root):
            return blade
        along = self.root.along.shortened(grid.root.lines[0], rows[0])
        root_layers = max(layers[0], layers[-1] + 2, self.root.layers)
        return Grid(blade.lines, self.root.grid(blade, along, root_layers))


def blade_grading(
    shape: BladeShape, root: Root | None, radii: list[float], fractions: list[float]
) -> Grading:
    """A grading with short elements at the root, the edges and where the section changes fast."""
    blade, tip = shape.blade, shape.tip_r_R
    start = root.top_r_R if root else blade.hub_r_R
    r_R = _crowded(start, tip)
    root_thickness = float(blade.max_thickness(blade.hub_r_R)) / blade.radius
    chord, thickness = blade.chord(r_R), blade.max_thickness(r_R)
    # How far the outer edge moves along the chord for each step in radius, in chords.
    sweep = abs(np.gradient(blade.skew(r_R), r_R)) * r_R * blade.radius / chord.max()
    rates = [
        np.full_like(r_R, 1 / 0.045),
        1 / ((0.3 if root else 0.15) * root_thickness + 0.35 * (r_R - start)),
        1 / (0.015 + 0.35 * (tip - r_R)),
        1.5 * abs(np.gradient(np.log(chord + 0.02 * chord.max()), r_R)),
        1.5 * abs(np.gradient(np.log(thickness + 0.02 * thickness.max()), r_R)),
        10 * sweep,
    ]
    x_c = _crowded(*shape.edges_x_c)
    chordwise = np.minimum(0.07, 0.012 + 0.35 * np.minimum(x_c, 1 - x_c))
    return Grading(
        Spacing(_borders(start, tip, radii), r_R, 1 / np.max(rates, axis=0)),
        Spacing(_borders(*shape.edges_x_c, fractions), x_c, chordwise),
        _root_grading(root) if root else None,
    )


def _root_grading(root: Root) -> RootGrading:
    """A grading with short rows where the fillet meets the blade, and a skin to suit its radius."""
    along = np.linspace(FAR_ON_HUB, TOP, 81)
    length = np.interp(along, np.arange(TOP + 1), ROW_LENGTHS)
    sides = [root.fillet.main(on_back) for on_back in (False, True)]
    if any(arcs.upper > 1.5 * arcs.lower for arcs in sides):
        length[along == JOINT] = BETWEEN_ARCS
    tightness = min(arcs.lower for arcs in sides) / root.thickness
    layers = 2 * round(float(np.interp(tightness, TIGHTNESS, LAYERS)) / 2)
    skin = float(np.interp(tightness, TIGHTNESS, SKINS))
    return RootGrading(Spacing(np.arange(TOP + 1.0), along, length), skin, layers)


def failure_grid(
    shape: BladeShape, radii: tuple[float, float], cells: tuple[int, int, int]
) -> Grid:
    """The grid for the plastic analysis: even elements, shorter at the root and at the tip."""
    blade, hub, tip = shape.blade, shape.blade.hub_r_R, shape.tip_r_R
    r_R, x_c = _crowded(hub, tip), _crowded(*shape.edges_x_c)
    chord = blade.chord(r_R)
    narrowing = abs(np.gradient(np.log(chord + 0.1 * chord.max()), r_R))
    at_root = (0.008 if shape.fillet else 0.02) + 0.25 * (r_R - hub)
    length = np.minimum(np.minimum(at_root, 0.05), 1 / (1 + narrowing))
    across = Spacing(_borders(*shape.edges_x_c, [0.2, 0.4, 0.6, 0.8]), x_c, np.full_like(x_c, 0.1))
    radial = Spacing(_borders(hub, tip, list(radii)), r_R, length).lines(cells[0])
    return Grid((radial, across.lines(cells[1]), np.linspace(0, 1, cells[2] + 1)))


def _crowded(start: float, stop: float) -> Floats:
    return np.asarray(start + (stop - start) * (1 - np.cos(np.linspace(0, np.pi, 1001))) / 2)


def _borders(start: float, stop: float, inner: list[float]) -> Floats:
    """The sorted mandatory lines. An entry of `inner` too close to an earlier one is dropped."""
    kept = [start, stop]
    for line in inner:
        if start < line < stop and min(abs(line - other) for other in kept) > 1e-4:
            kept.append(line)
    return np.sort(kept)


def _depths(layers: int) -> Floats:
    """The layer borders from 0 to 1, closer at the surfaces, where the stress is assessed."""
    even = np.linspace(-1, 1, layers + 1)
    return np.asarray(0.5 + 0.5 * np.sign(even) * (1 - (1 - abs(even)) ** 2.2))

"""The filleted root and the hub beneath it, as one grid of row by chord fraction by depth.

Each row crosses from the face's wall to the back's, leaving both at right angles. So the lowest
rows hang into the hub like a bowl, and the highest is a plain section of the blade.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats, Mask
from bladefem.geometry.edge_fillet import EdgeFillet
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.shape import BladeShape
from bladefem.geometry.walls import FILLET_END, SAMPLES, TOE, TOP, Points, Rolling, Wall

# These constants are judgements; scripts/verification/root_study.py shows HUB_REACH's effect.
# Of the root's thickness: the hub beyond each toe, and the blade beyond the fillet's end.
HUB_REACH, BLADE_REACH = 0.5, 0.6
EDGE_REACH = 0.3  # the blade beyond the end of the fillet on an edge
LIKE_PLACES = 30  # how strongly a row through a thick section keeps to like places on its walls
AT_THE_EDGE = 0.02  # of the chord
DEEPEST_BOWL = 0.75  # of the hub's radius
# On a rigid hub, the feather edge beyond this slope carries almost nothing and cannot be meshed.
TOE_ANGLE = np.radians(65)


@dataclass(frozen=True, eq=False)
class Root:
    shape: BladeShape
    fillet: Fillet
    hub_reach: float = HUB_REACH

    @cached_property
    def thickness(self) -> float:
        return float(self.shape.blade.max_thickness(self.shape.blade.hub_r_R))

    @cached_property
    def top_r_R(self) -> float:
        """The r/R at which the root's grid ends and the rest of the blade begins."""
        shape, x_c = self.shape, np.linspace(*self.shape.edges_x_c, 21)
        sides = Rolling.on_sides(shape, self.fillet, x_c)
        top = max(side.end.max() for side in sides) + BLADE_REACH * self.thickness
        top = max(top, *(edge.end[0] + EDGE_REACH * self.thickness for edge in self._on_edges))
        return float(shape.blade.hub_r_R + top / shape.blade.radius)

    @cached_property
    def edges(self) -> list[EdgeFillet]:
        """The fillet round the leading edge, and that round the trailing edge."""
        walls = (self._wall(rolling) for rolling in self._on_edges)
        return [EdgeFillet(self.shape, wall, number == 0) for number, wall in enumerate(walls)]

    def on_square_edges(self, r_R: Floats, x_c: Floats) -> Mask:
        """Marks the places in the root at which the corners of a square edge are rounded off."""
        square = [float(not edge.leading) for edge in self.edges if edge.is_square]
        at_edge = (abs(x_c[:, None] - square) <= AT_THE_EDGE).any(axis=1)
        return np.asarray(at_edge & (r_R <= self.top_r_R))

    def walls(self, x_c: Floats) -> tuple[Wall, Wall]:
        """Builds the walls of the face and of the back at these chord stations."""
        face, back = Rolling.on_sides(self.shape, self.fillet, x_c)
        return self._wall(face), self._wall(back)

    def points(self, along: Floats, x_c: Floats, depth: Floats) -> Floats:
        """Returns the grid (row, station, depth, xyz). Odd rows are the middles of elements.

        The first and the last station must be the edges.
        """
        walls = self.walls(x_c)
        runs = _paired(walls, along)
        for run in runs:
            run[1::2] = (run[:-1:2] + run[2::2]) / 2
        (face, back), ahead = self._turned(walls, runs, x_c)
        chord = back - face
        # Towards the top the rows straighten into a plain section.
        square = np.minimum(TOP - along, 1)[:, None]
        handles = []
        for wall, run, sign in zip(walls, runs, (1, -1), strict=True):
            turn = np.exp(1j * square * np.angle(1j * wall.direction(run) / chord))
            handles.append(sign * chord * turn * 2 / 3 / (1 + np.maximum(turn.real, 0)))
        s = depth[:, None, None]
        curves = (
            (1 - s) ** 3 * face
            + 3 * s * (1 - s) ** 2 * (face + handles[0])
            + 3 * s**2 * (1 - s) * (back + handles[1])
            + s**3 * back
        )
        return self._round_the_edges(np.moveaxis(curves, 0, -1), ahead, walls, runs, x_c, depth)

    def above_hub(self, along: Floats, x_c: Floats, depth: Floats) -> Floats:
        """Returns the grid of the root without its hub, with straight rows from the toe upwards."""
        walls = self.walls(x_c)
        runs = [wall.runs(along[:, None] + 0 * x_c) for wall in walls]
        (face, back), ahead = self._turned(walls, runs, x_c)
        rows = face[..., None] + depth * (back - face)[..., None]
        return self._round_the_edges(rows, ahead, walls, runs, x_c, depth)

    @cached_property
    def _on_edges(self) -> list[Rolling]:
        return [Rolling.on_edge(self.shape, self.fillet, leading) for leading in (True, False)]

    def _wall(self, rolling: Rolling) -> Wall:
        top = (self.top_r_R - self.shape.blade.hub_r_R) * self.shape.blade.radius
        return rolling.wall(top, self.hub_reach * self.thickness)

    def _turned(
        self, walls: tuple[Wall, Wall], runs: list[Floats], x_c: Floats
    ) -> tuple[Points, Floats]:
        """Returns the walls' points (side, row, station), and how far ahead a nose turns them."""
        pairs = list(zip(walls, runs, strict=True))
        points = np.array([wall.at(run) for wall, run in pairs])
        flares = np.array([wall.flare(run) for wall, run in pairs])
        ahead = np.zeros(points.shape)
        for edge in self.edges:
            turn = edge.turn(x_c)
            ahead += edge.reach(_levels(edge, walls, runs)) * np.sin(turn)
            points -= 1j * flares * (1 - np.cos(turn))
        return points, ahead

    def _round_the_edges(
        self,
        rows: Points,
        walls_ahead: Floats,
        walls: tuple[Wall, Wall],
        runs: list[Floats],
        x_c: Floats,
        depth: Floats,
    ) -> Floats:
        """Draws both ends of the grid (row, station, depth) out into the fillet, and wraps it."""
        ahead = walls_ahead[0][..., None] * (1 - depth) + walls_ahead[1][..., None] * depth
        for edge, station in zip(self.edges, (0, -1), strict=True):
            levels, weight = _levels(edge, walls, runs)[..., station], edge.weight(x_c)[:, None]
            end, end_ahead = edge.outline(rows[:, station], levels)
            ahead = ahead + weight * (end_ahead - ahead[:, station])[:, None]
            # The bowl keeps its depth for longer, so that it rises steeply to the hub's surface.
            rows = rows + weight**2 * (end - rows[:, station])[:, None]
        return self._wrapped(rows, ahead, x_c)

    def on_rigid_hub(self, r_R: Floats, x_c: Floats, depth: Floats) -> Floats:
        """Returns the filleted blade's grid. Its toe is left off, so it is slightly undersize."""
        face, back = self.shape.sides(r_R, x_c)
        flares = self.flares(r_R, x_c, TOE_ANGLE)
        return self.shape.between(r_R, x_c, depth, face - flares[0], back + flares[1])

    def added_volume(self) -> float:
        """Returns the volume that the fillet adds to the bare blade, in m³."""
        shares, depth = (1 - np.cos(np.linspace(0, np.pi, 21))) / 2, np.linspace(0, 1, 7)
        x_c = np.interp(shares, (0, 1), self.shape.edges_x_c)
        filleted = self.above_hub(np.linspace(TOE, TOP, 25), x_c, depth)
        bare = self.shape.points(
            np.linspace(self.shape.blade.hub_r_R, self.top_r_R, 25), x_c, depth
        )
        return _volume_of(filleted) - _volume_of(bare)

    def thickness_at(self, r_R: Floats) -> Floats:
        """Returns the greatest thickness of each section, including the fillet."""
        return np.interp(r_R, *self._thicknesses)

    @cached_property
    def _thicknesses(self) -> tuple[Floats, Floats]:
        blade = self.shape.blade
        radii = blade.hub_r_R + (self.top_r_R - blade.hub_r_R) * np.linspace(0, 1, 60) ** 2
        x_c = np.array([0.3, 0.4, 0.5])
        filleted = blade.max_thickness(radii) + self.flares(radii, x_c).sum(axis=0).max(axis=1)
        return radii, filleted

    def flares(self, r_R: Floats, x_c: Floats, toe_angle: float = np.pi / 2) -> Floats:
        """Returns the fillet's added thickness (side, radius, station), lowered by its cut toe."""
        blade, flares = self.shape.blade, []
        heights = (r_R - blade.hub_r_R) * blade.radius
        for side, wall in enumerate(self.walls(x_c)):
            points = wall.points[:, TOE * SAMPLES : FILLET_END * SAMPLES + 1]
            steep = abs(np.angle(np.diff(points, axis=1))) <= toe_angle
            columns = []
            for station, line, first in zip(x_c, points, steep.argmax(axis=1), strict=True):
                at = blade.hub_r_R + line.real[first:] / blade.radius
                bare = self.shape.sides(at, np.array([station]))[side][:, 0]
                added = (2 * side - 1) * (line.imag[first:] - bare)
                lowered = line.real[first:] - (line.real[first] - line.real[0])
                columns.append(np.interp(heights, lowered, added, right=0))
            flares.append(np.transpose(columns))
        return np.maximum(flares, 0)

    def _wrapped(self, points: Points, ahead: Floats, x_c: Floats) -> Floats:
        blade = self.shape.blade
        hub, heights = blade.hub_r_R * blade.radius, points.real
        # Inside the hub the blade's frame soon stands still, and the bowl stays clear of the axis.
        sunk, fading, deepest = np.minimum(heights, 0), 0.15 * self.thickness, DEEPEST_BOWL * hub
        of_frame = hub + heights - sunk + fading * np.expm1(sunk / fading)
        radii = hub + heights - sunk + deepest * np.tanh(sunk / deepest)
        r_R = of_frame / blade.radius
        wrapped = blade.wrap(r_R, ahead + (0.5 - x_c)[:, None] * blade.chord(r_R), points.imag)
        wrapped[..., 1:] *= (radii / of_frame)[..., None]
        return wrapped


def _volume_of(grid: Floats) -> float:
    """Sums the cells of a grid in cylindrical coordinates, in which the hub's surface is flat."""
    x, y, z = np.moveaxis(grid, -1, 0)
    flat, sides = np.stack([x, np.arctan2(y, z), (y**2 + z**2) / 2], axis=-1), []
    for along in range(3):
        side = np.diff(flat, axis=along)
        for across in {0, 1, 2} - {along}:
            side = (np.delete(side, 0, across) + np.delete(side, -1, across)) / 2
        sides.append(side)
    return abs(float(np.linalg.det(np.stack(sides, axis=-1)).sum()))


def _levels(edge: EdgeFillet, walls: tuple[Wall, Wall], runs: list[Floats]) -> Floats:
    """Returns the level (side, row, station) of the walls' points, on the edge's own scale."""
    pairs = zip(walls, runs, strict=True)
    return np.array([edge.level(wall.at(run).real, wall.past_toe(run)) for wall, run in pairs])


def _paired(walls: tuple[Wall, Wall], along: Floats) -> list[Floats]:
    """Returns the distance along each wall at which each row of the grid meets it.

    Through a thick section a row joins like places, such as the two ends of the fillet. These lie
    at different heights, so near a thin edge the row must join places that face each other.
    """
    rows = along[:, None] + np.zeros(len(walls[0].points))
    freedom = np.minimum(np.minimum(rows, TOP - rows), 1)

    def runs(shift: Floats) -> list[Floats]:
        return [walls[0].runs(rows + shift), walls[1].runs(rows - shift)]

    face, back = (wall.at(run) for wall, run in zip(walls, runs(0 * rows), strict=True))
    size = sum(wall.lengths[:, TOE:FILLET_END].sum(axis=1) for wall in walls)
    stiffness = LIKE_PLACES * (back - face).imag ** 2 / size
    low, high = -freedom, freedom
    for _ in range(16):
        shift = (low + high) / 2
        a, b = runs(shift)
        tangent = walls[0].direction(a) + walls[1].direction(b)
        slant = ((walls[1].at(b) - walls[0].at(a)) * tangent.conj()).real
        face_lags = slant > stiffness * shift
        low, high = np.where(face_lags, shift, low), np.where(face_lags, high, shift)
    return runs((low + high) / 2)

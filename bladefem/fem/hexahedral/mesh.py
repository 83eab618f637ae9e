"""A block of 20-node hexahedra, and the grid that it follows."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats, Ints

# Each node's place in its element, in half steps, in the order of VTK and Abaqus.
_CORNERS = np.array(
    [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
)
_EDGES = [0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3], [1, 2, 3, 0, 5, 6, 7, 4, 4, 5, 6, 7]
NODE_STEPS = np.vstack([_CORNERS, (_CORNERS[_EDGES[0]] + _CORNERS[_EDGES[1]]) // 2])
# Swapping the first two directions turns an element inside out, and keeps its top and bottom.
MIRRORED = [NODE_STEPS.tolist().index([j, i, k]) for i, j, k in NODE_STEPS.tolist()]


@dataclass(frozen=True, eq=False)
class Grid:
    """Element borders along three directions; on a blade: radius, chord fraction, depth."""

    lines: tuple[Floats, Floats, Floats]
    root: "Grid | None" = None  # of a filleted root; its first direction runs along its walls

    @property
    def cells(self) -> tuple[int, int, int]:
        a, b, c = (len(line) - 1 for line in self.lines)
        return a, b, c

    @property
    def unknowns(self) -> int:
        return sum(count_unknowns(block.cells) for block in self.blocks)

    @property
    def blocks(self) -> "tuple[Grid, ...]":
        """The blocks of the grid, from the hub outwards."""
        return (self.root, self) if self.root else (self,)

    @cached_property
    def stations(self) -> tuple[Floats, ...]:
        """The node coordinates in each direction: the element borders and their midpoints."""
        return tuple(
            np.interp(np.arange(2 * len(line) - 1) / 2, np.arange(len(line)), line)
            for line in self.lines
        )


def count_unknowns(cells: tuple[int, int, int]) -> int:
    a, b, c = (count + 1 for count in cells)
    return 3 * (4 * a * b * c - a * b - b * c - c * a)


@dataclass(frozen=True, eq=False)
class Mesh:
    grid: Grid
    points: Floats  # (node, xyz)
    steps: Ints  # (node, direction): each node's index into grid.stations
    elements: Ints  # (element, 20), ordered like an array of shape grid.cells
    sliver_rows: int = 0  # the last rows in the first direction, where a tip runs to a point

    @property
    def first_sliver(self) -> int:
        rows, columns, layers = self.grid.cells
        return (rows - self.sliver_rows) * columns * layers

    def along(self, axis: int) -> Floats:
        """Each node's grid coordinate in one direction."""
        return self.grid.stations[axis][self.steps[:, axis]]

    @cached_property
    def orientation(self) -> int:
        """The sign of the Jacobian: 1 if the grid directions are right-handed, otherwise -1."""
        corners = self.points[self.elements[:, [0, 1, 3, 4]]]
        return 1 if np.median(np.linalg.det(corners[:, 1:] - corners[:, :1])) > 0 else -1

    @property
    def upright_elements(self) -> Ints:
        """The elements with a positive volume, as other programs need them."""
        return self.elements if self.orientation > 0 else self.elements[:, MIRRORED]

    def outer_elements(self, axis: int, side: int) -> Ints:
        """The elements on one side of the block, ordered along the other two directions."""
        numbers = np.arange(len(self.elements)).reshape(self.grid.cells)
        return np.take(numbers, -side, axis).ravel()

"""The outside of the mesh as triangles and grid lines, for drawing."""

import math
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Ints
from bladefem.results.fields import Fields

MOST_QUADS = 3000  # on one side; a finer mesh is drawn through fewer of its nodes


@dataclass(frozen=True, eq=False)
class Skin:
    """Node numbers are those of the whole mesh."""

    sides: dict[str, Ints]  # triangles (n, 3) of the face, the back, the edges, the root, the tip
    segments: Ints  # (n, 2), along the elements' borders

    @property
    def triangles(self) -> Ints:
        return np.vstack(list(self.sides.values()))


def skin_of(fields: Fields) -> Skin:
    steps = [np.unique(fields.values[k], return_inverse=True)[1] for k in ("r_R", "x_c", "depth")]
    lattice = np.full([step.max() + 1 for step in steps], -1)
    lattice[tuple(steps)] = np.arange(len(fields.points))
    quads = (lattice.shape[0] // 2) * (lattice.shape[1] // 2)
    whole = quads <= MOST_QUADS
    if not whole:
        stride = 2 * math.ceil(math.sqrt(quads / (3 * MOST_QUADS)))
        kept = [sorted({*range(0, n, stride), n - 1}) for n in lattice.shape]
        lattice = lattice[np.ix_(*kept)]
    sheets = {
        "face": lattice[:, :, 0],
        "back": lattice[:, :, -1],
        "leading edge": lattice[:, 0],
        "trailing edge": lattice[:, -1],
        "root": lattice[0],
        "tip": lattice[-1],
    }
    rows = [s[:: 2 if whole else 1] for sheet in sheets.values() for s in (sheet, sheet.T)]
    segments = [np.column_stack([row[:, :-1].ravel(), row[:, 1:].ravel()]) for row in rows]
    return Skin(
        {name: _triangles(sheet, whole) for name, sheet in sheets.items()}, np.vstack(segments)
    )


def _triangles(sheet: Ints, with_mid_nodes: bool) -> Ints:
    if with_mid_nodes:
        step, ring = 2, [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2), (1, 2), (0, 2), (0, 1)]
        pattern = [(7, 0, 1), (1, 2, 3), (3, 4, 5), (5, 6, 7), (1, 3, 5), (5, 7, 1)]
    else:
        step, ring, pattern = 1, [(0, 0), (1, 0), (1, 1), (0, 1)], [(0, 1, 2), (2, 3, 0)]
    rows, columns = sheet.shape[0] - step, sheet.shape[1] - step
    nodes = np.stack(
        [sheet[i : rows + i : step, j : columns + j : step].ravel() for i, j in ring], axis=1
    )
    return nodes[:, pattern].reshape(-1, 3)

"""Where a pressure patch lies on a grid, for the solvers that have no mesh of bladefem's."""

import numpy as np

from bladefem.fem.hexahedral.mesh import Grid
from bladefem.fem.patches import Patch


def covered(patch: Patch, grid: Grid) -> np.ndarray:
    """Whether each column of elements lies in it, row by row."""
    r_R, x_c = (stations[1::2] for stations in grid.stations[:2])
    return np.outer(r_R > patch.from_r_R, (x_c > patch.from_x_c) & (x_c < patch.to_x_c)).ravel()

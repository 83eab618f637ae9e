"""Chooses the next grid of the hexahedral model from the local errors on the last one."""

from collections.abc import Sequence

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import Estimate
from bladefem.fem.hexahedral.grading import Grading
from bladefem.fem.hexahedral.mesh import Grid, Mesh
from bladefem.fem.hexahedral.solution import HexSolution
from bladefem.fem.memory import shortage
from bladefem.fem.model import Targets

# These are judgements. scripts/verification/error_study.py tests the errors that result.
LEAST_STEP = 1.2  # every element shrinks by this, so that the change sees errors made far away
GREATEST_STEPS = (2.5, 1.4)  # the second is for when the first is too costly
MOST_LAYERS, MOST_ROOT_LAYERS = 8, 14


def next_grid(
    grading: Grading, history: Sequence[HexSolution], state: Estimate, targets: Targets
) -> Grid:
    """Returns a finer grid. If it would be too large, the error says which limit it meets."""
    for step in GREATEST_STEPS:
        grid = _finer(grading, history, state, targets.tolerances, step)
        obstacle = targets.excess(grid.unknowns) or shortage(*(b.cells for b in grid.blocks))
        if not obstacle:
            return grid
    raise AnalysisError(obstacle)


def _finer(
    grading: Grading,
    history: Sequence[HexSolution],
    state: Estimate,
    tolerances: Floats | float,
    greatest_step: float,
) -> Grid:
    last = history[-1]
    # What a node may be wrong by, in each direction, before it could lift the peak too far.
    allowed = (state.peaks - state.fields + tolerances * state.peaks) / 3
    excesses = np.split((state.doubts / allowed).max(axis=2), [len(last.meshes[0].points)], axis=1)
    rows, columns, layers = [], [], []
    for mesh, excess in zip(last.meshes, excesses, strict=False):
        rows.append(_factors(mesh, 0, excess[0], greatest_step))
        columns.append(_factors(mesh, 1, excess[1], greatest_step))
        # In pairs: an odd count has no border on the neutral surface, and is worse than one fewer.
        most = MOST_LAYERS if mesh is last.meshes[-1] else MOST_ROOT_LAYERS
        # On the first mesh a thin tip wobbles, which shorter elements cure.
        too_few = excess[2].max() > 1.5 and (len(history) > 1 or mesh is not last.meshes[-1])
        layers.append(min(mesh.grid.cells[2] + 2 * int(too_few), most))
    return grading.refined(last.grid, np.max(columns, axis=0), rows, layers)


def _factors(mesh: Mesh, axis: int, excess: Floats, greatest_step: float) -> Floats:
    """Returns the factor by which each row or column is to be shortened."""
    at_stations = np.zeros(len(mesh.grid.stations[axis]))
    np.maximum.at(at_stations, mesh.steps[:, axis], excess)
    worst = np.max([at_stations[:-1:2], at_stations[1::2], at_stations[2::2]], axis=0)
    return np.asarray(np.clip(np.sqrt(worst), LEAST_STEP, greatest_step))

"""Refine a blade's mesh until the peaks of some fields have settled."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.error_estimate import Estimate, Goals, estimate
from bladefem.fem.hexahedral.mesh import Grid, Mesh
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.memory import shortage
from bladefem.fem.solution import HexSolution

History = tuple[HexSolution, ...]

LEAST_STEP = 1.2  # every element shrinks by this, so that the change sees errors made far away
GREATEST_STEP = 2.5
# An estimate far below the tolerance is partly luck, so it is moved this far towards it.
UNSEEN_SHARE = 0.2
MOST_LAYERS, MOST_ROOT_LAYERS = 8, 14


def settle(
    model: HexModel,
    solve: Callable[[Grid], HexSolution],
    history: History,
    goals: Goals,
    tolerances: Floats | float,
    most_unknowns: int,
) -> tuple[History, Estimate]:
    """Add meshes until every error is within its tolerance or the next mesh would be too large."""
    history = history or (solve(model.grading.first_grid()),)
    while not ((state := estimate(history, goals)).errors <= tolerances).all():
        if not (grid := next_grid(model, history, state, tolerances, most_unknowns)):
            break
        history = (*history, solve(grid))
    room = np.where(np.isfinite(tolerances), np.maximum(tolerances - state.errors, 0), 0)
    return history, replace(state, errors=state.errors + UNSEEN_SHARE * room)


def next_grid(
    model: HexModel,
    history: History,
    state: Estimate,
    tolerances: Floats | float,
    most_unknowns: int,
) -> Grid | None:
    """None if it would be too large."""
    for step in (GREATEST_STEP, 1.4):
        grid = _finer(model, history, state, tolerances, step)
        if grid.unknowns <= most_unknowns and not shortage(*(b.cells for b in grid.blocks)):
            return grid
    return None


def _finer(
    model: HexModel,
    history: History,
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
    return model.grading.refined(last.grid, np.max(columns, axis=0), rows, layers)


def _factors(mesh: Mesh, axis: int, excess: Floats, greatest_step: float) -> Floats:
    """By how much each row or column is to be shortened."""
    at_stations = np.zeros(len(mesh.grid.stations[axis]))
    np.maximum.at(at_stations, mesh.steps[:, axis], excess)
    worst = np.max([at_stations[:-1:2], at_stations[1::2], at_stations[2::2]], axis=0)
    return np.asarray(np.clip(np.sqrt(worst), LEAST_STEP, greatest_step))

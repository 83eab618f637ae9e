"""Refine a blade's mesh until the peaks of some fields have settled, and say how well."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.blade_model import BladeModel
from bladefem.fem.memory import shortage
from bladefem.fem.mesh import Grid, Mesh
from bladefem.fem.solution import Solution

# Gives positive fields (node, goal) from a solution and one recovery of its stress (node, load, 6).
Goals = Callable[[Solution, Floats], Floats]
History = tuple[Solution, ...]

LEAST_STEP = 1.2  # every element shrinks by this, so that the change sees errors made far away
GREATEST_STEP = 2.5
MOST_LAYERS, MOST_ROOT_LAYERS = 8, 14
# Through the thickness the second opinion is the poorer of the two, by more than half the gap.
_DIRECTION_WEIGHTS = np.array([1.0, 1.0, 0.5])


@dataclass(frozen=True, eq=False)
class Estimate:
    """The peaks on the last mesh. Errors are shares of the peak."""

    peaks: Floats  # (goal,)
    nodes: Ints  # (goal,): where each peak lies
    errors: Floats  # (goal,)
    fields: Floats  # (node, goal), 0 where not judged
    doubts: Floats  # (direction, node, goal): the local error


def estimate(history: History, goals: Goals) -> Estimate:
    """The error is the greater of two measures, since either can be small by chance.

    One is the change since the mesh before. The other is how far any node would rise above the
    peak with its local error added, which also finds a rival peak that the mesh hides.
    """
    # One mesh alone proves nothing: its error counts as 100 %.
    before, last = history[-2:] if len(history) > 1 else (None, history[0])
    fields = judged_fields(last, goals)
    others = [goals(last, last.stress.second_opinion(axis)) for axis in range(3)]
    doubts = abs(np.array(others) * last.judged[:, None] - fields)
    doubts *= _DIRECTION_WEIGHTS[:, None, None]
    peaks = fields.max(axis=0)
    local = (fields + doubts.sum(axis=0)).max(axis=0) - peaks
    change = abs(judged_fields(before, goals).max(axis=0) - peaks) if before else peaks
    return Estimate(peaks, fields.argmax(axis=0), np.maximum(local, change) / peaks, fields, doubts)


def judged_fields(solution: Solution, goals: Goals) -> Floats:
    return goals(solution, solution.stress.nodal) * solution.judged[:, None]


def settle(
    model: BladeModel,
    solve: Callable[[Grid], Solution],
    history: History,
    goals: Goals,
    tolerances: Floats | float,
    most_unknowns: int,
) -> tuple[History, Estimate]:
    """Add meshes until every error is within its tolerance or the next mesh would be too large."""
    history = history or (solve(model.grading.grid()),)
    while not ((state := estimate(history, goals)).errors <= tolerances).all():
        grids = (_finer(model, history[-1], state, tolerances, s) for s in (GREATEST_STEP, 1.4))
        affordable = (
            g
            for g in grids
            if g.unknowns <= most_unknowns and not shortage(*(b.cells for b in g.blocks))
        )
        if (grid := next(affordable, None)) is None:
            break
        history = (*history, solve(grid))
    return history, state


def _finer(
    model: BladeModel,
    last: Solution,
    state: Estimate,
    tolerances: Floats | float,
    greatest_step: float,
) -> Grid:
    # What a node may be wrong by, in each direction, before it could lift the peak too far.
    allowed = (state.peaks - state.fields + tolerances * state.peaks) / 3
    excesses = np.split((state.doubts / allowed).max(axis=2), [len(last.meshes[0].points)], axis=1)
    rows, columns, layers = [], [], []
    for mesh, excess in zip(last.meshes, excesses, strict=False):
        rows.append(_factors(mesh, 0, excess[0], greatest_step))
        columns.append(_factors(mesh, 1, excess[1], greatest_step))
        # In pairs: an odd count has no border on the neutral surface, and is worse than one fewer.
        most = MOST_LAYERS if mesh is last.meshes[-1] else MOST_ROOT_LAYERS
        layers.append(min(mesh.grid.cells[2] + 2 * int(excess[2].max() > 1.5), most))
    return model.grading.refined(last.grid, np.max(columns, axis=0), rows, layers)


def _factors(mesh: Mesh, axis: int, excess: Floats, greatest_step: float) -> Floats:
    """By how much each row or column is to be shortened."""
    at_stations = np.zeros(len(mesh.grid.stations[axis]))
    np.maximum.at(at_stations, mesh.steps[:, axis], excess)
    worst = np.max([at_stations[:-1:2], at_stations[1::2], at_stations[2::2]], axis=0)
    return np.asarray(np.clip(np.sqrt(worst), LEAST_STEP, greatest_step))

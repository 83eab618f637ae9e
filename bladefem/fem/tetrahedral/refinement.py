"""Chooses the element sizes of the next tetrahedral mesh from the errors on the last one."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.error_estimate import Estimate
from bladefem.fem.model import Targets
from bladefem.fem.tetrahedral.sizes import Sizes
from bladefem.fem.tetrahedral.solution import LEAST_STEP, SMALLEST, TetSolution

# These are judgements. They change the cost of converging, but not the test for it.
EVERYWHERE = 1.08  # every element shrinks by this, so that the change sees errors made far away
GREATEST_STEP = 3.5
RIVALS = 0.94  # of a peak that has not converged; nodes above this share are refined with it


def next_sizes(sizes: Sizes, last: TetSolution, state: Estimate, targets: Targets) -> Sizes | None:
    """Returns smaller sizes where they are needed, or None if the targets are met."""
    needs = [_for_peaks(state, targets.tolerances), _for_corners(last, targets)]
    needs += [last.load_steps(load) for load in targets.narrow_loads]
    steps = np.minimum(np.max(needs, axis=0), GREATEST_STEP)
    mesh, chosen = last.mesh, steps > 1
    if not chosen.any():
        return None
    present = np.minimum(sizes.at(mesh.points[chosen]), 1.2 * mesh.lengths[chosen])
    wanted = np.maximum(present / steps[chosen], SMALLEST * last.places.root_thickness)
    return sizes.scaled(1 / EVERYWHERE).with_sources(mesh.points[chosen], wanted)


def _for_peaks(state: Estimate, tolerances: Floats | float) -> Floats:
    """Returns the factor by which the elements at each node are to shrink."""
    unsettled, driving = state.errors > tolerances, np.isfinite(tolerances)
    if not unsettled.any():
        return np.ones(len(state.fields))
    fields, doubts = state.fields / state.peaks, state.doubts.sum(axis=0) / state.peaks
    rivals = (fields + doubts > RIVALS) & unsettled
    # The next mesh has other nodes, so a doubt that only nearly matters is dealt with now.
    doubtful = (fields + 2 * doubts > 1 + tolerances) & driving
    allowed = 0.5 * (np.maximum(RIVALS - fields, 0) + tolerances)
    steps = np.clip((doubts / allowed) ** 0.4, LEAST_STEP, GREATEST_STEP)
    return np.asarray(np.where(rivals | doubtful, steps, 1).max(axis=1))


def _for_corners(solution: TetSolution, targets: Targets) -> Floats:
    fields = targets.fields(solution, solution.stress.nodal)[:, list(targets.deciding)]
    fields = fields * solution.zones.corners[:, None]
    doubtful = solution.corner_bounds(fields).max(axis=1, initial=0) > 1
    if fields.max(initial=0) > 1:  # no finer mesh will bring it down
        return np.ones(len(fields))
    steps = np.maximum(solution.corner_steps(), (solution.stress.hidden / 0.02) ** (1 / 3))
    return np.where(doubtful, np.clip(steps, LEAST_STEP, GREATEST_STEP), 1)

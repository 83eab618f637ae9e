"""Says whether an assumed fillet could overstress the edges of the blade above it.

A fillet draws load into a thick edge, so the blade without one can show too low a stress there.
The allowance holds only for the roots that the study covers.
"""

from typing import Any

import numpy as np

from bladefem.arrays import Floats
from bladefem.checks.blade.analysis import Analysis
from bladefem.checks.blade.goals import Goal, Goals, columns_of

# By the height above the root section, in the root's thickness. These are judgements: the greatest
# rise that was found on such a root is 5.4 %, at a height of 0.3.
HEIGHTS, RISES = (0.75, 1.5, 3), (1.2, 1.04, 1)
FAILS_ANYWAY = 1.05  # a utilisation at which a CAD solid of the same blade fails too


def may_be_overstressed(
    plain: Analysis[Any], goals: Goals, deciding: list[Goal], from_r_R: float = 0
) -> bool:
    """Whether the blade without a fillet is too near its limit on an edge to answer for it."""
    blade, solution = plain.model.shape.blade, plain.solution
    thickness_r_R = float(blade.max_thickness(blade.hub_r_R)) / blade.radius
    heights = (solution.nodes.r_R - plain.model.root_section_r_R) / thickness_r_R
    chosen = solution.judged & (heights <= HEIGHTS[-1]) & (solution.nodes.nearness_to_edge > 0)
    if from_r_R:
        chosen &= solution.outside(from_r_R)
    part, stress = solution.at(chosen)
    raised = (stress.T * np.interp(heights[chosen], HEIGHTS, RISES)).T

    def highest(stress: Floats) -> float:
        return float(goals(part, stress)[:, columns_of(deciding)].max(initial=0))

    return highest(raised) > 1 and highest(stress) <= FAILS_ANYWAY

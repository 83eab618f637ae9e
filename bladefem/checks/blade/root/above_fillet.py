"""Says whether an assumed fillet could overstress the edges of the blade above it.

A thick edge that thins quickly draws more load once it has a fillet, so the blade without a fillet
can show too low a stress there. On the roots that the study covers, it does not.
"""

from typing import Any

from bladefem.checks.blade.analysis import Analysis
from bladefem.checks.blade.goals import Goal, Goals, columns_of
from bladefem.checks.blade.root.study_range import is_covered

# Judgements, each about twice the greatest that was seen: a rise of 16 %, which had faded by 1.5 t.
GREATEST_RISE = 1.3
REACH = 3  # above the root section, in the root's thickness


def may_be_overstressed(plain: Analysis[Any], goals: Goals, deciding: list[Goal]) -> bool:
    """Whether the whole blade must be solved with its fillet, to know that it meets these goals."""
    if is_covered(goals.case):
        return False
    blade, nodes = plain.model.shape.blade, plain.solution.nodes
    reach_r_R = REACH * float(blade.max_thickness(blade.hub_r_R)) / blade.radius
    near_root = nodes.r_R <= plain.model.root_section_r_R + reach_r_R
    part, stress = plain.solution.at(nodes.judged & near_root & (nodes.nearness_to_edge > 0))
    fields = goals(part, GREATEST_RISE * stress)
    return bool((fields[:, columns_of(deciding)] > 1).any())

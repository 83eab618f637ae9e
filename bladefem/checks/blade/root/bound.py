"""An upper bound on the utilisations in a round fillet, from the blade that has none.

It is the stress of the clamped blade beside the fillet, times a factor that lies above every
solved one in `scripts/verification/root_study.py`.
"""

import numpy as np

from bladefem.checks.blade.analysis import RuleAnalysis
from bladefem.checks.blade.goals import RuleGoals
from bladefem.checks.blade.peak import Peak, Place

# By the fillet's radius over the root's thickness.
RADII, FACTORS = (0.2, 0.3, 0.5, 0.75, 1.0, 1.5), (1.9, 1.7, 1.45, 1.32, 1.25, 1.2)
# Round an edge the fillet is a notch in the outline.
EDGE_FACTOR = 1.55


def concentration(radius_t: float) -> float:
    return float(np.exp(np.interp(np.log(radius_t), np.log(RADII), np.log(FACTORS))))


def upper_bounds(plain: RuleAnalysis, goals: RuleGoals) -> list[Peak]:
    """Bounds each goal in the assumed fillet, for a root that the study covers."""
    blade, root = plain.model.shape.blade, plain.model.root_section_r_R
    if not all(peak.converged for peak in plain.static):
        return []
    radius_t = goals.case.assumed_fillet_radius / float(blade.max_thickness(blade.hub_r_R))
    solution = plain.solution
    beside = abs(solution.nodes.r_R - (0.75 * root + 0.25 * blade.hub_r_R))
    nodes = beside <= 0.25 * (root - blade.hub_r_R) + 1e-9
    part, stress = solution.at(nodes)
    at_edges = 1 + (EDGE_FACTOR - 1) * part.nodes.nearness_to_edge
    fields = goals(part, concentration(radius_t) * (stress.T * at_edges).T)
    return [
        Peak(goal, float(field.max()), Place.of(part.nodes, int(field.argmax())))
        for goal, field in zip(goals.each, fields.T, strict=True)
    ]

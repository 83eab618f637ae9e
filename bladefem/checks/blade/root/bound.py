"""An upper bound on the utilisations in a round fillet, from the blade that has none.

It is the stress of the clamped blade beside the fillet, times a factor that lies above every
solved one in `scripts/verification/root_study.py`.
"""

import numpy as np

from bladefem.checks.blade.analysis import RuleAnalysis
from bladefem.checks.blade.goals import RuleGoals
from bladefem.checks.blade.peak import Peak, Place, all_converged

# By the fillet's radius over the root's thickness. Outside these there is no bound.
RADII, FACTORS = (0.2, 0.3, 0.5, 0.75, 1.0, 1.5), (1.9, 1.7, 1.45, 1.32, 1.25, 1.2)
STEEPEST_TAPER = 0.45  # of the thickness, for each unit of radius; a steeper one is itself a notch


def concentration(radius_t: float) -> float:
    return float(np.exp(np.interp(np.log(radius_t), np.log(RADII), np.log(FACTORS))))


def upper_bounds(plain: RuleAnalysis, goals: RuleGoals) -> list[Peak]:
    """Bounds each goal in the assumed fillet. The list is empty outside the range of the study."""
    blade, root = plain.model.shape.blade, plain.model.root_section_r_R
    r_R = np.linspace(blade.hub_r_R, root + 0.02, 41)
    thickness = blade.max_thickness(r_R)
    radius_t = goals.case.assumed_fillet_radius / thickness[0]
    tapers = -np.diff(thickness) / np.diff(r_R) / blade.radius
    regular = -0.02 <= tapers.min() and tapers.max() <= STEEPEST_TAPER
    if not (RADII[0] <= radius_t <= RADII[-1] and regular and all_converged(plain.static)):
        return []
    solution = plain.solution
    beside = abs(solution.nodes.r_R - (0.75 * root + 0.25 * blade.hub_r_R))
    nodes = beside <= 0.25 * (root - blade.hub_r_R) + 1e-9
    part, stress = solution.at(nodes)
    fields = goals(part, concentration(radius_t) * stress)
    return [
        Peak(goal, float(field.max()), Place.of(part.nodes, int(field.argmax())))
        for goal, field in zip(goals.each, fields.T, strict=True)
    ]

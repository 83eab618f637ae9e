"""Aims the first tetrahedral mesh at the peaks, which a coarse hexahedral mesh finds beforehand.

Otherwise the first mesh would only show where smaller elements are needed. The aim changes how
many meshes are solved, but not the test of their convergence.
"""

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import judged_fields
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.model import Targets
from bladefem.fem.tetrahedral.recovery import HIDDEN_SHARE, RESOLVED_TURN
from bladefem.fem.tetrahedral.refinement import RIVALS
from bladefem.fem.tetrahedral.resolution import IN_A_FILLET
from bladefem.fem.tetrahedral.sizes import Sizes
from bladefem.geometry.fillet import Fillet

# These were chosen on seed 1 of scripts/verification/agreement_study.py.
CELLS = (10, 24, 2)
STEP = 1.4  # by which the elements at a peak shrink, beyond what their known error demands
NEAR_A_PEAK = (0.8, 0.92)  # the shares of a peak between which that step sets in, in the fillet
ROOM, LEAST_ERROR = 0.5, 0.006  # a node's error may use this share of its distance from the peak
SMALLEST = 0.02  # of the root's thickness


def aimed(sizes: Sizes, model: HexModel, fillet: Fillet, targets: Targets) -> Sizes:
    """Returns sizes that are smaller at each peak, and where the fillet is highly stressed."""
    try:
        solution = model.solve(model.grading.grid(CELLS))
    except (AnalysisError, MemoryError):  # the tetrahedra may still be able to fill this shape
        return sizes
    nodes, fields = solution.nodes, judged_fields(solution, targets.fields)
    peaks = fields.max(axis=0)
    driving = np.isfinite(targets.tolerances) & (peaks > 0)
    shares = (fields[:, driving] / peaks[driving]).max(axis=1, initial=0)
    shares *= np.isin(nodes.depth, (0, 1))

    chosen = nodes.in_fillet & (shares > 0)
    wanted = _in_fillet(model, fillet, nodes.r_R[chosen], shares[chosen])
    smaller = wanted < sizes.at(nodes.points[chosen])
    sizes = sizes.with_sources(nodes.points[chosen][smaller], wanted[smaller])
    on_blade = nodes.points[~nodes.in_fillet & (shares > RIVALS)]
    return sizes.with_sources(on_blade, sizes.at(on_blade) / STEP)


def _in_fillet(model: HexModel, fillet: Fillet, r_R: Floats, shares: Floats) -> Floats:
    """Returns the sizes whose error cannot lift a stress, given as a share of a peak, above it."""
    blade = model.shape.blade
    thickness = float(blade.max_thickness(blade.hub_r_R))
    arcs = min(fillet.main(False), fillet.main(True), key=lambda each: each.lower)
    heights = (r_R - blade.hub_r_R) * blade.radius
    radii = np.where(heights <= arcs.foot + arcs.lower, arcs.lower, arcs.upper)
    error = ROOM * (1 / shares - 1) + LEAST_ERROR
    by_turn = radii * np.cbrt(RESOLVED_TURN**3 + error / HIDDEN_SHARE)
    by_length = thickness * np.sqrt(error / IN_A_FILLET)
    wanted = np.minimum(by_turn, by_length) * np.interp(shares, NEAR_A_PEAK, (1, 1 / STEP))
    return np.asarray(np.maximum(wanted, SMALLEST * thickness))

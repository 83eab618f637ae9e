"""The shapes of root that `scripts/verification/root_study.py` covers.

The root's two shortcuts are allowed only on these. Any other root is solved until it converges.
"""

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.model import Case

# The least and the greatest value of each measure among the study's blades, which it prints.
COVERED = {
    "fillet radius over thickness": (0.2, 1.5),
    "least taper": (-0.02, 0.45),
    "greatest taper": (-0.02, 0.45),
    "chord over thickness": (0, 100),
    "hub ratio": (0, 1),
    "skew in degrees": (0, 90),
    "sweep of the leading edge": (-9, 9),
    "sweep of the trailing edge": (-9, 9),
    "lean towards the back": (-9, 9),
}


def is_covered(case: Case) -> bool:
    return all(
        COVERED[name][0] <= value <= COVERED[name][1] for name, value in measures(case).items()
    )


def measures(case: Case) -> dict[str, float]:
    """Describes the root. Tapers, sweeps and the lean are lengths for each unit of radius."""
    blade, radius = case.as_cast.blade, case.assumed_fillet_radius
    r_R = np.linspace(blade.hub_r_R, blade.hub_r_R + radius / blade.radius + 0.02, 41)
    thickness, chord, steps = blade.max_thickness(r_R), blade.chord(r_R), np.diff(r_R)
    tapers = -np.diff(thickness) / steps / blade.radius
    height = steps.sum() * blade.radius
    ahead, back = _shift_of_mid_chord(case, r_R) / height
    widening = (chord[-1] - chord[0]) / 2 / height
    skew = np.ptp(blade.skew(np.linspace(blade.hub_r_R, 1, 41)))
    values = (
        radius / thickness[0],
        tapers.min(),
        tapers.max(),
        chord[0] / thickness[0],
        blade.hub_r_R,
        np.degrees(skew),
        widening + ahead,
        widening - ahead,
        back,
    )
    return dict(zip(COVERED, map(float, values), strict=True))


def _shift_of_mid_chord(case: Case, r_R: Floats) -> Floats:
    """Returns how far skew and rake move the section ahead, and towards its back."""
    blade, zero, nudge = case.as_cast.blade, 0 * r_R, 1e-5
    line = blade.wrap(r_R, zero, zero)
    directions = blade.wrap(r_R, zero + nudge, zero), blade.wrap(r_R, zero, zero + nudge)
    steps = np.diff(line, axis=0)
    return np.array([(steps * (moved - line)[1:]).sum() / nudge for moved in directions])

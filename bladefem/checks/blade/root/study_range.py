"""The shapes of root that `scripts/verification/root_study.py` covers.

The root's two shortcuts are allowed only on these. With any other root, the whole blade is
solved with its fillet until it converges.
"""

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.model import Case

# The range of each measure that the study prints for seeds 2 and 3, rounded outwards.
COVERED = {
    "fillet radius over thickness": (0.199, 1.501),
    "least taper": (0.08, 0.19),
    "greatest taper": (0.08, 0.21),
    "taper at the leading edge": (0.02, 0.15),
    "taper at the trailing edge": (0.01, 0.045),
    "chord over thickness": (1.9, 7.1),
    "hub ratio": (0.17, 0.361),
    "skew in degrees": (0, 62),
    "sweep of the leading edge": (-0.02, 0.8),
    "sweep of the trailing edge": (-0.04, 0.76),
    "lean towards the back": (-0.22, 0.07),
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
        *_edge_tapers(case),
        chord[0] / thickness[0],
        blade.hub_r_R,
        np.degrees(skew),
        widening + ahead,
        widening - ahead,
        back,
    )
    return dict(zip(COVERED, map(float, values), strict=True))


def _edge_tapers(case: Case) -> Floats:
    """Returns how quickly the edges thin, in the fillet and up to one thickness above it."""
    blade = case.as_cast.blade
    height = case.assumed_fillet_radius + float(blade.max_thickness(blade.hub_r_R))
    r_R = np.linspace(blade.hub_r_R, min(blade.hub_r_R + height / blade.radius, 1), 21)
    thickness, _ = blade.sections(r_R, np.array([0.05, 0.95]))
    tapers = -np.diff(thickness, axis=0) / np.diff(r_R)[:, None] / blade.radius
    return np.asarray(tapers.max(axis=0))


def _shift_of_mid_chord(case: Case, r_R: Floats) -> Floats:
    """Returns how far skew and rake move the section ahead, and towards its back."""
    blade, zero, nudge = case.as_cast.blade, 0 * r_R, 1e-5
    line = blade.wrap(r_R, zero, zero)
    directions = blade.wrap(r_R, zero + nudge, zero), blade.wrap(r_R, zero, zero + nudge)
    steps = np.diff(line, axis=0)
    return np.array([(steps * (moved - line)[1:]).sum() / nudge for moved in directions])

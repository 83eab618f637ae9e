"""Thickness where a gauge would be put, just inside the edges."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import Blade

GAUGE_SHARE, FARTHEST_GAUGE = 0.025, 0.045  # of the chord; m


def gauge_distance(chord: Floats) -> Floats:
    return np.minimum(GAUGE_SHARE * chord, FARTHEST_GAUGE)


def edge_thicknesses(blade: Blade, r_R: Floats) -> tuple[Floats, Floats]:
    """At the gauge distance from the leading edge, and from the trailing edge."""
    chord = np.maximum(blade.chord(r_R), 1e-9)
    x_c = gauge_distance(chord) / chord
    leading, trailing = (blade.sections(r_R, at)[0].diagonal() for at in (x_c, 1 - x_c))
    return leading, trailing

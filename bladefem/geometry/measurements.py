"""Measurements of a blade that the rules refer to: edge thickness, tip thickness and skew."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import Blade

GAUGE_SHARE, FARTHEST_GAUGE = 0.025, 0.045  # of the chord, and in m; ClassNK former 4.3.4


def gauge_distance(chord: Floats) -> Floats:
    return np.minimum(GAUGE_SHARE * chord, FARTHEST_GAUGE)


def edge_thicknesses(blade: Blade, r_R: Floats) -> tuple[Floats, Floats]:
    """Returns the thicknesses at the gauge distance from the leading and the trailing edge."""
    chord = np.maximum(blade.chord(r_R), 1e-9)
    x_c = gauge_distance(chord) / chord
    leading, trailing = (blade.sections(r_R, at)[0].diagonal() for at in (x_c, 1 - x_c))
    return leading, trailing


def tip_thicknesses(blade: Blade, from_r_R: float) -> tuple[float, Floats, Floats]:
    """Returns the gauge distance, and the r/R and thickness that far inside the tip's outline."""
    x = float(gauge_distance(blade.chord(from_r_R)))
    r_R = np.union1d(1 - (1 - from_r_R) * np.linspace(0, 2, 120) ** 2, [from_r_R])
    half, middle = blade.chord(r_R) / 2, -blade.skew_length(r_R)
    across = middle[-1] + half[-1] * np.cos(np.linspace(0, np.pi, 120))[1:-1]
    # Up the leading edge, across the tip and down the trailing edge: (ahead, radius).
    ahead = np.concatenate([middle + half, across, (middle - half)[::-1]])
    radius = blade.radius * np.concatenate([r_R, np.ones_like(across), r_R[::-1]])
    outline = ahead + 1j * radius
    outline = outline[np.append(True, abs(np.diff(outline)) > 1e-9)]
    along = np.gradient(outline)
    inside = (outline + 1j * x * along / abs(along))[outline.imag >= from_r_R * blade.radius - 1e-9]
    # Beside a corner, such a point may lie nearer to the other edge.
    clear = abs(inside[:, None] - outline).min(axis=1)
    inside = inside[clear >= min(0.98 * x, clear.max())]
    r_R = inside.imag / blade.radius
    x_c = 0.5 - (inside.real + blade.skew_length(r_R)) / np.maximum(blade.chord(r_R), 1e-9)
    return x, r_R, blade.sections(r_R, x_c.clip(0, 1))[0].diagonal()


def projected_skew(blade: Blade) -> float:
    """The skew angle of UR W24 8.1, in degrees.

    Seen along the shaft, it lies between the ray through the tip's mid-chord and the ray that
    touches the line of mid-chords. Where no ray touches that line, its end at the hub counts.
    """
    rows = blade.outline.r_R  # as on the drawing, which gives the angle at these radii
    angles = blade.skew(np.concatenate([[blade.hub_r_R], rows[rows > blade.hub_r_R]]))
    return round(float(np.degrees(abs(angles - blade.skew(1.0)).max())), 9)

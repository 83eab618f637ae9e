"""The blade dimensions that the open-water formulas need, in m."""

import numpy as np

from bladefem.geometry.blade import Blade

_X_C = (1 - np.cos(np.linspace(0, np.pi, 201))) / 2


def section_modulus(blade: Blade, r_R: float) -> float:
    """The lesser modulus (m³) of the expanded section about its axis parallel to the chord."""
    thickness, camber = (rows[0] for rows in blade.sections(np.array([r_R]), _X_C))
    x = _X_C * blade.chord(r_R)
    height = camber - np.trapezoid(thickness * camber, x) / np.trapezoid(thickness, x)
    inertia = np.trapezoid(thickness**3 / 12 + thickness * height**2, x)
    return float(inertia / (abs(height) + thickness / 2).max())


def mean_pitch(blade: Blade) -> float:
    """The mean pitch from the hub to the tip, weighted by the radius."""
    r_R = np.linspace(blade.hub_r_R, 1, 41)
    return float(abs(np.trapezoid(blade.pitch(r_R) * r_R, r_R) / np.trapezoid(r_R, r_R)))


def rule_rake(blade: Blade, root_r_R: float) -> float:
    """The rake E: the axial distance from the tip to where the back's line meets the axis.

    That line runs straight through the root and the tip. The rule gives E no sign, and is silent
    on the rake that skew brings, so the greatest magnitude counts.
    """
    r_R = np.array([root_r_R, 1])
    by_skew = blade.pitch(r_R) * blade.skew(r_R) / (2 * np.pi)
    face = blade.rake(r_R) + np.outer([0, 1], by_skew)  # (without and with skew, radius), aft
    back = face - blade.max_thickness(r_R)
    on_axis = (back[:, 0] - root_r_R * back[:, 1]) / (1 - root_r_R)
    return float(abs(face[:, 1] - on_axis).max())

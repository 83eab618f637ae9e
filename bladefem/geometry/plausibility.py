"""Refuses impossible blades, and warns about unusual ones. All the limits here are judgements."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import InputError
from bladefem.geometry.blade import Blade

LARGEST_HUB_GAP = 0.05  # in r/R, that may be bridged between the hub and the first section


def vet(blade: Blade, source: str, warnings: list[str]) -> None:
    first, hub = max(blade.outline.r_R[0], blade.offsets.r_R[0]), blade.hub_r_R
    if first > hub + LARGEST_HUB_GAP + 1e-9:
        raise InputError(
            f"{source}: the first section is at r/R = {first:.3g}, but the hub is at {hub:.3g}; "
            "add the inner sections, or correct propeller.hub_diameter_m"
        )
    if first > hub + 0.002:
        warnings.append(
            f"the blade's tables start at r/R = {first:.3g}; "
            f"they are continued straight to the hub at {hub:.3g}"
        )
    r_R = np.linspace(hub, 0.9, 60)
    chord, thickness = blade.chord(r_R), blade.max_thickness(r_R)
    t_D, t_c = thickness.max() / blade.diameter, thickness / np.maximum(chord, 1e-12)
    if not 0.004 <= t_D <= 0.25 or thickness.min() <= 0:
        raise InputError(
            f"{source}: the blade is {1000 * thickness.min():.3g} to {1000 * thickness.max():.3g} "
            f"mm thick, which a propeller of {blade.diameter:g} m cannot be; check the unit"
        )
    if t_c.max() > 1:
        raise InputError(
            f"{source}: at r/R = {r_R[t_c.argmax()]:.2f} the section is thicker than it is wide"
        )
    tip_skew = np.degrees(blade.skew(1.0) - blade.skew(hub))
    unusual = [
        ("expanded area ratio", blade.expanded_area_ratio(), 0.2, 1.3),
        ("pitch ratio at 0.7R", float(blade.pitch(0.7)) / blade.diameter, 0.4, 2.0),
        ("root thickness over diameter", t_D, 0.02, 0.11),
        ("tip's skew in degrees (positive against the rotation)", float(tip_skew), -10, 75),
    ]
    for name, value, least, most in unusual:
        if not least <= value <= most:
            warnings.append(f"the {name} is {value:.3g}; {least:g} to {most:g} is usual")
    rise = thickness / np.minimum.accumulate(thickness)
    if rise.max() > 1.1:
        warnings.append(
            f"the blade gets thicker outwards near r/R = {r_R[rise.argmax()]:.2f}; check for a typo"
        )
    _vet_directions(blade, warnings)


def _vet_directions(blade: Blade, warnings: list[str]) -> None:
    """Warns if the leading and trailing edges, or the face and the back, seem to be exchanged."""
    table = blade.offsets
    # The tip may be unloaded, and the root shaped for the hub.
    r_R = table.r_R[(table.r_R >= blade.hub_r_R - 0.01) & (table.r_R <= 0.92)]
    ahead = np.array([0.025, 0.05, 0.1, 0.2])
    nose, tail = (blade.sections(r_R, x_c)[0].mean(axis=1) for x_c in (ahead, 1 - ahead))
    tail_first = tail - nose > 0.04 * blade.max_thickness(r_R)
    if table.x_c[table.thickness[0].argmax()] > 0.6:
        warnings.append("the root is thickest aft of 0.6c; x/c must be 0 at the leading edge")
    elif tail_first.any():
        warnings.append(
            f"{_sections_at(r_R[tail_first])} blunter at x/c = 1 than at 0, so x/c seems to run "
            "from the trailing edge; it must be 0 at the leading edge"
        )
    camber = blade.sections(r_R, np.array([0, 0.3, 0.5, 0.7, 1]))[1]
    bow = camber[:, 1:-1].mean(axis=1) - camber[:, [0, -1]].mean(axis=1)
    hollow = (bow < -0.002 * blade.chord(r_R)) & (r_R > blade.hub_r_R + 0.1)
    if hollow.any():
        warnings.append(
            f"{_sections_at(r_R[hollow])} cambered towards the face, so face and back seem "
            "exchanged; offsets and camber count towards the back (the suction side)"
        )


def _sections_at(r_R: Floats) -> str:
    if len(r_R) == 1:
        return f"the section at r/R = {r_R[0]:.3g} is"
    return f"{len(r_R)} sections from r/R = {r_R[0]:.3g} to {r_R[-1]:.3g} are"

"""What no blade can be is refused; what few blades are gets a warning."""

import numpy as np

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
    table = blade.offsets
    if table.x_c[table.thickness[0].argmax()] > 0.6:
        warnings.append("the root is thickest aft of 0.6c; x/c must be 0 at the leading edge")

"""The root fillet: how far it stands out from the blade at each height above the hub."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats

# The feather edge beyond this slope carries almost nothing and cannot be meshed; it is left off.
TOE_ANGLE = np.radians(65)


@dataclass(frozen=True)
class Fillet:
    """Two tangent arcs: the upper one runs into the blade, the lower one into the hub."""

    upper_radius: float
    lower_radius: float
    height: float

    @classmethod
    def single(cls, radius: float) -> "Fillet":
        return cls(radius, radius, radius)

    @classmethod
    def compound(cls, thickness: float, height: float | None = None) -> "Fillet":
        """Radii 3t and t/3. They leave the height open: it is t unless given."""
        return cls(3 * thickness, thickness / 3, height or thickness)

    def flare(self, above_hub: Floats) -> Floats:
        """The material added on each side, in m."""
        upper, lower = self.upper_radius, self.lower_radius
        toe = lower * (1 - np.sin(TOE_ANGLE))
        # Moving the arcs down by the toe's height keeps the model inside the true fillet.
        level = np.clip(above_hub + toe, toe, self.height)
        sin_joint = 1.0 if upper == lower else (self.height - lower) / (upper - lower)
        cos_joint = np.sqrt(1 - sin_joint**2)
        below_top = self.height - level
        on_upper = upper - np.sqrt(np.maximum(upper**2 - below_top**2, 0))
        centre = upper - (upper - lower) * cos_joint
        on_lower = centre - np.sqrt(np.maximum(lower**2 - (lower - level) ** 2, 0))
        return np.where(below_top <= upper * sin_joint, on_upper, on_lower)

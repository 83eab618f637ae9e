"""Published ordinates that come with the package, and the named section shapes."""

from importlib.resources import files

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import Offsets

PROFILES = {"naca66-a08": "naca66mod_a08.csv"}


def published_rows(name: str) -> list[list[str]]:
    """The header, then the rows."""
    text = (files("bladefem") / "data" / name).read_text("utf-8")
    return [line.split(",") for line in text.splitlines() if not line.startswith("#")]


def profile_offsets(name: str, r_R: Floats, thickness: Floats, camber: Floats) -> Offsets:
    x_c, thickness_form, mean_line = np.array(published_rows(PROFILES[name])[1:], dtype=float).T
    return Offsets(r_R, x_c, np.outer(thickness, thickness_form), np.outer(camber, mean_line))

"""Published ordinates that come with the package, and the named section shapes."""

from importlib.resources import files

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import Offsets
from bladefem.geometry.pchip import pchip

_FORMS, _MEAN_LINES = ("naca66", "naca65a010", "elliptic", "parabolic"), ("a08", "parabolic")
PROFILES = [f"{form}-{line}" for form in _FORMS for line in _MEAN_LINES]


def published_rows(name: str) -> list[list[str]]:
    """Reads a CSV file of the package's data as rows of cells, with the header first."""
    text = (files("bladefem") / "data" / name).read_text("utf-8")
    return [line.split(",") for line in text.splitlines() if not line.startswith("#")]


def profile_offsets(name: str, r_R: Floats, thickness: Floats, camber: Floats) -> Offsets:
    """Builds the offsets of a profile named by thickness form and mean line, as naca66-a08."""
    x_c, naca66, a08 = np.array(published_rows("naca66mod_a08.csv")[1:], dtype=float).T
    stations, naca65 = np.array(published_rows("naca65a010.csv")[1:], dtype=float).T
    parabola = 4 * x_c * (1 - x_c)
    shapes = {
        "naca66": naca66,
        "naca65a010": pchip(stations, naca65 / naca65.max(), x_c),
        "elliptic": np.sqrt(parabola),
        "parabolic": parabola,
        "a08": a08,
    }
    form, line = name.split("-")
    return Offsets(r_R, x_c, np.outer(thickness, shapes[form]), np.outer(camber, shapes[line]))

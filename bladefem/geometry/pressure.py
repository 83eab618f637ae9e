"""A pressure on one side of the blade, by r/R and x/c. It is positive onto the surface."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats

Span = tuple[Floats, Floats]  # from, to


@dataclass(frozen=True, eq=False)
class Pressure:
    """A pressure field, linear along each radius and between the radii, and 0 outside them."""

    on_back: bool
    r_R: Floats  # rising
    x_c: tuple[Floats, ...]  # rising, for each radius
    mpa: tuple[Floats, ...]

    @classmethod
    def uniform(
        cls, on_back: bool, r_R: tuple[float, float], x_c: tuple[float, float]
    ) -> "Pressure":
        """Builds a uniform pressure of 1 MPa on a patch of one side of the blade."""
        return cls(on_back, np.array(r_R), (np.array(x_c),) * 2, (np.ones(2),) * 2)

    @property
    def radial_span(self) -> tuple[float, float]:
        return float(self.r_R[0]), float(self.r_R[-1])

    @property
    def chordwise_span(self) -> tuple[float, float]:
        return float(self._ends[0].min()), float(self._ends[1].max())

    @property
    def greatest(self) -> float:
        return float(abs(np.concatenate(self.mpa)).max())

    def numbers(self) -> bytes:
        """Returns the field as rounded bytes, for a hash that ignores the file format."""
        sizes = np.array([self.on_back, *map(len, self.x_c)])
        values = np.concatenate([sizes, self.r_R, *self.x_c, *self.mpa])
        return bytes((values.round(12) + 0.0).astype("<f8").tobytes())

    def mean(self, r_R: Span, x_c: Span) -> Floats:
        """Returns the mean pressure on small cells, which the loaded area may cover in part."""
        radius = np.clip((r_R[0] + r_R[1]) / 2, *self.radial_span)
        start, stop = (np.interp(radius, self.r_R, ends) for ends in self._ends)
        along = np.clip(((x_c[0] + x_c[1]) / 2 - start) / (stop - start), 0, 1)
        place = np.interp(radius, self.r_R, np.arange(len(self.r_R)))
        row = np.minimum(place.astype(int), len(self.r_R) - 2)
        inner, outer = (np.interp(2 * (row + step) + along, *self._in_line) for step in (0, 1))
        covered = _covered(r_R, *self.radial_span) * _covered(x_c, start, stop)
        return np.asarray(covered * (inner + (place - row) * (outer - inner)))

    def at(self, r_R: Floats, x_c: Floats) -> Floats:
        """Returns the pressure at points. Those on the border of the loaded area count as in it."""
        full = self.mean((r_R - 1e-7, r_R + 1e-7), (x_c - 1e-7, x_c + 1e-7))
        start, stop = (np.interp(r_R, self.r_R, ends) for ends in self._ends)
        r_R = np.clip(r_R, self.r_R[0] + 1e-6, self.r_R[-1] - 1e-6)
        x_c = np.clip(x_c, start + 1e-6, stop - 1e-6)
        return np.where(full != 0, self.mean((r_R, r_R + 1e-7), (x_c, x_c + 1e-7)), 0)

    @cached_property
    def _ends(self) -> Span:
        return np.array([x[0] for x in self.x_c]), np.array([x[-1] for x in self.x_c])

    @cached_property
    def _in_line(self) -> tuple[Floats, Floats]:
        """The places and pressures of all radii in one sequence; radius i spans 2i to 2i + 1."""
        places = [2 * row + (x - x[0]) / np.ptp(x) for row, x in enumerate(self.x_c)]
        return np.concatenate(places), np.concatenate(self.mpa)


def _covered(cells: Span, start: Floats | float, stop: Floats | float) -> Floats:
    """Returns the loaded fraction of each cell. Overhang beyond a blade edge counts as loaded."""
    start, stop = np.where(start <= 0, -np.inf, start), np.where(stop >= 1, np.inf, stop)
    inside = np.minimum(cells[1], stop) - np.maximum(cells[0], start)
    return np.asarray((inside / np.maximum(cells[1] - cells[0], 1e-12)).clip(0, 1))

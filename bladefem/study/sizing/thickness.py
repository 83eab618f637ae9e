"""The thickness distributions that sizing may choose from, and their bounds."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.interpolate import BSpline

from bladefem.arrays import Floats
from bladefem.case.tables.sizing import SizingTable
from bladefem.geometry.blade import Blade, Offsets
from bladefem.geometry.measurements import edge_thicknesses

# The limits of the family are judgements.
COEFFICIENTS = 7
GREATEST_BEND = 0.3  # the second difference of the coefficients, which keeps the taper fair
WIDEST_ROW_GAP = 0.051  # in r/R
THICKEST_SECTION = 0.9  # of its chord


@dataclass(frozen=True, eq=False)
class Bound:
    """A bound on the logarithm of the thickness factor, at some radii."""

    name: str
    upper: bool
    r_R: Floats
    limits: Floats


@dataclass(frozen=True, eq=False)
class Family:
    """The blade's thickness times exp(a cubic B-spline), whose coefficients are the unknowns."""

    blade: Blade

    @classmethod
    def of(cls, blade: Blade) -> "Family":
        """Makes the family of a blade, adding rows where its table is too coarse for the spline."""
        rows = blade.offsets.r_R
        rows = np.concatenate([[blade.hub_r_R], rows[rows > blade.hub_r_R + 0.005]])
        counts = np.ceil(np.diff(rows) / WIDEST_ROW_GAP).astype(int)
        r_R = np.interp(np.arange(counts.sum() + 1), np.cumsum([0, *counts]), rows)
        x_c = blade.offsets.x_c
        return cls(replace(blade, offsets=Offsets(r_R, x_c, *blade.sections(r_R, x_c))))

    @property
    def r_R(self) -> Floats:
        return self.blade.offsets.r_R

    def basis(self, r_R: Floats) -> Floats:
        """The B-spline basis at these radii, as (radius, coefficient)."""
        spans = COEFFICIENTS - 3
        knots = self.r_R[0] + np.ptp(self.r_R) * np.arange(-3, spans + 4) / spans
        return np.asarray(BSpline(knots, np.eye(COEFFICIENTS), 3)(r_R))

    @cached_property
    def rows(self) -> Floats:
        return self.basis(self.r_R)

    def member(self, x: Floats) -> Blade:
        return self.blade.scaled(np.exp(self.rows @ x))

    @cached_property
    def volumes(self) -> Floats:
        """Each row's share of the given blade's volume."""
        areas = self.blade.chord(self.r_R) * np.trapezoid(
            self.blade.offsets.thickness, self.blade.offsets.x_c
        )
        shares = areas * np.convolve(np.diff(self.r_R), [0.5, 0.5])
        return np.asarray(shares / shares.sum())

    def volume(self, x: Floats) -> float:
        """The volume of the member `x`, divided by that of the given blade."""
        return float(self.volumes @ np.exp(self.rows @ x))

    def bounds(self, table: SizingTable) -> list[Bound]:
        thickness, ones = 1000 * self.blade.max_thickness(self.r_R), np.ones_like(self.r_R)
        edges = 1000 * np.min(edge_thicknesses(self.blade, self.r_R), axis=0)
        widest = np.where(
            self.r_R <= 0.9, 1000 * THICKEST_SECTION * self.blade.chord(self.r_R), np.inf
        )
        stated = [
            ("sizing.min_thickness_scale", False, table.min_thickness_scale, ones),
            ("sizing.max_thickness_scale", True, table.max_thickness_scale, ones),
            ("sizing.min_thickness_mm", False, table.min_thickness_mm, thickness),
            ("sizing.max_thickness_mm", True, table.max_thickness_mm, thickness),
            ("sizing.min_edge_thickness_mm", False, table.min_edge_thickness_mm, edges),
            ("the chord, which the thickness may not reach,", True, 1, thickness / widest),
        ]
        bounds = []
        for name, upper, limit, present in stated:
            if limit:
                # No factor thickens a tip that ends in nothing, so it is left free.
                usable = present > 1e-3 * present.max()
                limits = np.log(limit / np.where(usable, present, 1))
                bounds.append(Bound(name, upper, self.r_R[usable], limits[usable]))
        return bounds

    def fairness(self) -> tuple[Floats, Floats]:
        """The constraints A·x ≤ b that keep the taper fair and never thickening outwards."""
        bends = np.diff(np.eye(COEFFICIENTS), 2, axis=0)
        thickness = np.log(np.maximum(self.blade.max_thickness(self.r_R), 1e-9))
        A = np.vstack([bends, -bends, np.diff(self.rows, axis=0)])
        never_thicker_outwards = np.maximum(-np.diff(thickness), 0)
        return A, np.concatenate([np.full(2 * len(bends), GREATEST_BEND), never_thicker_outwards])

"""The [sizing] table of the case file: the limits and the margin for `bladefem size`."""

from typing import Annotated, Self

from pydantic import model_validator

from bladefem.case.tables.base import Table, between

Scale = Annotated[float, between(0.05, 10)]
Thickness = Annotated[float, between(0.1, 3000)]


class SizingTable(Table):
    margin_pct: Annotated[float, between(0, 80)] = 0
    min_thickness_scale: Scale = 0.1
    max_thickness_scale: Scale = 6
    min_thickness_mm: Thickness | None = None
    max_thickness_mm: Thickness | None = None
    min_edge_thickness_mm: Thickness | None = None
    open_water: bool = True

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        self.require_less("min_thickness_scale", "max_thickness_scale", or_equal=True)
        self.require_less("min_thickness_mm", "max_thickness_mm")
        self.require_less("min_edge_thickness_mm", "max_thickness_mm")
        return self

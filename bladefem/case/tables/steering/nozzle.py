"""The [nozzle] table of the case file."""

from typing import Annotated

from pydantic import Field

from bladefem.case.tables.base import Millimetres, Positive, Table, between
from bladefem.case.tables.steering.rudder import Knots
from bladefem.case.tables.steering.rudder_parts import Length, MaterialFactor


class Nozzle(Table):
    stiffener_spacing_m: Annotated[float, between(0.05, 3)]
    inner_diameter_m: Length | None = None
    length_m: Length | None = None
    speed_knots: Knots | None = None
    steerable: bool = False
    material_factor: MaterialFactor = 1
    plating_mm: Annotated[list[Millimetres], Field(min_length=4, max_length=4)] | None = None
    ring_mm: Millimetres | None = None
    section_modulus_cm3: Positive | None = None

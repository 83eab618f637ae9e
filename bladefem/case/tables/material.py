"""The [material] table of the case file: the blade's metal."""

from typing import Annotated, Self

from pydantic import model_validator

from bladefem.case.tables.base import Strength, Table, between, one_of
from bladefem.case.tables.ship_systems import Celsius, Elongation, Energy
from bladefem.rules.materials import GRADES, mean_fatigue_strength


class Material(Table):
    grade: Annotated[str, one_of(GRADES)]
    yield_mpa: Strength
    tensile_mpa: Strength
    youngs_modulus_gpa: Annotated[float, between(30, 400)] | None = None
    poisson_ratio: Annotated[float, between(0, 0.45)] | None = None
    density_kg_m3: Annotated[float, between(2000, 12_000)] | None = None
    galvanic_protection: bool = False
    open_water_factor: Annotated[float, between(0.3, 3)] | None = None
    elongation_pct: Elongation | None = None
    charpy_j: Energy | None = None
    charpy_temperature_c: Celsius | None = None

    # What the case does not state is the grade's.
    @property
    def youngs_modulus(self) -> float:
        return float(self.youngs_modulus_gpa or GRADES[self.grade].youngs_modulus_gpa)

    @property
    def poisson(self) -> float:
        stated = self.poisson_ratio
        return GRADES[self.grade].poisson_ratio if stated is None else stated

    @property
    def density(self) -> float:
        return float(self.density_kg_m3 or GRADES[self.grade].density_kg_m3)

    @property
    def fatigue_strength(self) -> float:
        return mean_fatigue_strength(GRADES[self.grade], self.galvanic_protection)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.charpy_j:
            self.require("charpy_temperature_c", when="with charpy_j")
        if self.yield_mpa > self.tensile_mpa:
            raise ValueError(
                f"yield_mpa ({self.yield_mpa:g}) is above tensile_mpa ({self.tensile_mpa:g})"
            )
        return self

"""The tables of the case file that describe the rules, the propeller, its metal and its drive."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from bladefem.case.systems_table import (
    Celsius,
    Elongation,
    Energy,
)
from bladefem.case.table import NotNegative, Positive, Strength, Table, between, one_of
from bladefem.rules.editions import DEFAULT_EDITION, EDITIONS, ICE_CLASSES
from bladefem.rules.materials import GRADES

Factor = Annotated[float, between(0.05, 1)]


class Rules(Table):
    edition: Annotated[str, one_of(EDITIONS)] = DEFAULT_EDITION
    ice_class: Annotated[
        str, one_of(ICE_CLASSES, **{"1a": "IA", "1b": "IB", "1c": "IC", "1asuper": "IA Super"})
    ]
    icebreaker: bool = False
    pressure: Annotated[str, one_of(["resultant", "force-over-area"])] = "resultant"
    immersion: Annotated[str, one_of(["as-printed", "baltic"])] = "as-printed"

    @model_validator(mode="after")
    def _class_of_edition(self) -> Self:
        having = [key for key, edition in EDITIONS.items() if self.ice_class in edition.classes]
        if self.edition not in having:
            raise ValueError(
                f"{self.edition} has no ice class {self.ice_class}; "
                f"set rules.edition to {' or '.join(having)}"
            )
        return self


class Propeller(Table):
    diameter_m: Annotated[float, between(0.05, 15)]
    hub_diameter_m: Positive
    blades: Annotated[int, between(2, 12)]
    pitch_control: Annotated[str, one_of(["fixed", "controllable"], fp="fixed", cp="controllable")]
    speed_rpm: Annotated[float, between(15, 10_000)]
    ducted: bool = False
    reversing: bool = True
    azimuthing: bool = False
    hand: Annotated[str, one_of(["right", "left"])] = "right"
    position: Annotated[str, one_of(["centre", "wing", "pulling"], center="centre")] = "centre"
    shaft_depth_m: Annotated[float, between(0, 40)] | None = None
    expanded_area_ratio: Annotated[float, between(0.05, 2)] | None = None
    pitch_07_m: Positive | None = None
    chord_07_m: Positive | None = None
    thickness_07_m: Positive | None = None
    bollard_speed_rpm: Positive | None = None
    bollard_pitch_07_m: Positive | None = None
    hub_inertia_kgm2: NotNegative | None = None

    @model_validator(mode="after")
    def _proportions(self) -> Self:
        for key, least, most in (
            ("hub_diameter_m", 0.05, 0.58),
            ("pitch_07_m", 0.1, 5),
            ("bollard_pitch_07_m", 0.1, 5),
            ("chord_07_m", 0.03, 1.5),
            ("thickness_07_m", 0.002, 0.2),
        ):
            value = getattr(self, key)
            if value is not None and not least <= value / self.diameter_m <= most:
                raise ValueError(
                    f"{key} is {value:g}, but must be {least:g} to {most:g} times diameter_m "
                    f"({self.diameter_m:g}); both are in metres"
                )
        if self.bollard_speed_rpm and not 0.3 <= self.bollard_speed_rpm / self.speed_rpm <= 1.2:
            raise ValueError("bollard_speed_rpm must be 0.3 to 1.2 times speed_rpm")
        if self.bollard_pitch_07_m and self.pitch_control == "fixed":
            raise ValueError("bollard_pitch_07_m is for controllable pitch only")
        return self


class Material(Table):
    grade: Annotated[str, one_of(GRADES)]
    yield_mpa: Strength
    tensile_mpa: Strength
    youngs_modulus_gpa: Annotated[float, between(30, 400)] | None = None
    poisson_ratio: Annotated[float, between(0, 0.45)] | None = None
    density_kg_m3: Annotated[float, between(2000, 12_000)] | None = None
    galvanic_protection: bool = False
    elongation_pct: Elongation | None = None
    charpy_j: Energy | None = None
    charpy_temperature_c: Celsius | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.charpy_j:
            self.require("charpy_temperature_c", when="with charpy_j")
        if self.yield_mpa > self.tensile_mpa:
            raise ValueError(
                f"yield_mpa ({self.yield_mpa:g}) is above tensile_mpa ({self.tensile_mpa:g})"
            )
        return self


class Fatigue(Table):
    method: Annotated[str, one_of(["rule", "dnv"])] = "rule"
    strength_e7_mpa: Annotated[float, between(10, 1000)] | None = None
    curve: Annotated[str, one_of(["two-slope", "constant-slope"])] = "two-slope"
    slope: Annotated[float, between(2, 20)] | None = None
    strength_mpa: Annotated[float, between(10, 1000)] | None = None
    scatter_factor: Factor | None = None
    size_factor: Factor | None = None
    variable_amplitude_factor: Factor = 0.75
    mean_stress_factor: Factor | None = None
    mean_stress_mpa: Annotated[float, between(0, 1000)] | None = None
    computed_mean_stress: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.curve == "constant-slope") != (self.slope is not None):
            raise ValueError('curve = "constant-slope" and slope go together')
        if self.method == "dnv":
            self.require("size_factor", when='for method = "dnv"')
            if self.slope:
                raise ValueError('method = "dnv" has its own S-N curve')
        elif self.strength_e7_mpa:
            raise ValueError('strength_e7_mpa goes with method = "dnv"')
        ways = [
            self.mean_stress_factor,
            self.mean_stress_mpa is not None,
            self.computed_mean_stress,
        ]
        if sum(map(bool, ways)) > 1:
            raise ValueError(
                "give only one of mean_stress_factor, mean_stress_mpa, computed_mean_stress"
            )
        return self


class Drive(Table):
    kind: Annotated[str, one_of(["diesel", "electric", "turbine"])] | None = None
    power_kw: Annotated[float, between(0.01, 150_000)] | None = None
    thrust_kn: Annotated[float, between(0.001, 20_000)] | None = None
    bollard_thrust_kn: Annotated[float, between(0.001, 20_000)] | None = None
    max_torque_knm: Positive | None = None


class WhatIf(Table):
    ice_strength_mpa: Annotated[float, between(0.1, 30)]
    attack_angle_deg: Annotated[float, between(-10, 30)] = 4
    ice_thickness_m: Annotated[float, between(0.1, 10)] | None = None


class MeshTable(Table):
    tolerance_pct: Annotated[float, between(0.05, 10)] = 1.0
    max_unknowns: Annotated[int, Field(ge=1000)] = 300_000
    radial: Annotated[int, between(6, 100_000)] | None = None
    chordwise: Annotated[int, between(6, 100_000)] | None = None
    layers: Annotated[int, between(2, 1000)] | None = None

    @model_validator(mode="after")
    def _all_or_none(self) -> Self:
        if self.radial or self.chordwise or self.layers:
            self.require("radial", "chordwise", when="to fix the mesh")
        return self

    @property
    def fixed_cells(self) -> tuple[int, int, int] | None:
        if self.radial and self.chordwise:
            return self.radial, self.chordwise, self.layers or 2
        return None

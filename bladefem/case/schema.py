"""The tables of the case file that describe the propeller and its blade."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from bladefem.case.blade_table import BladeTable
from bladefem.case.failure_table import FailureTable
from bladefem.case.hub_table import HubTable
from bladefem.case.parts_table import PartsTable
from bladefem.case.shaftline_table import ShaftlineTable
from bladefem.case.sizing_table import SizingTable
from bladefem.case.systems_table import (
    Accelerations,
    Celsius,
    Elongation,
    Energy,
    IceBoxes,
    PartMaterial,
    StartingAir,
)
from bladefem.case.table import Name, NotNegative, Positive, Strength, Table, between, one_of
from bladefem.rules import dnv_blade
from bladefem.rules.edition import Edition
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


class Heading(Table):
    """What any case may state, even one without a blade."""

    format_version: Literal[1] = 1
    name: Name
    rules: Rules | None = None
    propeller: Propeller | None = None
    drive: Drive = Field(default_factory=Drive)

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.rules.edition if self.rules else DEFAULT_EDITION]


class Inputs(Heading):
    rules: Rules
    propeller: Propeller
    blade: BladeTable | None = None
    material: Material | None = None
    fatigue: Fatigue = Field(default_factory=Fatigue)
    mesh: MeshTable = Field(default_factory=MeshTable)
    hub: HubTable | None = None
    shaftline: ShaftlineTable | None = None
    parts: PartsTable | None = None
    part_materials: Annotated[list[PartMaterial], Field(max_length=100)] | None = None
    starting_air: StartingAir | None = None
    accelerations: Accelerations | None = None
    ice_boxes: IceBoxes | None = None
    failure: FailureTable | None = None
    what_if: WhatIf | None = None
    sizing: SizingTable | None = None

    @property
    def direct_diesel(self) -> bool:
        shafts = self.shaftline.shafts if self.shaftline else []
        return self.drive.kind == "diesel" and not any(s.elastic_coupling for s in shafts)

    @model_validator(mode="after")
    def _machinery(self) -> Self:
        drive, propeller = self.drive, self.propeller
        if self.shaftline and not (drive.kind and drive.power_kw):
            raise ValueError("[shaftline] needs drive.kind and drive.power_kw")
        if self.shaftline and (self.shaftline.lowest_speed_rpm or 0) > 0.8 * propeller.speed_rpm:
            raise ValueError(
                "shaftline.lowest_speed_rpm must be at most 0.8 of propeller.speed_rpm"
            )
        if drive.max_torque_knm and drive.power_kw:
            nominal = drive.power_kw / (propeller.speed_rpm * math.pi / 30)
            if (
                not (1 if drive.kind == "electric" else 0.5) - 0.01
                <= drive.max_torque_knm / nominal
                <= 4
            ):
                raise ValueError(
                    f"drive.max_torque_knm is {drive.max_torque_knm:g}, far from the nominal "
                    f"{nominal:.4g} kNm; give it at the propeller's speed"
                )
        if not self.hub:
            return self
        if self.hub.has_mechanism and propeller.pitch_control == "fixed":
            raise ValueError("[hub] has a pitch mechanism, but propeller.pitch_control is fixed")
        bolts, bearing = self.hub.bolts, self.hub.bearing
        for key, radius in (
            ("bolts.plane_radius_m", bolts.plane_radius_m if bolts else None),
            ("bearing.radius_m", bearing.radius_m if bearing else None),
            ("crank_radius_m", self.hub.crank_radius_m),
        ):
            if radius and radius > 0.6 * propeller.hub_diameter_m:
                raise ValueError(f"hub.{key} ({radius:g}) lies outside the hub")
        return self

    @model_validator(mode="after")
    def _across_tables(self) -> Self:
        if not self.blade and self.propeller.expanded_area_ratio is None:
            raise ValueError(
                "give a [blade] table, or propeller.expanded_area_ratio for the loads alone"
            )
        if self.blade and self.blade.series:
            for key, instead in (
                ("area_ratio", "expanded_area_ratio"),
                ("pitch_ratio", "pitch_07_m"),
            ):
                if not (getattr(self.blade, key) or getattr(self.propeller, instead)):
                    raise ValueError(f"blade.{key} is needed for a series")
        if self.fatigue.computed_mean_stress and not (self.drive.power_kw and self.drive.thrust_kn):
            raise ValueError(
                "fatigue.computed_mean_stress needs drive.power_kw and drive.thrust_kn"
            )
        if self.material:
            tensile, grade = self.material.tensile_mpa, self.material.grade
            if self.fatigue.method == "dnv" and grade not in dnv_blade.STRENGTHS:
                self.fatigue.require("strength_e7_mpa", when=f"in [fatigue] for {grade}")
            if 1.4 * (self.fatigue.mean_stress_mpa or 0) >= tensile:
                raise ValueError("fatigue.mean_stress_mpa leaves no fatigue strength by Eq. 52")
            if (self.fatigue.strength_mpa or 0) >= tensile:
                raise ValueError("fatigue.strength_mpa is above material.tensile_mpa")
        return self

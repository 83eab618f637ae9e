"""The [hub] table of the case file: the blade's attachment and the pitch mechanism."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from bladefem.case.tables.base import (
    Concentration,
    Count,
    Metres,
    Millimetres,
    NotNegative,
    Share,
    Strength,
    Table,
    between,
    one_of,
)
from bladefem.rules.machinery.hub import TIGHTENING
from bladefem.rules.machinery.pitch_mechanism import CRANK_PIN_FACTOR, METALS


class Pins(Table):
    count: Count
    diameter_mm: Millimetres
    pitch_circle_m: Metres
    yield_mpa: Strength

    def fit_side_by_side(self, diameter_mm: float) -> bool:
        chord = math.sin(math.pi / max(self.count, 2)) * 1000 * self.pitch_circle_m
        return diameter_mm < chord

    @model_validator(mode="after")
    def _apart(self) -> Self:
        if not self.fit_side_by_side(self.diameter_mm):
            raise ValueError(
                f"a count of {self.count} with diameter_mm {self.diameter_mm:g} does not fit on "
                f"pitch_circle_m ({self.pitch_circle_m:g})"
            )
        return self


class Bolts(Pins):
    tightening: Annotated[str, one_of(TIGHTENING)] = "torque"
    tightening_factor: Annotated[float, between(1, 4)] | None = None

    @property
    def alpha(self) -> float:
        return self.tightening_factor or TIGHTENING[self.tightening]


class BladeBolts(Bolts):
    plane_radius_m: Metres | None = None
    load_share: Annotated[float, between(0.02, 1)] | None = None


class Notched(Table):
    """A part that is checked for fatigue."""

    metal: Annotated[str, one_of(METALS)]
    yield_mpa: Strength
    tensile_mpa: Strength
    stress_concentration: Concentration
    notch_sensitivity: Share = 1
    roughness_um: Annotated[float, between(0.1, 100)] = 3.2

    @model_validator(mode="after")
    def _strengths(self) -> Self:
        self.require_less("yield_mpa", "tensile_mpa")
        return self


class BladeBearing(Notched):
    bore_mm: Millimetres
    breadth_mm: Millimetres
    thickness_mm: Millimetres
    radius_m: Metres
    arm_mm: Millimetres | None = None
    foot_mass_kg: NotNegative = 0


class CrankPin(Notched):
    diameter_mm: Millimetres
    height_mm: Millimetres
    local_factor: Annotated[float, between(1, 3)] = CRANK_PIN_FACTOR


class SlideBlock(Table):
    breadth_mm: Millimetres
    height_mm: Millimetres
    yield_mpa: Strength


class RetainingWall(Notched):
    thickness_mm: Millimetres
    height_mm: Millimetres


class Rod(Notched):
    diameter_mm: Millimetres
    bore_mm: NotNegative = 0

    @model_validator(mode="after")
    def _hollow(self) -> Self:
        self.require_less("bore_mm", "diameter_mm")
        return self


class Servo(Table):
    piston_diameter_mm: Millimetres
    rod_diameter_mm: NotNegative
    relief_pressure_mpa: Annotated[float, between(0.1, 100)]
    design_pressure_mpa: Annotated[float, between(0.1, 200)]
    protected: bool = False

    @model_validator(mode="after")
    def _annulus(self) -> Self:
        self.require_less("rod_diameter_mm", "piston_diameter_mm")
        return self


class HubTable(Table):
    crank_radius_m: Metres | None = None
    steady_spindle_torque_knm: NotNegative | None = None
    blade_failure_safety: Annotated[float, between(1, 3)] | None = None
    bolts: BladeBolts | None = None
    dowel_pins: Pins | None = None
    bearing: BladeBearing | None = None
    crank_pin: CrankPin | None = None
    slide_block: SlideBlock | None = None
    retaining_wall: RetainingWall | None = None
    rod: Rod | None = None
    servo: Servo | None = None

    @property
    def has_mechanism(self) -> bool:
        return bool(self.crank_pin or self.slide_block or self.rod or self.servo)

    @model_validator(mode="after")
    def _together(self) -> Self:
        if self.has_mechanism:
            self.require("crank_radius_m", when="for the pitch mechanism")
        if self.crank_pin or self.rod:
            self.require("steady_spindle_torque_knm", when="for the mechanism's mean stress")
        if self.slide_block:
            self.require("crank_pin", when="with slide_block")
        if self.retaining_wall:
            self.require("slide_block", when="with retaining_wall")
        return self

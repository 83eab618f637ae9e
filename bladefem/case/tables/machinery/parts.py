"""The [parts] table of the case file: the shafts, and what joins and carries them."""

from collections.abc import Iterator
from typing import Annotated, Self, TypeVar

from pydantic import Field, model_validator

from bladefem.case.tables.base import (
    Concentration,
    Count,
    Millimetres,
    Name,
    NotNegative,
    Positive,
    Share,
    Strength,
    Table,
    between,
    one_of,
)
from bladefem.case.tables.machinery.hub import Bolts, Pins
from bladefem.rules.machinery.shafting import FRICTION

Kind = TypeVar("Kind")
Several = Annotated[list[Kind], Field(max_length=100)]


class Part(Table):
    """Its torque is that of a shaft of the mass-elastic model, or is stated."""

    name: Name | None = None
    shaft: Name | None = None
    peak_torque_knm: Positive | None = None
    torque_amplitude_knm: Positive | None = None

    @model_validator(mode="after")
    def _one_torque(self) -> Self:
        if self.peak_torque_knm or self.torque_amplitude_knm:
            self.require("peak_torque_knm", "torque_amplitude_knm", when="to state the torque")
            self.require_less("torque_amplitude_knm", "peak_torque_knm", or_equal=True)
            if self.shaft:
                raise ValueError("give shaft or peak_torque_knm, not both")
        return self


class PropellerShaft(Part):
    diameter_mm: Millimetres
    bore_mm: NotNegative = 0
    yield_mpa: Strength
    tensile_mpa: Strength
    stress_concentration: Concentration = 1
    notch_sensitivity: Share = 1
    size_factor: Annotated[float, between(0.3, 1)] | None = None

    @model_validator(mode="after")
    def _sizes(self) -> Self:
        self.require_less("bore_mm", "diameter_mm")
        self.require_less("yield_mpa", "tensile_mpa")
        return self


class Shaft(PropellerShaft):
    failure_moment_share: Share = 0
    bending_moment_knm: NotNegative = 0


class Fit(Part):
    keyed: bool = False
    diameter_mm: Millimetres | None = None
    length_mm: Millimetres | None = None
    pressure_mpa: Positive | None = None
    surfaces: Annotated[str, one_of(FRICTION)] = "steel-bronze"
    glycerine: bool = False
    hub_diameter_mm: Millimetres | None = None
    greatest_pressure_mpa: Positive | None = None

    @model_validator(mode="after")
    def _keyless(self) -> Self:
        if not self.keyed:
            self.require("diameter_mm", "length_mm", "pressure_mpa", when="for a keyless fit")
        self.require_less("diameter_mm", "hub_diameter_mm")
        self.require_less("pressure_mpa", "greatest_pressure_mpa", or_equal=True)
        return self


class ShrinkFit(Fit):
    hub_allowable_mpa: Strength | None = None


class WheelFit(Fit):
    hub_yield_mpa: Strength | None = None


class PropellerFlange(Part):
    shaft_diameter_mm: Millimetres
    required_shaft_diameter_mm: Millimetres | None = None
    thickness_mm: Millimetres
    fillet_radius_mm: Millimetres
    bolts: Bolts
    pins: Pins | None = None
    fitted_bolt_diameter_mm: Millimetres | None = None


class Flange(PropellerFlange):
    failure_moment_share: Share = 0


class Spline(Part):
    diameter_mm: Millimetres
    length_mm: Millimetres
    teeth: Count
    tooth_height_mm: Millimetres
    tooth_thickness_mm: Millimetres
    bearing_share: Annotated[float, between(0.05, 1)]
    allowable_contact_mpa: Positive
    allowable_shear_mpa: Positive


class Clutch(Part):
    static_torque_knm: Positive
    dynamic_torque_knm: Positive


class Coupling(Part):
    single_peak_knm: Positive
    repeated_peak_knm: Positive
    vibratory_torque_knm: Positive
    torque_range_knm: Positive


class Gearing(Part):
    pinions: Count = 1
    root_safety: Positive | None = None
    pitting_safety: Positive | None = None
    scuffing_safety: Positive | None = None


class RollingBearing(Part):
    life_h: Positive | None = None


class ThrustBearing(Table):
    capacity_kn: Positive


class PartsTable(Table):
    propeller_shaft: PropellerShaft | None = None
    propeller_cone: ShrinkFit | None = None
    propeller_flange: PropellerFlange | None = None
    thrust_bearing: ThrustBearing | None = None
    shafts: Several[Shaft] = []
    shrink_fits: Several[ShrinkFit] = []
    flanges: Several[Flange] = []
    splines: Several[Spline] = []
    wheel_fits: Several[WheelFit] = []
    clutches: Several[Clutch] = []
    couplings: Several[Coupling] = []
    gears: Several[Gearing] = []
    rolling_bearings: Several[RollingBearing] = []

    def under_torque(self) -> Iterator[tuple[str, Part]]:
        """Each part with its key, such as `shafts.2`."""
        for key, value in self:
            if isinstance(value, Part):
                yield key, value
            elif isinstance(value, list):
                yield from ((f"{key}.{number}", part) for number, part in enumerate(value, 1))

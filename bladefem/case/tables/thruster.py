"""The [thruster] table of the case file."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from bladefem.case.tables.base import Positive, Strength, Table, between, one_of

Size = Annotated[float, between(0.02, 10)]
Arm = Annotated[float, between(0, 20)]
Area = Annotated[float, between(0.01, 200)]
Speed = Annotated[float, between(0.2, 15)]
Force = Annotated[float, between(0.1, 2e5)]
Moment = Annotated[float, between(0.1, 1e6)]
Stress = Annotated[float, between(1, 5000)]
Frequencies = Annotated[
    list[Annotated[float, between(0.2, 200)]],
    Field(min_length=1, max_length=20),
    BeforeValidator(lambda value: value if isinstance(value, list) else [value]),
]
Place = Annotated[
    str, one_of(["aft-centreline", "aft-wing", "bow"], aftcenterline="aft-centreline")
]


class Thruster(Table):
    end_cap_radius_m: Size
    pod_diameter_m: Size
    end_area_m2: Area
    side_area_m2: Area
    nozzle_thickness_m: Annotated[float, between(0.01, 3)] | None = None
    nozzle_length_m: Size | None = None
    place: Place | None = None

    # In place of the rule's tables.
    dynamic_factor: Annotated[float, between(1, 3)] | None = None
    ahead_speed_m_s: Speed | None = None
    reversing_speed_m_s: Speed | None = None
    transverse_speed_m_s: Speed | None = None
    ridge_speed_m_s: Speed | None = None
    ridge_transverse_speed_m_s: Speed | None = None

    # Levers, from the slewing bearing and the steering axis.
    shaft_below_bearing_m: Arm | None = None
    propeller_from_axis_m: Arm | None = None
    end_cap_from_axis_m: Arm | None = None
    end_area_below_bearing_m: Arm | None = None
    side_area_below_bearing_m: Arm | None = None
    side_area_from_axis_m: Arm | None = None

    fex_kn: Force | None = None
    qsex_knm: Moment | None = None

    radial_capacity_kn: Force | None = None
    axial_capacity_kn: Force | None = None
    tilting_capacity_knm: Moment | None = None
    steering_capacity_knm: Moment | None = None

    yield_mpa: Strength | None = None
    nominal_stress_mpa: Stress | None = None
    peak_stress_mpa: Stress | None = None

    longitudinal_hz: Frequencies | None = None
    transverse_hz: Frequencies | None = None
    half_power_speed_rpm: Positive | None = None
    withstands_resonance: bool = False

    @model_validator(mode="after")
    def _possible(self) -> Self:
        self.require_less("nominal_stress_mpa", "peak_stress_mpa", or_equal=True)
        self.require_less("nozzle_thickness_m", "nozzle_length_m")
        self.require_less("end_cap_radius_m", "pod_diameter_m")
        cap, propeller = self.end_cap_from_axis_m, self.propeller_from_axis_m
        if cap is not None and propeller is not None and cap + propeller < self.end_cap_radius_m:
            raise ValueError(
                "end_cap_from_axis_m and propeller_from_axis_m leave no room for the pod"
            )
        return self

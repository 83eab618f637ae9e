"""The [steering_gear] table of the case file."""

from typing import Self

from pydantic import model_validator

from bladefem.case.tables.base import Positive, Table


class SteeringGear(Table):
    holding_torque_knm: Positive | None = None
    yield_torque_knm: Positive | None = None
    holding_pressure_mpa: Positive | None = None
    design_pressure_mpa: Positive | None = None
    relief_speed_deg_s: Positive | None = None
    fast_relief_speed_deg_s: Positive | None = None

    @model_validator(mode="after")
    def _holds(self) -> Self:
        self.require_less("holding_torque_knm", "yield_torque_knm", or_equal=True)
        return self

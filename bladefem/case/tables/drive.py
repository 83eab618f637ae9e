"""The [drive] table of the case file."""

from typing import Annotated

from bladefem.case.tables.base import Positive, Table, between, one_of


class Drive(Table):
    kind: Annotated[str, one_of(["diesel", "electric", "turbine"])] | None = None
    power_kw: Annotated[float, between(0.01, 150_000)] | None = None
    thrust_kn: Annotated[float, between(0.001, 20_000)] | None = None
    bollard_thrust_kn: Annotated[float, between(0.001, 20_000)] | None = None
    max_torque_knm: Positive | None = None

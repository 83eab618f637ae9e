"""The loads on the parts around the propeller, and the sizes they require, in results.json."""

from bladefem.results.record import Record


class RudderResult(Record):
    force_kn: float  # the greater of ahead and astern, as is the torque
    torque_knm: float
    force_ahead_kn: float
    force_astern_kn: float
    torque_ahead_knm: float
    torque_astern_knm: float
    stock_diameter_mm: float
    neck_diameter_mm: float | None
    yield_moment_knm: float
    stock_moment_knm: float | None
    body_moment_knm: float | None
    support_forces_kn: dict[str, float]


class NozzleResult(Record):
    design_pressure_kpa: float  # in the propeller zone
    zone_pressures_kpa: list[float]
    zone_plating_mm: list[float]
    ring_mm: float
    section_modulus_cm3: float | None


class SteeringGearResult(Record):
    holding_torque_knm: float
    design_pressure_mpa: float | None
    relief_speed_deg_s: float | None
    fast_relief_speed_deg_s: float | None

"""The loads on an azimuthing thruster in results.json."""

from bladefem.results.record import Record


class BearingLoad(Record):
    """One load case at the slewing bearing, without safety factors. An unknown load is None."""

    name: str
    title: str
    radial_kn: float | None
    axial_kn: float | None
    tilting_knm: float | None
    steering_knm: float | None
    bounds: list[str] = []  # those of the four that are upper bounds, for want of an input


class ThrusterResult(Record):
    ice_class: str | None  # the Baltic class whose tables were used
    loads_kn: dict[str, float]  # of the load cases that apply
    bearing: list[BearingLoad]
    blade_order_hz: tuple[float, float]  # from half to full power
    note: str = ""

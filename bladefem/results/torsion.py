"""The torsional response in results.json. A torque is at its own shaft's speed."""

from bladefem.results.record import Record


class Swing(Record):
    peak_knm: float
    amplitude_knm: float


class TorsionRun(Record):
    excitation_case: int
    start: str
    start_rpm: float
    min_rpm: float
    stalled: bool
    shafts: dict[str, Swing]


class TorqueHistory(Record):
    """The run of one excitation case that loads the shaft next to the propeller most."""

    excitation_case: int
    start_rpm: float
    interval_s: float
    torque_knm: list[float]
    speed_rpm: list[float]


class Resonance(Record):
    mode: int
    source: str  # blades or engine
    order: float  # in a turn of the propeller
    speed_rpm: float


class FrequencySweep(Record):
    speed_rpm: list[float]
    peak_knm: dict[str, list[float]]  # by shaft
    open_water_knm: dict[str, list[float]]


class ShaftTorque(Swing):
    """The design values, and the peak by each method."""

    speed_ratio: float
    mean_knm: float
    open_water_knm: float  # the engine's vibration, from the bollard to the nominal speed
    formula_knm: float
    time_domain_knm: float | None
    frequency_domain_knm: float | None


class Torsion(Record):
    natural_frequencies_hz: list[float]
    mode_shapes: list[dict[str, float]]  # by mass, reduced to the propeller's speed
    resonances: list[Resonance]
    band_rpm: list[float]
    propeller_shaft: str  # the shaft next to the propeller
    resonance_in_band: bool
    method: str | None  # that gave `shafts`; None if none could
    shafts: dict[str, ShaftTorque]
    runs: list[TorsionRun]
    histories: list[TorqueHistory]
    frequency_domain: FrequencySweep | None

"""The particulars of a ship's propeller that the load formulas need."""

from dataclasses import dataclass

from bladefem.rules.edition import Edition, IceClass


@dataclass(frozen=True)
class Propulsor:
    edition: Edition
    ice: IceClass
    icebreaker: bool
    D: float  # diameter, m
    d: float  # hub diameter, m
    Z: int  # blades
    EAR: float
    nn: float  # nominal speed, rev/s
    ducted: bool
    controllable: bool
    reversing: bool
    position: str  # centre, wing or pulling
    driver: str | None  # diesel, electric or turbine
    azimuthing: bool = False
    ice_class: str = ""  # that it is designed for, which may be higher than the ship's
    stern_first: bool = False

    @property
    def has_icebreaker_factors(self) -> bool:
        return self.icebreaker and self.edition.icebreaker_factors

    @property
    def fixed_pitch_diesel(self) -> bool:
        return not self.controllable and self.driver == "diesel"

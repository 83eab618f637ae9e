"""What an edition of the rules may change. The defaults are UR I3 Rev.2."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from bladefem.rules.machinery import ice_excitation
from bladefem.rules.machinery.ice_excitation import Fourier, Impacts


@dataclass(frozen=True)
class IceClass:
    Hice: float  # Table 3, m
    Sice: float  # Table 3
    Nclass: float  # Table 6
    k_open: float  # 5.6.1
    k_ducted: float  # 5.6.2
    ice_boxes: int = 1  # 10.2
    astern_charging_minutes: float = 60  # 7.2, for an engine that reverses
    steering: tuple[float, float, float] = (1.5, 6, 15)  # 13.2.1, Tables 17 and 18
    Sqice: float | None = None  # with it, Qmax follows the blade's thickness
    k_large: tuple[float, float] | None = None  # open and ducted, where they are not 1.9 k


@dataclass(frozen=True)
class Difference:
    """From UR I3 Rev.2. `touches` are patterns for the loads and the checks that it changes."""

    touches: Sequence[str]
    reason: str
    only_if: str = ""  # icebreaker, azimuthing, outer hinge, other load cases or root by beam

    def explains(self, key: str) -> bool:
        return _matches(key, self.touches)


def _matches(key: str, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(key, pattern) for pattern in patterns)


@dataclass(frozen=True)
class Edition:
    title: str
    classes: Mapping[str, IceClass]  # heaviest first

    icebreaker_factors: bool = True
    small_at_limit: bool = False  # Fb, when D is Dlimit
    trailing_load_if_fixed_pitch: bool = False  # load case 5; else if the propeller reverses
    baltic_immersion: bool = False
    azimuthing_factor: float = 1  # on Nice
    failure_to_r_R: float = 0.5  # how far out Eq. 19 looks for the weakest section
    failure_spindle_arm: float | None = None  # a share of the longer chord portion, for Eq. 20

    static_safety: float = 1.3  # Eq. 42
    beam_accepts_root: bool = False
    edges_decide: bool = False
    has_fatigue: bool = True
    has_fatigue_strengths: bool = True  # Table 15
    fatigue_safety: float = 1.5  # Eq. 49
    scatter_factor: float = 0.85  # γε1
    size_factor: float | None = None  # γε2, in place of Eq. 51
    regression_to_its_ends: bool = True  # Eq. 47 holds at the very ends of its range

    impacts: Callable[[int], tuple[Impacts, ...]] = ice_excitation.impacts
    fourier: Mapping[int, tuple[Fourier, ...]] = field(default_factory=ice_excitation.FOURIER.copy)
    ramps: bool = True
    has_torque_formula: bool = True  # Eq. 36, 37
    band_of_bollard_speed: bool = False  # the 20 % of 5.6.4; else of the nominal speed
    ice_response_by_inertia: bool = False  # Eq. 38

    spindle_safeties: tuple[float, float] = (1.0, 1.3)  # Eq. 56: on Qsmax, on Qsex
    pin_arm: float = 0.5  # Eq. 57, of the pin's height
    yield_safety: float = 1.5  # of the hub and the shaft line, under ice
    blade_failure_safety: float = 1.5  # of the pitch mechanism: the DNV paper's
    low_cycle_safety: float = 1.25  # 6.5.2.4
    thrust_safety: float = 1  # 6.5.8
    nodular_iron_energy: float = 10  # 3, J

    uncovered: Sequence[str] = ()  # patterns for the checks and confirmations that its text lacks
    clauses: Mapping[str, str] | None = None  # its own, by those of Rev.2
    differences: tuple[Difference, ...] = ()
    readings: tuple[str, ...] = ()

    def covers(self, id: str) -> bool:
        return not _matches(id, self.uncovered)

    def cite(self, clause: str) -> str:
        """A clause of Rev.2 in this edition's own text; what that text lacks is cited as Rev.2."""
        if self.clauses is None or not re.match(r"\d|Table", clause):
            return clause
        numbers = re.findall(r"\d[\d.]*", re.split(r"Eq\.|Table", clause)[0]) or [clause]
        own = [self._own(number, self.clauses) for number in numbers]
        return ", ".join(dict.fromkeys(own)) if all(own) else f"UR I3 Rev.2 {clause}"

    @staticmethod
    def _own(number: str, clauses: Mapping[str, str]) -> str:
        while number and number not in clauses:
            number = number.rpartition(".")[0]
        return clauses.get(number, "")

"""The values that an edition of the rules may change. The defaults are UR I3 Rev.2."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from bladefem.rules.clauses import corrected
from bladefem.rules.machinery.part_editions import PartRules
from bladefem.rules.machinery.torsion_editions import TorsionRules
from bladefem.rules.steering.editions import SteeringRules
from bladefem.rules.subject import Difference, Subject, matches
from bladefem.rules.system_editions import SystemRules
from bladefem.rules.thruster.editions import ThrusterRules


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
    level_ice: float | None = None  # hi of the Baltic rules, m
    when_shallow: str | None = None  # the class for a propeller that lies less than hi deep


@dataclass(frozen=True)
class Edition:
    title: str
    classes: Mapping[str, IceClass]  # heaviest first

    icebreaker_factors: bool = True
    small_at_limit: bool = False  # Fb and Qmax, when D is Dlimit
    trailing_load_if_fixed_pitch: bool = False  # load case 5; else if the propeller reverses
    corrected_immersion: bool = True  # the − 1 of Eq. 18
    immersion_may_be_chosen: bool = True
    azimuthing_factor: float = 1.2  # k3
    stern_first_as_pulling: bool = False  # k1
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
    cites_casting_energies: bool = True  # 3.1 applies the impact energies of UR W27
    to_confirm: tuple[tuple[str, str], ...] = ()  # a clause, and what a check takes for granted

    torsion: TorsionRules = field(default_factory=TorsionRules)
    parts: PartRules = field(default_factory=PartRules)
    systems: SystemRules = field(default_factory=SystemRules)
    steering: SteeringRules = field(default_factory=SteeringRules)
    thruster: ThrusterRules = field(default_factory=ThrusterRules)
    blade: Subject = field(default_factory=Subject)  # and the loads

    is_the_ur: bool = True  # a printing of Rev.2, whose clauses need no other name
    renumbered: bool = True  # the code cites by the numbers of January 2023
    readings: tuple[str, ...] = ()

    @property
    def subjects(self) -> tuple[Subject, ...]:
        return self.blade, self.torsion, self.parts, self.systems, self.steering, self.thruster

    @property
    def differences(self) -> list[Difference]:
        return [difference for subject in self.subjects for difference in subject.differences]

    @cached_property
    def clauses(self) -> dict[str, str]:
        return {ur: own for subject in self.subjects for ur, own in subject.clauses.items()}

    def covers(self, id: str) -> bool:
        return not any(matches(id, subject.uncovered) for subject in self.subjects)

    def cite(self, clause: str) -> str:
        """Converts a clause of Rev.2 to this edition's number, or cites Rev.2 if it has none."""
        if not re.match(r"\d|Table", clause):
            return clause
        if self.is_the_ur:
            return corrected(clause) if self.renumbered else clause
        numbers = re.findall(r"\d[\d.]*", re.split(r"Eq\.|Table", clause)[0]) or [clause]
        own = [self._own(number) for number in numbers]
        return ", ".join(dict.fromkeys(own)) if all(own) else f"UR I3 Rev.2 {corrected(clause)}"

    def _own(self, number: str) -> str:
        while number and number not in self.clauses:
            number = number.rpartition(".")[0]
        return self.clauses.get(number, "")

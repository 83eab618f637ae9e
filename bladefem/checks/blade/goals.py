"""The goals of a blade analysis: the fields of utilisation whose peaks are assessed."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.model import Case
from bladefem.checks.blade.fatigue import BladeFatigue, fatigue_of
from bladefem.checks.blade.load_scaling import LoadScaling
from bladefem.checks.loads import rule_loads
from bladefem.fem.invariants import von_mises
from bladefem.fem.solution import Solution
from bladefem.geometry.pressure import Pressure
from bladefem.rules.blade.strength import reference_stress_2
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True, eq=False)
class Goal:
    kind: Literal["static", "fatigue", "steady"]
    key: str  # as in `load_cases` of results.json
    name: str  # as in a message
    column: int  # of its field
    allowable: float  # MPa
    decides: bool = True
    drives_mesh: bool = True
    pressures: tuple[Pressure, ...] = ()  # of a user's load, which a coarse mesh may smear


@dataclass(frozen=True)
class Goals(ABC):
    """Called with a solution and its unit stresses, it gives the utilisations (node, goal)."""

    scaling: LoadScaling
    fillet_only: bool = False  # if the fields count only in the fillet and just above it
    from_r_R: float | None = None  # if the fields count only outside this radius

    @property
    @abstractmethod
    def each(self) -> list[Goal]: ...

    @abstractmethod
    def _fields(self, solution: Solution, unit_stress: Floats) -> Floats: ...

    def __call__(self, solution: Solution, unit_stress: Floats) -> Floats:
        fields = self._fields(solution, unit_stress)
        if self.from_r_R:
            fields = fields * solution.outside(self.from_r_R)[:, None]
        return fields * solution.nodes.near_fillet[:, None] if self.fillet_only else fields

    @property
    def case(self) -> Case:
        return self.scaling.case

    @property
    def reference_stress(self) -> float:
        return reference_stress_2(self.case.material.yield_mpa, self.case.material.tensile_mpa)

    @property
    def allowable(self) -> float:
        """The stress, in MPa, that the rule's static criterion allows."""
        return self.reference_stress / self.case.inputs.edition.static_safety

    @property
    def static(self) -> list[Goal]:
        return [goal for goal in self.each if goal.kind == "static"]

    @property
    def deciding(self) -> list[Goal]:
        return [goal for goal in self.each if goal.decides]

    @property
    def tolerance(self) -> float:
        return self.case.inputs.mesh.tolerance_pct / 100

    @property
    def tolerances(self) -> Floats:
        return np.where([goal.drives_mesh for goal in self.each], self.tolerance, np.inf)


@dataclass(frozen=True)
class RuleGoals(Goals):
    """The rule's load cases, fatigue, and the steady stress if the drive is given."""

    @cached_property
    def fatigue(self) -> BladeFatigue:
        return fatigue_of(self.scaling, self.scaling.loading.loads.n_ice)

    @cached_property
    def each(self) -> list[Goal]:
        allowable = self.allowable
        goals = [
            Goal("static", str(load.number), f"load case {load.number}", column, allowable)
            for column, load in enumerate(self.scaling.loading.cases)
        ]
        goals.append(Goal("fatigue", "", "fatigue", len(goals), allowable, self.fatigue.decides))
        if self.scaling.has_steady:
            steady = Goal("steady", "", "free running", len(goals), allowable, decides=False)
            goals.append(replace(steady, drives_mesh=False))
        return goals

    def unit_stresses(self, solution: Solution, unit_stress: Floats) -> Floats:
        return von_mises(unit_stress[:, self.scaling.of_the_rule])

    def _fields(self, solution: Solution, unit_stress: Floats) -> Floats:
        static = self.unit_stresses(solution, unit_stress) * self.scaling.pressures(solution)
        columns = [static / self.allowable, self.fatigue.utilisation(solution, unit_stress)]
        if (steady := self.scaling.steady(unit_stress)) is not None:
            columns.append(von_mises(steady) / self.allowable)
        return np.column_stack(columns)


def goals_for_class(case: Case, ice_class: str) -> RuleGoals:
    return RuleGoals(LoadScaling(case, rule_loads(Worksheet(), case, ice_class)))


def columns_of(goals: list[Goal]) -> list[int]:
    return [goal.column for goal in goals]

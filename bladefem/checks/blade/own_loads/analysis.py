"""Carries the rule's analysis on, until the peaks of the own loads have settled too."""

import math
from dataclasses import dataclass, replace

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.tables.own_loads import OwnLoadTable
from bladefem.checks.blade.analysis import (
    BladeAnalysis,
    Progress,
    Utilisations,
    settled_analysis,
    solver,
)
from bladefem.checks.blade.sharing import SharedSolutions
from bladefem.fem.estimating import estimate
from bladefem.fem.invariants import von_mises
from bladefem.fem.mesh import Grid
from bladefem.fem.refinement import settle
from bladefem.fem.solid.model import SolidSolution
from bladefem.fem.solid.refinement import Refinement
from bladefem.fem.solution import ROTATION, BlockSolution, Solution
from bladefem.geometry.pressure import Pressure
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True)
class OwnUtilisations(Utilisations):
    """One field for each own load, by its safety factor or else the rule's. None is of fatigue."""

    @property
    def loads(self) -> list[OwnLoadTable]:
        return self.stressing.case.inputs.own_loads or []

    @property
    def allowables(self) -> Floats:
        rule = self.stressing.case.inputs.edition.static_safety
        return np.array([self.allowable * rule / (o.safety_factor or rule) for o in self.loads])

    @property
    def fatigue_column(self) -> int:
        return len(self.loads)

    @property
    def tolerances(self) -> Floats:
        """In a fillet that is judged apart, only what is judged drives the mesh."""
        tolerance = self.stressing.case.inputs.mesh.tolerance_pct / 100
        drives = [bool(load.safety_factor) or not self.fillet_only for load in self.loads]
        return np.where(drives, tolerance, np.inf)

    @property
    def deciding(self) -> list[int]:
        return [column for column, load in enumerate(self.loads) if load.safety_factor]

    @property
    def columns(self) -> slice:
        """Among a solution's loads."""
        first = len(self.stressing.loading.cases)
        return slice(first, first + len(self.loads))

    def named(self, column: int) -> str:
        return f"the own load {self.loads[column].name!r}"

    def scales(self, solution: Solution) -> Floats:
        """A patch's pressure in MPa; 1 for a table."""
        unit = self.stressing.unit_forces(solution)[self.columns]
        pairs = zip(self.loads, unit, strict=True)
        return np.array([load.force_kn / force if load.force_kn else 1 for load, force in pairs])

    def scaled(self, solution: Solution, unit_field: Floats) -> Floats:
        """(node, own load, component) from a field (node, load, component)."""
        case = self.stressing.case
        speeds = [(o.speed_rpm or case.propeller.speed_rpm) * o.rotation for o in self.loads]
        spinning = case.blade_parts()[1].density * (np.array(speeds) * math.pi / 30) ** 2
        pressed = unit_field[:, self.columns] * self.scales(solution)[:, None]
        return np.asarray(pressed + unit_field[:, ROTATION, None] * spinning[:, None])

    def __call__(self, solution: Solution, unit_stress: Floats) -> Floats:
        fields = von_mises(self.scaled(solution, unit_stress)) / self.allowables
        return fields * solution.nodes.in_fillet[:, None] if self.fillet_only else fields


def carried_on(
    sheet: Worksheet,
    rule: BladeAnalysis,
    goals: OwnUtilisations,
    progress: Progress,
    shared: SharedSolutions | None,
) -> BladeAnalysis:
    """Every mesh of `rule` holds the own loads already, from the same factorisation."""
    case, last = goals.stressing.case, rule.solution
    settings = case.inputs.mesh
    pressures = tuple(pressure for load in case.own_pressures for pressure in load)
    if isinstance(last, SolidSolution):
        refinement = Refinement(
            last.model, goals, goals.tolerances, goals.deciding, settings.max_unknowns, pressures
        )
        solids, obstacle = refinement.run(
            progress, [s for s in rule.history if isinstance(s, SolidSolution)]
        )
        if obstacle:
            sheet.warnings.append(f"for the own loads, the mesh was refined no further: {obstacle}")
        return BladeAnalysis(goals, rule.model, tuple(solids), estimate(solids, goals))
    history = tuple(s for s in rule.history if isinstance(s, BlockSolution))
    if settings.fixed_cells:
        return BladeAnalysis(goals, rule.model, history, estimate(history, goals))
    model = replace(rule.model, follows_own_loads=True)
    solve = solver(case, model, progress, shared)
    if any(_is_smeared(pressure, history[-1].grid) for pressure in pressures):
        more = len(history) + 1
        history, _ = settle(
            model, solve, history, goals, goals.tolerances, settings.max_unknowns, more
        )
    return settled_analysis(goals, model, solve, history)


def _is_smeared(pressure: Pressure, grid: Grid) -> bool:
    """Elements wider than a load smear it alike on every mesh, which would pass for settling."""
    spans = (pressure.radial_span, pressure.chordwise_span)
    return any(
        ((start - 1e-9 <= lines) & (lines <= stop + 1e-9)).sum() < 3
        for lines, (start, stop) in zip(grid.lines, spans, strict=False)
    )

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
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.fem.error_estimate import estimate
from bladefem.fem.hexahedral.grading import NEAR_A_BORDER
from bladefem.fem.hexahedral.refinement import next_grid
from bladefem.fem.invariants import von_mises
from bladefem.fem.solution import ROTATION, HexSolution, Solution
from bladefem.fem.tetrahedral.model import TetModel, TetSolution
from bladefem.fem.tetrahedral.refinement import Refinement, for_narrow_load
from bladefem.geometry.pressure import Pressure
from bladefem.rules.formula import Worksheet

MOST_ROUNDS_TO_RESOLVE = 4


@dataclass(frozen=True)
class OwnUtilisations(Utilisations):
    """One field for each own load, by its safety factor or else the rule's. None is of fatigue."""

    @property
    def loads(self) -> list[OwnLoadTable]:
        return self.scaling.case.inputs.own_loads or []

    @property
    def allowables(self) -> Floats:
        rule = self.scaling.case.inputs.edition.static_safety
        return np.array([self.allowable * rule / (o.safety_factor or rule) for o in self.loads])

    @property
    def fatigue_column(self) -> int:
        return len(self.loads)

    @property
    def tolerances(self) -> Floats:
        """In a fillet that is judged apart, only what is judged drives the mesh."""
        tolerance = self.scaling.case.inputs.mesh.tolerance_pct / 100
        drives = [bool(load.safety_factor) or not self.fillet_only for load in self.loads]
        return np.where(drives, tolerance, np.inf)

    @property
    def deciding(self) -> list[int]:
        return [column for column, load in enumerate(self.loads) if load.safety_factor]

    @property
    def columns(self) -> slice:
        """Among a solution's loads."""
        first = len(self.scaling.loading.cases)
        return slice(first, first + len(self.loads))

    def named(self, column: int) -> str:
        return f"the own load {self.loads[column].name!r}"

    def scales(self, solution: Solution) -> Floats:
        """A patch's pressure in MPa; 1 for a table."""
        unit = self.scaling.unit_forces(solution)[self.columns]
        pairs = zip(self.loads, unit, strict=True)
        return np.array([load.force_kn / force if load.force_kn else 1 for load, force in pairs])

    def scaled(self, solution: Solution, unit_field: Floats) -> Floats:
        """(node, own load, component) from a field (node, load, component)."""
        case = self.scaling.case
        speeds = [(o.speed_rpm or case.propeller.speed_rpm) * o.rotation for o in self.loads]
        spinning = case.material.density * (np.array(speeds) * math.pi / 30) ** 2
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
    shared: SolutionCache | None,
) -> BladeAnalysis:
    """Every mesh of `rule` holds the own loads already, from the same factorisation."""
    if isinstance(last := rule.solution, TetSolution):
        analysis = _on_solid(sheet, rule, last.model, goals, progress)
    else:
        analysis = _on_block(rule, goals, progress, shared)
    # Elements wider than a load smear it alike on every mesh, which would pass for settling.
    errors = np.where(_smeared(goals, analysis.solution), 1.0, analysis.estimate.errors)
    return replace(analysis, estimate=replace(analysis.estimate, errors=errors))


def _on_solid(
    sheet: Worksheet,
    rule: BladeAnalysis,
    model: TetModel,
    goals: OwnUtilisations,
    progress: Progress,
) -> BladeAnalysis:
    case = goals.scaling.case
    pressures = tuple(pressure for load in case.own_pressures for pressure in load)
    most = case.inputs.mesh.max_unknowns
    refinement = Refinement(model, goals, goals.tolerances, goals.deciding, most, pressures)
    earlier = [solution for solution in rule.history if isinstance(solution, TetSolution)]
    history, obstacle = refinement.run(progress, earlier)
    if obstacle:
        sheet.warnings.append(f"for the own loads, the mesh was refined no further: {obstacle}")
    return BladeAnalysis(goals, rule.model, tuple(history), estimate(history, goals))


def _on_block(
    rule: BladeAnalysis, goals: OwnUtilisations, progress: Progress, shared: SolutionCache | None
) -> BladeAnalysis:
    case = goals.scaling.case
    history = tuple(solution for solution in rule.history if isinstance(solution, HexSolution))
    if case.inputs.mesh.fixed_cells:
        return BladeAnalysis(goals, rule.model, history, estimate(history, goals))
    model = replace(rule.model, follows_own_loads=True)
    solve, most = solver(case, model, progress, shared), case.inputs.mesh.max_unknowns
    for _ in range(MOST_ROUNDS_TO_RESOLVE):
        if not any(_smeared(goals, history[-1])):
            break
        if not (
            grid := next_grid(model, history, estimate(history, goals), goals.tolerances, most)
        ):
            break
        history = (*history, solve(grid))
    return settled_analysis(goals, model, solve, history)


def _smeared(goals: OwnUtilisations, solution: Solution) -> list[bool]:
    loads = goals.scaling.case.own_pressures
    return [any(_is_smeared(pressure, solution) for pressure in load) for load in loads]


def _is_smeared(pressure: Pressure, solution: Solution) -> bool:
    if isinstance(solution, TetSolution):
        return bool(for_narrow_load(solution, pressure).max() > 1)
    if not isinstance(solution, HexSolution):
        return False
    steps = np.vstack([mesh.steps for mesh in solution.meshes])
    down_the_middle = (steps[:, 0] % 2 == 0) & (steps[:, 1] == 2 * (solution.grid.cells[1] // 2))
    chosen = down_the_middle & (steps[:, 2] == 0) & ~solution.nodes.in_hub
    borders = np.unique(solution.nodes.r_R[chosen].round(4)), solution.grid.lines[1]
    spans = pressure.radial_span, pressure.chordwise_span
    # It needs two elements each way.
    return any(
        ((start - NEAR_A_BORDER <= lines) & (lines <= stop + NEAR_A_BORDER)).sum() < 3
        for lines, (start, stop) in zip(borders, spans, strict=True)
    )

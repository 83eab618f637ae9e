"""Runs the finite elements until every figure that is judged has settled."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.model import Case
from bladefem.checks.blade.fatigue import BladeFatigue, fatigue_of
from bladefem.checks.blade.load_scaling import LoadScaling, hex_model
from bladefem.checks.blade.place import Place
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.errors import InputError
from bladefem.fem.error_estimate import Estimate, estimate
from bladefem.fem.hexahedral.mesh import Grid
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.hexahedral.refinement import History, settle
from bladefem.fem.invariants import von_mises
from bladefem.fem.memory import shortage
from bladefem.fem.solution import HexSolution, Solution
from bladefem.rules.blade.strength import reference_stress_2

Progress = Callable[[str], None]
Solver = Callable[[Grid], HexSolution]

MARGINAL_ROUNDS = 2
MARGINAL_UNKNOWNS = 150_000  # the most that a marginal result is worth


@dataclass(frozen=True)
class Utilisations:
    """The fields whose peaks are judged: each load case, then fatigue, then the steady stress."""

    scaling: LoadScaling
    fillet_only: bool = False

    @cached_property
    def fatigue(self) -> BladeFatigue:
        return fatigue_of(self.scaling, self.scaling.loading.loads.n_ice)

    @property
    def allowable(self) -> float:
        material = self.scaling.case.material
        reference = reference_stress_2(material.yield_mpa, material.tensile_mpa)
        return reference / self.scaling.loading.propulsor.edition.static_safety

    @property
    def fatigue_column(self) -> int:
        return len(self.scaling.loading.cases)

    @property
    def tolerances(self) -> Floats:
        """The steady stress decides nothing by itself, so it does not drive the mesh."""
        tolerance = self.scaling.case.inputs.mesh.tolerance_pct / 100
        return np.array(
            [tolerance] * (self.fatigue_column + 1) + [np.inf] * self.scaling.has_steady
        )

    @property
    def deciding(self) -> list[int]:
        return list(range(self.fatigue_column + self.fatigue.decides))

    def named(self, column: int) -> str:
        if column == self.fatigue_column:
            return "fatigue"
        return f"load case {self.scaling.loading.cases[column].number}"

    def unit_stresses(self, solution: Solution, unit_stress: Floats) -> Floats:
        return von_mises(unit_stress[:, self.scaling.of_the_rule])

    def __call__(self, solution: Solution, unit_stress: Floats) -> Floats:
        static = self.unit_stresses(solution, unit_stress) * self.scaling.pressures(solution)
        columns = [static / self.allowable, self.fatigue.utilisation(solution, unit_stress)]
        if (steady := self.scaling.steady(unit_stress)) is not None:
            columns.append(von_mises(steady) / self.allowable)
        fields = np.column_stack(columns)
        return fields * solution.nodes.in_fillet[:, None] if self.fillet_only else fields


@dataclass(frozen=True, eq=False)
class BladeAnalysis:
    goals: Utilisations
    model: HexModel
    history: tuple[Solution, ...]
    estimate: Estimate

    @property
    def solution(self) -> Solution:
        return self.history[-1]

    @property
    def settled(self) -> list[bool]:
        tolerance = self.goals.scaling.case.inputs.mesh.tolerance_pct / 100
        return [bool(error <= tolerance) for error in self.estimate.errors]

    @property
    def measuring_error(self) -> float:
        """Of the stress in a drawn fillet that the block was fitted to."""
        fillet = self.model.shape.fillet
        return fillet.doubt if fillet and isinstance(self.solution, HexSolution) else 0

    @property
    def marginal(self) -> list[bool]:
        """Within its error of the limit."""
        state, doubt = self.estimate, self.measuring_error
        in_fillet = (state.fields * self.solution.nodes.in_fillet[:, None]).max(axis=0)
        by_measuring = abs(in_fillet - 1) <= (state.errors + doubt) * in_fillet
        return (_marginal(state) | by_measuring).tolist()

    def place(self, column: int) -> Place:
        return Place.of(self.solution.nodes, int(self.estimate.nodes[column]))


def solver(case: Case, model: HexModel, progress: Progress, shared: SolutionCache | None) -> Solver:
    def solve(grid: Grid) -> HexSolution:
        root = " and the root" if grid.root else ""
        cells = " x ".join(map(str, grid.cells))
        progress(f"solving {cells} elements{root}, {grid.unknowns:,} unknowns")
        return shared.solve(case, model, grid) if shared else model.solve(grid)

    return solve


def with_coarser(model: HexModel, solve: Solver, cells: tuple[int, int, int]) -> History:
    """A coarser mesh beside this one shows how far the result still moves."""
    coarser = (round(cells[0] / 1.4), round(cells[1] / 1.4), max(2, 2 * ((cells[2] - 1) // 2)))
    return tuple(solve(model.grading.grid(size)) for size in (coarser, cells))


def analyse_blade(
    scaling: LoadScaling, progress: Progress, shared: SolutionCache | None = None
) -> BladeAnalysis:
    case, goals = scaling.case, Utilisations(scaling)
    settings, model = case.inputs.mesh, hex_model(case, scaling.loading)
    solve = solver(case, model, progress, shared)
    if cells := settings.fixed_cells:
        if reason := shortage(cells):
            raise InputError(f"{case.path}: mesh: {reason}")
        history = with_coarser(model, solve, cells)
        return BladeAnalysis(goals, model, history, estimate(history, goals))
    tolerance = settings.tolerance_pct / 100
    history, _ = settle(model, solve, (), goals.unit_stresses, tolerance, settings.max_unknowns)
    return settled_analysis(goals, model, solve, history)


def settled_analysis(
    goals: Utilisations,
    model: HexModel,
    solve: Solver,
    history: History,
    most_if_marginal: int = MARGINAL_UNKNOWNS,
) -> BladeAnalysis:
    most = goals.scaling.case.inputs.mesh.max_unknowns
    wanted = goals.tolerances
    history, state = settle(model, solve, history, goals, wanted, most)
    for _ in range(MARGINAL_ROUNDS):
        doubtful = _marginal(state) & (wanted < 1)
        if (
            not doubtful.any()
            or (state.peaks * (1 - state.errors))[: goals.fatigue_column].max() > 1
        ):
            break
        tighter = np.where(doubtful, np.minimum(wanted, 0.7 * state.errors), wanted)
        history, state = settle(model, solve, history, goals, tighter, min(most, most_if_marginal))
    return BladeAnalysis(goals, model, history, state)


def _marginal(state: Estimate) -> np.ndarray:
    return np.asarray(abs(state.peaks - 1) <= state.errors * state.peaks)

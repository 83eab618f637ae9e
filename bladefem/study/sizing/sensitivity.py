"""How a blade's utilisations answer to its thickness, measured on a coarse mesh."""

from dataclasses import dataclass, replace

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.case.loading import with_blade
from bladefem.case.model import Case
from bladefem.checks.blade.analysis import Utilisations
from bladefem.checks.blade.stressing import Stressing, blade_model
from bladefem.checks.loads import rule_loads
from bladefem.fem.mesh import Grid, Mesh
from bladefem.fem.refinement import judged_fields
from bladefem.rules.formula import Worksheet
from bladefem.study.sizing.thickness import Family

NUDGE = 0.02
SECTORS = 4  # each row of nodes gives the peak of so many parts of the chord


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """Stress goes nearly as a power of thickness, so its logarithm is nearly linear in `x`."""

    x: Floats
    root_r_R: float
    logs: Floats  # (spot,)
    slopes: Floats  # (spot, coefficient)
    goal: Ints  # (spot,): its load case in order, then fatigue

    def at(self, x: Floats) -> Floats:
        return np.asarray(self.logs + self.slopes @ (x - self.x))

    def corrected(self, x: Floats, peaks: list[float]) -> "Sensitivity":
        """Shifted, so that each goal has its converged peak at `x`."""
        own = np.full(len(peaks), -np.inf)
        np.maximum.at(own, self.goal, self.at(x))
        return replace(self, logs=self.logs + (np.log(peaks) - own)[self.goal])


def measure(case: Case, family: Family, x: Floats) -> Sensitivity:
    base = with_blade(case, family.member(x))
    fields, mesh = _utilisations(base, None)
    sector = (mesh.along(1) * SECTORS).astype(int).clip(0, SECTORS - 1)
    part = mesh.steps[:, 0] * SECTORS + sector
    nodes = np.column_stack([_greatest_of_each(part, field) for field in fields.T])
    node, goal = nodes.ravel(), np.tile(np.arange(fields.shape[1]), len(nodes))
    node, goal = node[fields[node, goal] > 0], goal[fields[node, goal] > 0]
    # With nothing left to a default, the root section stays on its grid line.
    held = replace(base, assumed=())
    nudged = [
        _utilisations(with_blade(held, family.member(x + step)), mesh.grid)[0][node, goal]
        for step in NUDGE * np.eye(len(x))
    ]
    logs = np.log(fields[node, goal])
    return Sensitivity(x, base.blade_parts()[2], logs, (np.log(nudged) - logs).T / NUDGE, goal)


def _utilisations(case: Case, grid: Grid | None) -> tuple[Floats, Mesh]:
    """(node, goal), of the criteria that apply."""
    loading = rule_loads(Worksheet(), case)
    goals, model = Utilisations(Stressing(case, loading)), blade_model(case, loading)
    solution = model.solve(grid or model.grading.grid())
    count = goals.fatigue_column + goals.fatigue.decides
    return judged_fields(solution, goals)[:, :count], solution.mesh


def _greatest_of_each(part: Ints, values: Floats) -> Ints:
    order = np.lexsort([-values, part])
    return order[np.unique(part[order], return_index=True)[1]]

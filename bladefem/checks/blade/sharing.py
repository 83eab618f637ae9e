"""The problem is linear, so cases that differ only in loads or strengths share their solutions."""

import hashlib
from typing import TYPE_CHECKING

from bladefem.case.model import Case

if TYPE_CHECKING:  # a batch's parent process needs the key alone, and no SciPy
    from bladefem.fem.blade_model import BladeModel, Solution
    from bladefem.fem.mesh import Grid

MOST_KEPT = 5  # meshes of one blade


def solution_key(case: Case) -> str:
    """Equal for cases that have the same solid, elastic constants and load patches."""
    solid, material, root = case.blade_parts()
    blade, propeller = solid.blade, case.propeller
    rest = (
        (blade.diameter, blade.hub_r_R, blade.left_handed, solid.fillet, root),
        (material.youngs_modulus_gpa, material.poisson_ratio),
        (propeller.ducted, propeller.reversing),
    )
    return hashlib.sha256(blade.numbers() + repr(rest).encode()).hexdigest()


class SharedSolutions:
    """The meshes that were last solved. One is reused only for the very same grid."""

    def __init__(self) -> None:
        self._problem: object = None
        self._kept: dict[bytes, Solution] = {}

    def solve(self, case: Case, model: "BladeModel", grid: "Grid") -> "Solution":
        if self._problem != (problem := (solution_key(case), model.patches)):
            self._problem, self._kept = problem, {}
        lines = b"|".join(line.tobytes() for line in grid.lines)
        solution = self._kept.pop(lines) if lines in self._kept else model.solve(grid)
        self._kept[lines] = solution  # the newest comes last
        if len(self._kept) > MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        return solution

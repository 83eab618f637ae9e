"""Names the places on a solid whose stress rises with every mesh: `blade.corners`."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.checks.blade.analysis import BladeAnalysis, Utilisations
from bladefem.checks.blade.criteria import Criterion
from bladefem.checks.blade.place import Place
from bladefem.fem.tetrahedral.model import TetSolution
from bladefem.fem.tetrahedral.refinement import CORNER_SIZE, corner_bounds
from bladefem.fem.tetrahedral.tetrahedra import where
from bladefem.results.check import Check
from bladefem.rules.formula import Worksheet

CORNERS = Criterion("blade.corners", "Blade, sharp corners", "6.3.2, 6.3.3")


def corner_checks(sheet: Worksheet, analysis: BladeAnalysis) -> list[Check]:
    solution, goals = analysis.solution, analysis.goals
    if not isinstance(solution, TetSolution):
        return []
    _name_artefacts(sheet, analysis)
    if not solution.zones.corners.any():
        return []
    bounds = _bounds(solution, goals)
    node, column = map(int, np.unravel_index(bounds.argmax(), bounds.shape))
    place, bound = Place.of(solution.nodes, node), float(bounds.max())
    size = f"{1000 * CORNER_SIZE * solution.places.root_thickness:.2g} mm"
    note = f"{goals.named(column)}, {place}"
    if bound <= 1:
        check = CORNERS.check(
            "info", f"about {bound:.2f} of the limit with elements of {size}; {note}"
        )
    else:
        sheet.warnings.append(
            f"a sharp corner lies where the stress is high ({note}; "
            f"{where(solution.nodes.points[node])}). Its utilisation does not settle "
            f"({_course(analysis, 'corners', column)}); draw the radius that it will have"
        )
        check = CORNERS.check("unresolved", f"its stress does not settle; {note}")
    return [check.model_copy(update={"details": place.details})]


def corners_pass(analysis: BladeAnalysis, goals: Utilisations) -> bool:
    solution = analysis.solution
    return not isinstance(solution, TetSolution) or bool(_bounds(solution, goals).max() <= 1)


def _bounds(solution: TetSolution, goals: Utilisations) -> Floats:
    return corner_bounds(solution, goals(solution, solution.stress.nodal)[:, goals.deciding])


def _name_artefacts(sheet: Worksheet, analysis: BladeAnalysis) -> None:
    """Those that rise above the peak that is judged."""
    goals, peaks = analysis.goals, analysis.estimate.peaks[analysis.goals.deciding]
    for zone, what in (
        ("support", "at the support is an artefact of holding it rigidly"),
        ("root", "inside the root section is an artefact of a root without a fillet"),
    ):
        excess = _peaks(analysis, zone)[-1, goals.deciding] / peaks
        if excess.max() > 1:
            column = int(excess.argmax())
            sheet.warnings.append(
                f"the peak {what}, and is not judged (utilisation "
                f"{_course(analysis, zone, column)}, {goals.named(column)})"
            )


def _peaks(analysis: BladeAnalysis, zone: str) -> Floats:
    """(mesh, goal)"""
    solids = [solution for solution in analysis.history if isinstance(solution, TetSolution)]
    return np.array(
        [
            analysis.goals(s, s.stress.nodal)[getattr(s.zones, zone)].max(axis=0, initial=0)
            for s in solids
        ]
    )


def _course(analysis: BladeAnalysis, zone: str, column: int) -> str:
    return ", ".join(f"{peak:.2f}" for peak in _peaks(analysis, zone)[:, column]) + " mesh by mesh"

"""Whether the place where a solid is held can be trusted: `blade.support`."""

from bladefem.checks.blade.analysis import BladeAnalysis
from bladefem.checks.blade.criteria import Criterion
from bladefem.fem.tetrahedral.model import TetSolution
from bladefem.fem.tetrahedral.support import PLACES
from bladefem.results.check import Check
from bladefem.rules.formula import Worksheet

SUPPORT = Criterion("blade.support", "Blade, support", "6.3.2")
THIN_WALL = 0.4  # root thicknesses; a rigid support that is nearer eases the fillet


def support_checks(sheet: Worksheet, analysis: BladeAnalysis) -> list[Check]:
    solution, drawing = analysis.solution, analysis.model.shape.drawing
    if not isinstance(solution, TetSolution):
        return []
    support = solution.support
    if support.kind == "root":
        if drawing and drawing.has_hub and _is_found(analysis):
            sheet.warnings.append("the blade is not joined to its hub, so the hub is left out")
        return []
    if support.wall >= THIN_WALL:
        return []
    wall = 1000 * support.wall * solution.places.root_thickness
    where = f"the solid is held {PLACES[support.kind]}, only {wall:.0f} mm beneath the root"
    sheet.warnings.append(f"{where}; if that wall is free to bend, its stress is far higher")
    if not is_in_doubt(analysis):
        return []
    return [SUPPORT.check("unresolved", f"{where}; if that is right, state it as mesh.support")]


def is_in_doubt(analysis: BladeAnalysis) -> bool:
    """A thin, curved wall is more often the roof of a chamber than a seat on a shaft."""
    solution = analysis.solution
    if not (isinstance(solution, TetSolution) and _is_found(analysis)):
        return False
    support = solution.support
    return support.kind != "root" and support.wall < THIN_WALL and not support.is_flat


def _is_found(analysis: BladeAnalysis) -> bool:
    return analysis.goals.scaling.case.inputs.mesh.support == "auto"

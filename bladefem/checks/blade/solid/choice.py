"""Whether the blade is analysed as a solid or as the block, and that analysis."""

from dataclasses import replace

from bladefem.case.model import Case
from bladefem.checks.blade.analysis import BladeAnalysis, Progress, Utilisations, analyse_blade
from bladefem.checks.blade.sharing import SharedSolutions
from bladefem.checks.blade.solid.support import THIN_WALL
from bladefem.checks.blade.stressing import Stressing, blade_model
from bladefem.errors import AnalysisError, InputError
from bladefem.fem.estimating import estimate
from bladefem.fem.solid.model import SolidModel, SolidSolution
from bladefem.fem.solid.refinement import Refinement
from bladefem.geometry.cad.writing import drawing_of
from bladefem.rules.formula import Worksheet


def analyse(
    sheet: Worksheet, stressing: Stressing, progress: Progress, shared: SharedSolutions | None
) -> BladeAnalysis:
    case, settings = stressing.case, stressing.case.inputs.mesh
    if _takes_solid(sheet, case):
        if settings.fixed_cells:
            sheet.warnings.append("mesh.radial, chordwise and layers do not apply to the solid")
        try:
            return _analyse_solid(sheet, stressing, progress)
        except InputError as error:
            raise InputError(f"{case.path}: {error}") from None
        except AnalysisError as error:
            if settings.model == "solid":
                raise
            sheet.warnings.append(
                f"{error}; the block is used in its place, which has no flange, recess or hole"
            )
    elif settings.support != "auto":
        sheet.warnings.append("mesh.support does not apply to the block")
    return analyse_blade(stressing, progress, shared)


def includes_root(analysis: BladeAnalysis) -> bool:
    """Whether it has judged the fillet that the blade will have, on a hub that can give."""
    solution, solid = analysis.solution, analysis.model.solid
    if not isinstance(solution, SolidSolution):
        return bool(solid.fillet)
    only_stated = solid.drawing and solid.fillet and solid.fillet.origin == "stated"
    held_too_near = solution.support.kind == "root" or solution.support.wall < THIN_WALL
    return not (held_too_near or solution.zones.root.any() or only_stated)


def _takes_solid(sheet: Worksheet, case: Case) -> bool:
    solid, model = case.blade_parts()[0], case.inputs.mesh.model
    if model != "auto":
        return model == "solid"
    if not (solid.drawing and (solid.drawing.has_hub or solid.drawing.has_fillet)):
        return False
    if solid.fillet and solid.fillet.origin == "stated":
        sheet.warnings.append(
            "the block is used, since the drawn solid lacks the stated fillet; "
            'mesh.model = "solid" judges both'
        )
        return False
    return True


def _analyse_solid(sheet: Worksheet, stressing: Stressing, progress: Progress) -> BladeAnalysis:
    goals, settings = Utilisations(stressing), stressing.case.inputs.mesh
    blade = blade_model(stressing.case, stressing.loading)
    if not blade.solid.drawing:
        model = SolidModel(blade, drawing_of(blade.solid), settings.support)
    else:
        drawn, share = stressing.case.blade_parts()[0], stressing.case.cast_share
        model = SolidModel(
            replace(blade, solid=drawn), blade.solid.drawing, settings.support, share
        )
        if share < 1:
            sheet.warnings.append(
                "a drawn solid cannot be made thinner, so for blade.undersize_pct its stresses are "
                f"raised as in bending, by {share**-2:.3f}"
            )
    refinement = Refinement(model, goals, goals.tolerances, goals.deciding, settings.max_unknowns)
    history, obstacle = refinement.run(progress)
    if obstacle:
        sheet.warnings.append(f"the solid's mesh was refined no further: {obstacle}")
    return BladeAnalysis(goals, blade, tuple(history), estimate(history, goals))

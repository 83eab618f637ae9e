"""Whether the blade is analysed as a solid or as the block, and that analysis."""

from dataclasses import replace

from bladefem.case.model import Case
from bladefem.checks.blade.analysis import BladeAnalysis, Progress, Utilisations, analyse_blade
from bladefem.checks.blade.load_scaling import LoadScaling, hex_model
from bladefem.checks.blade.solid.support import THIN_WALL
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.errors import AnalysisError, InputError
from bladefem.fem.error_estimate import estimate
from bladefem.fem.tetrahedral.model import TetModel, TetSolution
from bladefem.fem.tetrahedral.refinement import Refinement
from bladefem.geometry.cad.writer import drawing_of
from bladefem.rules.formula import Worksheet


def analyse(
    sheet: Worksheet, scaling: LoadScaling, progress: Progress, shared: SolutionCache | None
) -> BladeAnalysis:
    case, settings = scaling.case, scaling.case.inputs.mesh
    if _takes_solid(sheet, case):
        if settings.fixed_cells:
            sheet.warnings.append("mesh.radial, chordwise and layers do not apply to the solid")
        try:
            return _analyse_solid(sheet, scaling, progress)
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
    return analyse_blade(scaling, progress, shared)


def includes_root(analysis: BladeAnalysis) -> bool:
    """Whether it has judged the fillet that the blade will have, on a hub that can give."""
    solution, shape = analysis.solution, analysis.model.shape
    if not isinstance(solution, TetSolution):
        return bool(shape.fillet)
    only_stated = shape.drawing and shape.fillet and shape.fillet.origin == "stated"
    held_too_near = solution.support.kind == "root" or solution.support.wall < THIN_WALL
    return not (held_too_near or solution.zones.root.any() or only_stated)


def _takes_solid(sheet: Worksheet, case: Case) -> bool:
    shape, model = case.as_drawn, case.inputs.mesh.model
    if model != "auto":
        return model == "solid"
    if not (shape.drawing and (shape.drawing.has_hub or shape.drawing.has_fillet)):
        return False
    if shape.fillet and shape.fillet.origin == "stated":
        sheet.warnings.append(
            "the block is used, since the drawn solid lacks the stated fillet; "
            'mesh.model = "solid" judges both'
        )
        return False
    return True


def _analyse_solid(sheet: Worksheet, scaling: LoadScaling, progress: Progress) -> BladeAnalysis:
    goals, settings = Utilisations(scaling), scaling.case.inputs.mesh
    blade = hex_model(scaling.case, scaling.loading)
    if not blade.shape.drawing:
        model = TetModel(blade, drawing_of(blade.shape), settings.support)
    else:
        drawn, share = scaling.case.as_drawn, scaling.case.cast_share
        model = TetModel(replace(blade, shape=drawn), blade.shape.drawing, settings.support, share)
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

"""Chooses between the tetrahedral and the hexahedral model, and runs the main analysis."""

from bladefem.case.model import Case
from bladefem.checks.blade.analysis import RuleAnalysis, analyse_sections, converged, targets_of
from bladefem.checks.blade.goals import RuleGoals
from bladefem.checks.blade.load_scaling import elastic_of, patches_of
from bladefem.errors import AnalysisError, InputError
from bladefem.fem.model import Workspace
from bladefem.fem.tetrahedral.model import TetModel
from bladefem.geometry.cad.writer import drawing_of
from bladefem.rules.formula import Worksheet


def analyse(sheet: Worksheet, goals: RuleGoals, workspace: Workspace) -> RuleAnalysis:
    case, settings = goals.case, goals.case.inputs.mesh
    if _takes_solid(sheet, case):
        if settings.fixed_cells:
            sheet.warnings.append("mesh.radial, chordwise and layers do not apply to the solid")
        try:
            return _analyse_solid(sheet, goals, workspace)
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
    return analyse_sections(goals, workspace)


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


def _analyse_solid(sheet: Worksheet, goals: RuleGoals, workspace: Workspace) -> RuleAnalysis:
    case = goals.case
    drawing = case.as_drawn.drawing
    model = TetModel(
        case.as_drawn if drawing else case.as_cast,
        elastic_of(case.material),
        patches_of(goals.scaling.loading),
        case.root_section_r_R,
        drawing or drawing_of(case.as_cast),
        case.inputs.mesh.support,
        own_loads=case.own_pressures,
        thinning=case.cast_share if drawing else 1,
    )
    if model.thinning < 1:
        sheet.warnings.append(
            "a drawn solid cannot be made thinner, so for blade.undersize_pct its stresses are "
            f"raised as in bending, by {model.thinning**-2:.3f}"
        )
    return converged(goals, model, targets_of(goals), workspace)

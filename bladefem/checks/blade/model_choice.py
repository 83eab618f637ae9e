"""Chooses between the tetrahedral and the hexahedral model, and runs the main analysis."""

from bladefem.case.model import Case
from bladefem.checks.blade.analysis import RuleAnalysis, analyse_sections, converged, targets_of
from bladefem.checks.blade.goals import RuleGoals
from bladefem.checks.blade.load_scaling import elastic_of, patches_of
from bladefem.checks.blade.shape_doubts import has_open_bend
from bladefem.checks.blade.solution_cache import solution_key
from bladefem.errors import AnalysisError, InputError
from bladefem.fem.model import Workspace
from bladefem.rules.formula import Worksheet


def analyse(sheet: Worksheet, goals: RuleGoals, workspace: Workspace) -> RuleAnalysis:
    case, settings = goals.case, goals.case.inputs.mesh
    if _takes_solid(sheet, case):
        if settings.fixed_cells:
            sheet.notices.add(
                "key_without_effect",
                "mesh.radial, chordwise and layers do not apply to the tetrahedral model.",
                key="mesh.radial",
                subject="blade",
            )
        try:
            return _analyse_solid(sheet, goals, workspace)
        except InputError as error:
            raise InputError(f"{case.path}: {error}") from None
        except (AnalysisError, MemoryError) as error:
            if settings.model == "solid":
                raise
            cause = str(error) or "the memory ran out"
            sheet.notices.add(
                "cad_fallback",
                f"The analysis on tetrahedra stopped, because {cause}. The model built from the "
                "blade's sections is used instead. That model has a solid hub, and no flange, "
                "recess or hole, so the true stresses may be higher.",
            )
    elif settings.support != "auto":
        sheet.notices.add(
            "key_without_effect",
            "mesh.support does not apply to the hexahedral model.",
            key="mesh.support",
            subject="blade",
        )
    return analyse_sections(goals, workspace)


def _takes_solid(sheet: Worksheet, case: Case) -> bool:
    shape, model = case.as_drawn, case.inputs.mesh.model
    if model != "auto":
        return model == "solid"
    if not shape.drawing:
        return False
    has_more = (shape.survey and shape.survey.feature) or has_open_bend(shape.blade)
    if not (shape.drawing.has_hub or shape.drawing.has_fillet or has_more):
        return False
    if shape.fillet and shape.fillet.origin == "stated":
        sheet.notices.add(
            "cad_solid_lacks_fillet",
            "The CAD solid does not have the fillet of blade.fillet, so the model built from its "
            "sections is used. That model has a solid hub, and no flange, recess or hole.",
            instead={"mesh.model": "solid"},
        )
        return False
    return True


def _analyse_solid(sheet: Worksheet, goals: RuleGoals, workspace: Workspace) -> RuleAnalysis:
    from bladefem.fem.tetrahedral.model import TetModel
    from bladefem.geometry.cad.writer import drawing_of

    case = goals.case
    drawing = case.as_drawn.drawing
    model = TetModel(
        case.as_drawn if drawing else case.as_cast,
        elastic_of(case.material),
        patches_of(goals.scaling.loading),
        case.root_section_r_R,
        drawing or drawing_of(case.as_cast),
        case.inputs.mesh.support,
        own_loads=case.pressure_loads,
        thinning=case.cast_share if drawing else 1,
    )
    if model.thinning < 1:
        sheet.notices.add(
            "undersize_estimated",
            "A CAD solid cannot be made thinner. For blade.undersize_pct, its stresses are "
            f"multiplied by {model.thinning**-2:.3f}, as for a plate in bending.",
        )
    # The case's alternatives start from these meshes, and do not repeat a failure to mesh.
    problem = (solution_key(case), model.patches, model.support)
    if isinstance(earlier := workspace.solids.get(problem, ()), AnalysisError):
        raise earlier
    try:
        analysis = converged(goals, model, targets_of(goals), workspace, earlier)
    except AnalysisError as error:
        workspace.solids[problem] = error
        raise
    workspace.solids[problem] = analysis.history
    if remedies := analysis.solution.remedies:
        finding = (
            f"The usual meshing of the CAD solid failed. It was meshed {', and '.join(remedies)}."
        )
        sheet.notices.add("mesh_remedy", finding)
    return analysis

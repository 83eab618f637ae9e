"""Everything that is checked on the blade itself."""

from dataclasses import dataclass, field, replace

from bladefem.case.model import Case
from bladefem.checks.blade import results
from bladefem.checks.blade.analysis import RuleAnalysis, analyse_sections
from bladefem.checks.blade.beam_formula import beam_check, beam_stresses
from bladefem.checks.blade.casting import casting_of, note_weld_repairs
from bladefem.checks.blade.criteria import unresolved_checks
from bladefem.checks.blade.edges import edge_check
from bladefem.checks.blade.fatigue_criterion import fatigue_check
from bladefem.checks.blade.goals import RuleGoals
from bladefem.checks.blade.ice_classes import ice_classes
from bladefem.checks.blade.load_scaling import LoadScaling
from bladefem.checks.blade.model_choice import analyse
from bladefem.checks.blade.own_loads.further_loads import FurtherLoads, unsolved_further_loads
from bladefem.checks.blade.root.assessment import Root
from bladefem.checks.blade.root.by_beam import deciding_analyses, outer_analysis, static_checks
from bladefem.checks.blade.root.criterion import root_check
from bladefem.checks.blade.shape_doubts import doubt_of_beam_formula, note_shape_doubts
from bladefem.checks.blade.solid_criteria import corner_checks, support_checks
from bladefem.checks.blade.static_criterion import static_check, what_if_checks
from bladefem.checks.blade.verification.model_checks import model_checks
from bladefem.checks.loads import Loading
from bladefem.errors import AnalysisError
from bladefem.fem.model import Workspace
from bladefem.results.blade import BladeResult, ClassOutcome, LoadCaseResult, MeshStep
from bladefem.results.check import Check
from bladefem.results.fields import Fields
from bladefem.results.loads import Loads
from bladefem.results.service import ServiceResult
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True)
class BladeOutcome:
    """All results for the blade. If its analysis failed, there are only the checks."""

    checks: list[Check] = field(default_factory=list)
    loads: Loads | None = None  # with the analysed Qsmax
    load_cases: dict[str, LoadCaseResult] = field(default_factory=dict)
    result: BladeResult | None = None
    meshes: list[MeshStep] = field(default_factory=list)
    ice_classes: dict[str, ClassOutcome] = field(default_factory=dict)
    fields: Fields | None = None
    service: ServiceResult | None = None


def check_blade(
    sheet: Worksheet, case: Case, loading: Loading, workspace: Workspace
) -> BladeOutcome:
    scaling = LoadScaling(case, loading)
    try:
        analysis = analyse(sheet, RuleGoals(scaling), workspace)
        outer = outer_analysis(sheet, analysis, workspace)
    except (AnalysisError, MemoryError) as error:
        reason = str(error) if isinstance(error, AnalysisError) else "out of memory"
        sheet.notices.add(
            "analysis_failed", f"The blade's analysis could not be completed: {reason}."
        )
        return BladeOutcome(unresolved_checks(reason) + unsolved_further_loads(scaling, reason))
    root = _root_of(analysis, workspace)
    load_cases = results.load_case_results(sheet, analysis)
    sheet.topic = "Ice loads on the blade"
    sheet.uses("spindle-torque")
    torques = [loading.loads.qsmax_knm or 0, *(c.spindle_torque_knm for c in load_cases.values())]
    Qsmax = sheet.take(
        "5.3.7",
        "Qsmax",
        max(torques),
        "kNm",
        "Maximum blade spindle torque, the greatest from the load cases and Eq. 13",
    )
    if outer:
        checks = static_checks(sheet, analysis, outer, root)
    else:
        checks = [static_check(sheet, analysis)]
    checks.append(fatigue_check(sheet, analysis))
    if root:
        checks.append(root_check(sheet, root))
    checks += [
        *support_checks(sheet, analysis),
        *corner_checks(sheet, analysis),
        beam_check(sheet, analysis),
        edge_check(sheet, case),
        *what_if_checks(analysis),
    ]
    further = FurtherLoads.checked(sheet, analysis, root, workspace)
    decisive = deciding_analyses(analysis, outer, root, analysis.goals)
    of_beam = doubt_of_beam_formula(analysis.goals)
    note_shape_doubts(sheet.notices, [*decisive, *further.deciding], of_beam)
    of_the_model = model_checks(sheet.notices, analysis, checks)
    # The fields are those of the last mesh, which the further loads may have refined.
    shown = replace(analysis, history=further.history)
    fields = results.fields(shown, further.fields())
    result = results.blade_result(analysis, beam_stresses(scaling))
    casting = casting_of(case, result, load_cases, shown.solution.nodes, fields)
    if all(check.status != "fail" for check in checks):
        note_weld_repairs(sheet.notices, casting, analysis.goals.fatigue.decides)
    radius = root.assumed_radius if root and not case.as_drawn.unmeasured else None
    added = {
        "casting": casting,
        "assumed_fillet_radius_m": radius,
        "assumed_fillet_mass_kg": results.assumed_fillet_mass(case, radius),
        "model_checks": of_the_model,
    }
    return BladeOutcome(
        checks=checks + further.checks,
        loads=loading.loads.model_copy(update={"qsmax_knm": Qsmax, "qsmax_is_lower_bound": False}),
        load_cases=load_cases | further.load_cases(),
        result=result.model_copy(update=added),
        meshes=further.with_peaks(results.mesh_steps(shown)),
        ice_classes=ice_classes(analysis, outer, root, checks),
        fields=fields,
        service=further.service_result(sheet.notices),
    )


def _root_of(analysis: RuleAnalysis, workspace: Workspace) -> Root | None:
    """Returns the root for a separate assessment, unless the analysis includes it already."""
    if analysis.solution.includes_root:
        return None
    if analysis.model.kind == "block":
        return Root(analysis, workspace)
    try:
        return Root(analyse_sections(analysis.goals, workspace), workspace)
    except (AnalysisError, MemoryError) as error:  # the solid's own results still hold
        return Root(analysis, workspace, obstacle=str(error) or "out of memory")

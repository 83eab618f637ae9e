"""Everything that is checked on the blade itself."""

from dataclasses import dataclass, field
from typing import Any

from bladefem.case.model import PropellerCase
from bladefem.checks import blade_results as results
from bladefem.checks.beam_formula import beam_check, beam_stresses
from bladefem.checks.blade_analysis import Progress, analyse_blade
from bladefem.checks.blade_criteria import unresolved_checks
from bladefem.checks.blade_edges import edge_check
from bladefem.checks.fatigue_criterion import fatigue_check
from bladefem.checks.ice_classes import ice_classes
from bladefem.checks.loads import Loading
from bladefem.checks.records import Check, Fields
from bladefem.checks.sharing import SharedSolutions
from bladefem.checks.static_criterion import static_check, what_if_checks
from bladefem.checks.stressing import Stressing
from bladefem.errors import AnalysisError
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True)
class Outcome:
    checks: list[Check]
    records: dict[str, Any] = field(default_factory=dict)  # fields of Findings
    fields: Fields | None = None


def check_blade(
    sheet: Worksheet,
    case: PropellerCase,
    loading: Loading,
    progress: Progress,
    shared: SharedSolutions | None,
) -> Outcome:
    stressing = Stressing(case, loading)
    try:
        analysis = analyse_blade(stressing, progress, shared)
    except (AnalysisError, MemoryError) as error:
        reason = str(error) if isinstance(error, AnalysisError) else "out of memory"
        sheet.warnings.append(f"the analysis could not be completed: {reason}")
        return Outcome(unresolved_checks(reason))

    load_cases = results.load_case_results(sheet, analysis)
    sheet.topic = "Ice loads on the blade"
    sheet.uses("spindle-torque")
    torques = [loading.loads.qsmax_knm or 0, *(c.spindle_torque_knm for c in load_cases.values())]
    Qsmax = sheet.take(
        "5.3.7", "Qsmax", max(torques), "kNm", "greatest of the load cases and Eq. 13"
    )
    records = {
        "loads": loading.loads.model_copy(
            update={"qsmax_knm": Qsmax, "qsmax_is_lower_bound": False}
        ),
        "load_cases": load_cases,
        "blade": results.blade_result(analysis, beam_stresses(stressing)),
        "meshes": results.mesh_steps(analysis),
    }
    checks = [check(sheet, analysis) for check in (static_check, fatigue_check, beam_check)]
    checks += [edge_check(sheet, case), *what_if_checks(analysis)]
    records["ice_classes"] = ice_classes(analysis, checks)
    return Outcome(checks, records, results.fields(analysis))

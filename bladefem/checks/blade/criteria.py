"""What the blade's static and fatigue checks share."""

from bladefem.checks.blade.analysis import BladeAnalysis
from bladefem.checks.blade.results import describe, place_of
from bladefem.results.check import Check, Status
from bladefem.rules.formula import Worksheet

STATIC = {"id": "blade.static", "title": "Blade, static", "clause": "6.3.2"}
FATIGUE = {"id": "blade.fatigue", "title": "Blade, fatigue", "clause": "6.3.3"}


def unresolved_checks(reason: str) -> list[Check]:
    return [
        Check.model_validate({**c, "status": "unresolved", "note": reason})
        for c in (STATIC, FATIGUE)
    ]


def safety_check(
    sheet: Worksheet,
    names: dict[str, str],
    status: Status,
    limit: float,
    analysis: BladeAnalysis,
    column: int,
    note: str,
    details: dict[str, float | str],
    marginal: bool,
) -> Check:
    """From the sheet's last figure, which is the safety factor."""
    safety, error = sheet.figures[-1], 100 * float(analysis.estimate.errors[column])
    if marginal:
        sheet.warnings.append(
            f"{names['id']} is marginal: its utilisation of {limit / safety.value:.3f} is within "
            f"its own error ({error:.2f} %) of the limit"
        )
    return Check(
        id=names["id"],
        title=names["title"],
        clause=names["clause"],
        status=status,
        value=safety.value,
        limit=limit,
        utilisation=limit / safety.value,
        equation=str(safety),
        note=note,
        error_pct=error,
        marginal=marginal,
        details=details,
    )


def unsettled_warning(what: str, analysis: BladeAnalysis, column: int) -> str:
    settings = analysis.goals.stressing.case.inputs.mesh
    remedy = "use more elements" if settings.fixed_cells else "raise mesh.max_unknowns"
    return (
        f"{what} did not settle ({describe(place_of(analysis, column))}): its error is "
        f"{100 * analysis.estimate.errors[column]:.2f} %, over the tolerance of "
        f"{settings.tolerance_pct:g} %; look at the blade there, or {remedy}"
    )

"""The parts that all checks of the blade's stresses share."""

from dataclasses import dataclass

from bladefem.case.model import Case
from bladefem.checks.blade.peak import Peak
from bladefem.results.check import Check, Status
from bladefem.results.figure import Figure
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True)
class Criterion:
    id: str
    title: str
    clause: str

    def check(self, status: Status, note: str) -> Check:
        """Makes a check that has no figure."""
        return Check(id=self.id, title=self.title, clause=self.clause, status=status, note=note)

    def by_safety(
        self,
        status: Status,
        note: str,
        safety: Figure,
        limit: float,
        details: dict[str, float | str],
    ) -> Check:
        return Check(
            id=self.id,
            title=self.title,
            clause=self.clause,
            status=status,
            value=safety.value,
            limit=limit,
            utilisation=limit / safety.value,
            equation=str(safety),
            note=note,
            details=details,
        )


STATIC = Criterion("blade.static", "Blade, static", "6.3.2")
FATIGUE = Criterion("blade.fatigue", "Blade, fatigue", "6.3.3")


def unresolved_checks(reason: str) -> list[Check]:
    return [criterion.check("unresolved", reason) for criterion in (STATIC, FATIGUE)]


def with_error(sheet: Worksheet, check: Check, error: float, marginal: bool) -> Check:
    """Adds the error, a fraction of the utilisation, and warns if the check is marginal."""
    if marginal:
        sheet.warnings.append(
            f"{check.id} is marginal: its utilisation of {check.utilisation:.3f} is within "
            f"its own error ({100 * error:.2f} %) of the limit"
        )
    return check.model_copy(update={"error_pct": 100 * float(error), "marginal": marginal})


def unsettled_warning(what: str, peak: Peak, case: Case) -> str:
    settings = case.inputs.mesh
    remedy = "use more elements" if settings.fixed_cells else "raise mesh.max_unknowns"
    return (
        f"{what} did not settle ({peak.place}): its error is "
        f"{100 * peak.error:.2f} %, over the tolerance of "
        f"{settings.tolerance_pct:g} %; look at the blade there, or {remedy}"
    )

"""Turns the last figure on a worksheet into a check."""

from dataclasses import dataclass, replace
from typing import Any

from bladefem.results.check import Check, not_checked
from bladefem.results.figure import figure
from bladefem.rules.formula import Worksheet


@dataclass(frozen=True)
class Judge:
    """Makes the checks of one part. Each is `id.aspect`, titled "title, aspect"."""

    sheet: Worksheet
    id: str
    title: str

    def begin(self, key: str, title: str) -> "Judge":
        """A part within this one; the figures that follow go under its title."""
        self.sheet.topic = title
        return replace(self, id=f"{self.id}.{key}".lstrip("."), title=title)

    def at_least(self, aspect: str, actual: float, note: str = "", **details: Any) -> Check:
        """The last figure is what the rule requires."""
        required = self.sheet.figures[-1].value
        return self._check(aspect, actual, required, required / actual, note, details)

    def at_least_if(self, aspect: str, actual: float | None, key: str) -> Check:
        """As `at_least`; without the actual value, it says what is required."""
        if actual:
            return self.at_least(aspect, actual)
        last = self.sheet.figures[-1]
        required = f"{figure(last.value, 4)} {last.unit}".strip()
        check = self.not_checked(aspect, last.clause, f"{required} is required; state {key}")
        return check.model_copy(update={"limit": last.value, "unit": last.unit})

    def at_most(self, aspect: str, limit: float, note: str = "", **details: Any) -> Check:
        """The last figure is what the part has to bear."""
        value = self.sheet.figures[-1].value
        return self._check(aspect, value, limit, value / limit, note, details)

    def not_checked(self, aspect: str, clause: str, why: str) -> Check:
        return not_checked(**self._names(aspect), clause=clause, why=why)

    def without_figure(self, aspect: str, clause: str, status: str, why: str) -> Check:
        return Check.model_validate(
            self._names(aspect) | {"clause": clause, "status": status, "note": why}
        )

    def beside(self, check: Check, utilisation: float, reading: str) -> Check:
        """Show another reading of the rule with a check, and warn if it would decide otherwise."""
        if (utilisation <= 1) != ((check.utilisation or 0) <= 1):
            verdict = "pass" if utilisation <= 1 else "fail"
            self.sheet.warnings.append(
                f"{check.title} would {verdict} {reading}, at a utilisation of {utilisation:.2f}"
            )
        note = f"{check.note}; " * bool(check.note) + f"{utilisation:.2f} {reading}"
        details = check.details | {f"utilisation {reading}": utilisation}
        return check.model_copy(update={"note": note, "details": details})

    def _names(self, aspect: str) -> dict[str, str]:
        if not aspect:
            return {"id": self.id, "title": self.title}
        return {"id": f"{self.id}.{aspect.replace(' ', '_')}", "title": f"{self.title}, {aspect}"}

    def _check(
        self,
        aspect: str,
        value: float,
        limit: float,
        utilisation: float,
        note: str,
        details: dict[str, Any],
    ) -> Check:
        last, names = self.sheet.figures[-1], self._names(aspect)
        return Check(
            id=names["id"],
            title=names["title"],
            clause=last.clause,
            status="pass" if utilisation <= 1 else "fail",
            value=value,
            limit=limit,
            unit=last.unit,
            utilisation=utilisation,
            equation=str(last),
            note=note,
            capacity=details.pop("capacity", None),
            details=details,
        )


def as_info(check: Check, why: str) -> Check:
    note = "; ".join(filter(None, [why, check.note]))
    return check.model_copy(update={"status": "info", "note": note})

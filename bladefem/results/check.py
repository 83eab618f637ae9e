"""The record of one check, and the verdict that follows from many."""

import math
from typing import Literal

from bladefem.results.record import Record

Status = Literal["pass", "fail", "unresolved", "not_checked", "not_required", "info"]
Verdict = Literal["pass", "fail", "incomplete"]
DECIDING = ("pass", "fail", "unresolved")


class Spectra(Record):
    """A part's stress blocks, and the S-N curve that they were summed against."""

    stress_mpa: list[float]
    cycles: list[float]
    curve_mpa: list[float]
    curve_cycles: list[float]


class DataTable(Record):
    """Figures that are handed on to another calculation."""

    id: str
    title: str
    note: str
    columns: dict[str, list[float]]


class Check(Record):
    """One criterion. A utilisation of 1.0 is the limit."""

    id: str
    title: str
    clause: str
    status: Status
    value: float | None = None
    limit: float | None = None
    unit: str = ""
    utilisation: float | None = None
    equation: str = ""  # with the numbers put in
    note: str = ""
    remedy: str = ""  # what would make a failing check pass, all else being as it is
    error_pct: float | None = None
    marginal: bool = False
    is_bound: bool = False  # the true utilisation is at most the one given
    is_given: bool = False  # the case gives the figure, and bladefem does not calculate it
    details: dict[str, float | str] = {}
    capacity: float | None = None  # the load at which the part yields, over the blade's
    spectra: Spectra | None = None

    @property
    def subject(self) -> str:
        return self.id.partition(".")[0]


def not_checked(id: str, title: str, clause: str, why: str) -> Check:
    return Check(id=id, title=title, clause=clause, status="not_checked", note=why)


def utilisation_of(utilisation: float | None) -> str:
    """Formats a utilisation with enough digits to show on which side of the limit it lies."""
    if utilisation is None:
        return ""
    if utilisation == 1:
        return "1.00"
    digits = next((n for n in (2, 3, 4) if abs(utilisation - 1) >= 10**-n), 5)
    return f"{utilisation:.{digits}f}"


def verdict_of(checks: list[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if "pass" in statuses and "unresolved" not in statuses else "incomplete"


def governing_of(checks: list[Check]) -> str | None:
    """The check that decides the verdict: the worst status, then the highest utilisation."""
    deciding = [check for check in checks if check.status in DECIDING]
    rank = {"pass": 0, "unresolved": 1, "fail": 2}
    worst = max(deciding, key=lambda c: (rank[c.status], _weakness(c)), default=None)
    return worst.id if worst else None


def _weakness(check: Check) -> float:
    """The utilisation used to rank a check, lowered if it says nothing about the weakest part."""
    if check.is_bound and "r_R" not in check.details:
        return 0  # a bound that names no place
    if check.status == "pass" and math.isclose(check.utilisation or 0, 1, rel_tol=1e-12):
        return -1  # only a count or a size that was copied from its requirement is met exactly
    return check.utilisation or 0

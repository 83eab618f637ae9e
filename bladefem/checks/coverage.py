"""Fits checks that were made by Rev.2's clauses to the case's own edition."""

from dataclasses import replace

from bladefem.checks.judge import as_info
from bladefem.results.check import Check
from bladefem.results.figure import Figure
from bladefem.rules.clauses import corrected
from bladefem.rules.edition import Edition
from bladefem.rules.formula import Worksheet


def covered_checks(sheet: Worksheet, edition: Edition, checks: list[Check]) -> list[Check]:
    sheet.uses(*edition.readings)
    return [_covered(sheet, edition, check) for check in checks]


def cited_figures(edition: Edition, figures: list[Figure]) -> list[Figure]:
    return [replace(figure, clause=edition.cite(figure.clause)) for figure in figures]


def _covered(sheet: Worksheet, edition: Edition, check: Check) -> Check:
    """What the edition does not ask for is shown by Rev.2's criterion, and decides nothing."""
    if edition.covers(check.id):
        return check.model_copy(update={"clause": edition.cite(check.clause)})
    if check.status == "fail":
        sheet.warnings.append(
            f"{check.title} has no criterion in this edition, but would fail by UR I3 Rev.2"
        )
    if check.clause[:1].isdigit():
        check = check.model_copy(update={"clause": f"UR I3 Rev.2 {corrected(check.clause)}"})
    if check.status == "not_checked":
        return check
    return as_info(check, "this edition has no criterion for it")

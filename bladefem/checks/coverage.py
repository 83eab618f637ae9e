"""Fits checks that were made by Rev.2's clauses to the case's own edition."""

from dataclasses import replace

from bladefem.results.check import Check, not_checked
from bladefem.results.figure import Figure
from bladefem.rules.edition import Edition
from bladefem.rules.formula import Worksheet

_REST = not_checked("other_machinery", "All but the propeller and shafts", "", "it is not built in")


def covered_checks(sheet: Worksheet, edition: Edition, checks: list[Check]) -> list[Check]:
    sheet.uses(*edition.readings)
    fitted = [_covered(sheet, edition, check) for check in checks]
    return fitted if edition.covers(_REST.id) else [*fitted, _REST]


def cited_figures(edition: Edition, figures: list[Figure]) -> list[Figure]:
    return [replace(figure, clause=edition.cite(figure.clause)) for figure in figures]


def _covered(sheet: Worksheet, edition: Edition, check: Check) -> Check:
    if edition.covers(check.id):
        return check.model_copy(update={"clause": edition.cite(check.clause)})
    why = "this edition gives no criterion for it"
    if check.utilisation is not None:
        why += f"; by UR I3 Rev.2's formula its utilisation is {check.utilisation:.2f}"
    if check.status == "fail":
        sheet.warnings.append(f"{check.title} is not checked here, but would fail by UR I3 Rev.2")
    clause = f"UR I3 Rev.2 {check.clause}" if check.clause[:1].isdigit() else check.clause
    listed = not_checked(check.id, check.title, clause, why)
    return listed.model_copy(update={"capacity": check.capacity})

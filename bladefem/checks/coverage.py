"""Adapts checks that were made under UR I3 Rev.2 to the edition that the case selects."""

from dataclasses import replace

from bladefem.checks.judge import for_guidance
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
    """Cites the edition's clause, or marks the check as guidance if the edition lacks it."""
    if edition.covers(check.id):
        return check.model_copy(update={"clause": edition.cite(check.clause)})
    if check.clause[:1].isdigit():
        check = check.model_copy(update={"clause": f"UR I3 Rev.2 {corrected(check.clause)}"})
    return for_guidance(sheet, check, "UR I3 Rev.2", "this edition has no criterion for it")

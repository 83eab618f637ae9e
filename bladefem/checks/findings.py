"""Gathers checks and their worksheet into one result."""

from collections.abc import Sequence
from typing import Any

from bladefem.case.model import Case, PropellerCase
from bladefem.checks.coverage import cited_figures, covered_checks
from bladefem.checks.records import (
    Check,
    Findings,
    geometry_of,
    governing_of,
    verdict_of,
)
from bladefem.checks.ship_systems import to_confirm
from bladefem.rules.formula import Worksheet
from bladefem.rules.readings import READINGS
from bladefem.version import VERSION


def findings_of(
    sheet: Worksheet,
    case: Case,
    checks: list[Check],
    records: dict[str, Any],
    also_confirm: Sequence[str] = (),
) -> Findings:
    edition = case.inputs.edition
    checks = covered_checks(sheet, edition, checks)
    return Findings(
        program_version=VERSION,
        name=case.name,
        edition=edition.title if case.inputs.rules else "",
        verdict=verdict_of(checks),
        governing=governing_of(checks),
        warnings=sheet.warnings,
        checks={check.id: check for check in checks},
        figures=cited_figures(edition, sheet.figures),
        to_confirm=[*(to_confirm(edition) if case.inputs.rules else []), *also_confirm],
        readings=[READINGS[key] for key in sheet.readings],
        inputs=case.document(),
        assumed=list(case.assumed),
        geometry=geometry_of(case.solid.blade)
        if isinstance(case, PropellerCase) and case.solid
        else None,
        inputs_sha256=case.fingerprint(),
        **records,
    )

"""One whole check of a case."""

from typing import Any

from bladefem.case.model import Case
from bladefem.checks.blade import check_blade
from bladefem.checks.blade_analysis import Progress
from bladefem.checks.coverage import cited_figures, covered_checks
from bladefem.checks.failure_analysis import FailureAnalysis, analyse_failure
from bladefem.checks.failure_results import failure_results, pyramid_loads, with_failure_fields
from bladefem.checks.loads import rule_loads
from bladefem.checks.machinery.run import check_machinery
from bladefem.checks.records import (
    Check,
    Fields,
    Findings,
    geometry_of,
    governing_of,
    verdict_of,
)
from bladefem.checks.sharing import SharedSolutions
from bladefem.checks.ship_systems import check_systems, to_confirm
from bladefem.rules.formula import Worksheet
from bladefem.rules.readings import READINGS
from bladefem.version import VERSION


def run_checks(
    case: Case,
    progress: Progress,
    shared: SharedSolutions | None = None,
    bent: FailureAnalysis | None = None,
) -> tuple[Findings, Fields | None]:
    case.blade_parts()
    sheet = Worksheet(warnings=list(case.warnings))
    loading = rule_loads(sheet, case)
    blade = check_blade(sheet, case, loading, progress, shared)
    records: dict[str, Any] = {"loads": loading.loads} | blade.records
    handed_on, checks, fields = dict(records), blade.checks, blade.fields
    if not bent and case.inputs.failure and case.inputs.failure.use_in_checks:
        progress("bending the blade until it fails")
        bent = analyse_failure(case, lambda done, total: None)
    if bent:
        fields = fields and with_failure_fields(fields, bent)
        failure, check = failure_results(sheet, case, bent, records["loads"], fields)
        records["failure"], handed_on["loads"] = failure, pyramid_loads(records["loads"], failure)
        checks = [*checks, check]
    if case.plant:
        progress("milling ice with the shaft line")
    machinery, more = check_machinery(sheet, case, loading, handed_on)
    checks = [*checks, *machinery, *check_systems(sheet, case.inputs)]
    return findings_of(sheet, case, checks, records | more), fields


def findings_of(
    sheet: Worksheet, case: Case, checks: list[Check], records: dict[str, Any]
) -> Findings:
    edition = case.inputs.edition
    checks = covered_checks(sheet, edition, checks)
    return Findings(
        program_version=VERSION,
        name=case.name,
        edition=edition.title,
        verdict=verdict_of(checks),
        governing=governing_of(checks),
        warnings=sheet.warnings,
        checks={check.id: check for check in checks},
        figures=cited_figures(edition, sheet.figures),
        to_confirm=to_confirm(edition),
        readings=[READINGS[key] for key in sheet.readings],
        inputs=case.inputs.model_dump(exclude_none=True),
        assumed=list(case.assumed),
        geometry=geometry_of(case.solid.blade) if case.solid else None,
        inputs_sha256=case.fingerprint(),
        **records,
    )

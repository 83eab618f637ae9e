"""One whole check of a case."""

from typing import Any

from bladefem.case.model import Case
from bladefem.checks.blade import check_blade
from bladefem.checks.blade_analysis import Progress
from bladefem.checks.loads import rule_loads
from bladefem.checks.records import (
    Check,
    Fields,
    Findings,
    geometry_of,
    governing_of,
    not_checked,
    verdict_of,
)
from bladefem.rules.edition import EDITIONS
from bladefem.rules.formula import Worksheet
from bladefem.rules.readings import READINGS
from bladefem.version import VERSION

_OTHER_PARTS = [
    not_checked("hub", "Blade bolts, hub and pitch mechanism", "6.4", "not computed by bladefem"),
    not_checked("shaftline", "Shaft line", "5.6.3, 6.5", "not computed by bladefem"),
]


def run_checks(case: Case, progress: Progress) -> tuple[Findings, Fields | None]:
    case.blade_parts()
    sheet = Worksheet(warnings=list(case.warnings))
    loading = rule_loads(sheet, case)
    blade = check_blade(sheet, case, loading, progress)
    records = {"loads": loading.loads} | blade.records
    return findings_of(sheet, case, blade.checks + _OTHER_PARTS, records), blade.fields


def findings_of(
    sheet: Worksheet, case: Case, checks: list[Check], records: dict[str, Any]
) -> Findings:
    return Findings(
        program_version=VERSION,
        name=case.name,
        edition=EDITIONS[case.inputs.rules.edition].title,
        verdict=verdict_of(checks),
        governing=governing_of(checks),
        warnings=sheet.warnings,
        checks={check.id: check for check in checks},
        figures=sheet.figures,
        readings=[READINGS[key] for key in sheet.readings],
        inputs=case.inputs.model_dump(exclude_none=True),
        assumed=list(case.assumed),
        geometry=geometry_of(case.solid.blade) if case.solid else None,
        inputs_sha256=case.fingerprint(),
        **records,
    )

"""The checks of the blade and of everything behind it."""

from typing import Any

from bladefem.case.model import Case, PropellerCase
from bladefem.checks.blade import Outcome, check_blade
from bladefem.checks.blade_analysis import Progress
from bladefem.checks.failure_analysis import FailureAnalysis, analyse_failure
from bladefem.checks.failure_results import failure_results, pyramid_loads, with_failure_fields
from bladefem.checks.loads import rule_loads
from bladefem.checks.machinery.run import check_machinery
from bladefem.checks.records import (
    not_checked,
)
from bladefem.checks.sharing import SharedSolutions
from bladefem.checks.ship_systems import check_systems
from bladefem.errors import InputError
from bladefem.rules.formula import Worksheet


def check_propeller(
    sheet: Worksheet,
    case: PropellerCase,
    progress: Progress,
    shared: SharedSolutions | None,
    bent: FailureAnalysis | None,
) -> Outcome:
    case.blade_parts()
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
    return Outcome(checks, records | more, fields)


def without_blade(sheet: Worksheet, case: Case) -> Outcome:
    """For a case that describes other things alone."""
    blade = not_checked("blade", "Blade, hub and shaft line", "6", "the case has no [blade]")
    if not isinstance(case, PropellerCase):
        return Outcome([blade])
    if case.inputs.hub or case.inputs.parts or case.inputs.shaftline:
        raise InputError(f"{case.path}: no [blade] table; the hub and the shaft line need one")
    loads = rule_loads(sheet, case).loads
    return Outcome([blade, *check_systems(sheet, case.inputs)], {"loads": loads})

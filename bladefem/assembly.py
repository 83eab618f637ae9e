"""Joins the propeller's side of a case and its steering side, which do not know each other."""

import difflib
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bladefem.case.loading import assumed_keys, propeller_case, read_document
from bladefem.case.messages import validated
from bladefem.case.model import Case
from bladefem.case.schema import Heading, Inputs
from bladefem.errors import InputError

if TYPE_CHECKING:
    from bladefem.checks.failure_analysis import FailureAnalysis
    from bladefem.checks.records import Fields, Findings
    from bladefem.checks.sharing import SharedSolutions

STEERING_TABLES = ("rudder", "nozzle", "steering_gear")


def load_case(path: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None) -> Case:
    """Read and validate a case file. `overrides` replace keys, as {"rules.ice_class": "PC5"}.

    Raises InputError, whose message names the file, the place and the cause.
    """
    path = Path(path)
    path = path / "case.toml" if os.path.isdir(path) else path
    document = read_document(path, overrides or {})
    tables = {key: document.pop(key) for key in STEERING_TABLES if key in document}
    for key in document.keys() - Inputs.model_fields.keys():
        if close := difflib.get_close_matches(key.lower(), STEERING_TABLES, 1, 0.75):
            raise InputError(f"{path}: {key}: unknown key; did you mean {close[0]}?")
    if not tables:
        return propeller_case(path, document)
    from bladefem.steering.run import completed
    from bladefem.steering.tables import Steering

    stated, propeller = validated(path, Steering, tables), document.get("propeller")
    has_loads = isinstance(propeller, dict) and "expanded_area_ratio" in propeller
    if has_loads or document.keys() & (Inputs.model_fields.keys() - Heading.model_fields.keys()):
        case: Case = propeller_case(path, document)
    else:
        heading = validated(path, Heading, document)
        case = Case(path, heading, tuple(assumed_keys(heading, heading)), ())
    steering = completed(stated, case)
    return replace(
        case, attached=steering, assumed=(*case.assumed, *assumed_keys(stated, steering))
    )


def run_checks(
    case: Case,
    progress: Callable[[str], None],
    shared: "SharedSolutions | None" = None,
    bent: "FailureAnalysis | None" = None,
) -> "tuple[Findings, Fields | None]":
    from bladefem.checks.findings import findings_of
    from bladefem.checks.propeller import check_propeller, without_blade
    from bladefem.checks.records import not_checked
    from bladefem.rules.formula import Worksheet

    sheet, confirm = Worksheet(warnings=list(case.warnings)), []
    if case.has_blade or not case.attached:
        found = check_propeller(sheet, case.of_propeller(), progress, shared, bent)
    else:
        found = without_blade(sheet, case)
    checks, records = list(found.checks), dict(found.records)
    if case.attached:
        from bladefem.steering.run import TO_CONFIRM, check_steering
        from bladefem.steering.tables import Steering

        assert isinstance(case.attached, Steering)
        more, steering = check_steering(sheet, case.attached, case)
        checks, records = checks + more, records | steering
        confirm += TO_CONFIRM * ("rudder" in records)
    if "rudder" not in records:
        title = "Rudder and steering gear"
        checks.append(not_checked("steering", title, "13", "the case has no [rudder]"))
    return findings_of(sheet, case, checks, records, confirm), found.fields

"""Fits the steering tables to their case, and checks all that they describe."""

from typing import Any

from bladefem.case.model import Case
from bladefem.checks.records import Check, not_checked
from bladefem.errors import InputError
from bladefem.rules.formula import Worksheet
from bladefem.steering.gear import check_gear
from bladefem.steering.nozzle import check_nozzle
from bladefem.steering.rudder import check_rudder
from bladefem.steering.tables import Steering, SteeringGear

NOTICE = (
    "the rudder and the nozzle follow PRS 110/P, which was written for bulk carriers, lapsed in "
    "2016 and gives no ice loads"
)
TO_CONFIRM = [
    "The rudder's weight is carried, it cannot lift, and its stock is sealed (PRS 1.2).",
    "Coupling bolts are fitted and secured, with two ahead of the stock (PRS 4.1).",
    "The welds of the trunk, the plating, the horn and the flanges are as PRS 3.4, 5.2, 5.3, 9.2 "
    "and 10 draw them.",
]


def completed(steering: Steering, case: Case) -> Steering:
    """With the defaults that come from the rest of the case."""
    inputs, rudder, nozzle = case.inputs, steering.rudder, steering.nozzle
    if nozzle and not (inputs.propeller and inputs.drive.power_kw):
        raise InputError(f"{case.path}: [nozzle] needs [propeller] and drive.power_kw")
    if steering.steering_gear and not inputs.rules:
        raise InputError(f"{case.path}: [steering_gear] needs rules.ice_class")
    if nozzle and inputs.propeller:
        if (nozzle.inner_diameter_m or 99) < inputs.propeller.diameter_m:
            raise InputError(f"{case.path}: nozzle.inner_diameter_m is below the propeller's")
        if rudder and not nozzle.speed_knots:
            nozzle = nozzle.model_copy(update={"speed_knots": rudder.speed_ahead_knots})
    if rudder and not rudder.location:
        ducted = nozzle or (inputs.propeller and inputs.propeller.ducted)
        rudder = rudder.model_copy(update={"location": "behind-nozzle" if ducted else "in-jet"})
    return steering.model_copy(update={"rudder": rudder, "nozzle": nozzle})


def check_steering(
    sheet: Worksheet, steering: Steering, case: Case
) -> tuple[list[Check], dict[str, Any]]:
    """The checks, and records for the result."""
    inputs, rudder = case.inputs, steering.rudder
    checks: list[Check] = []
    records: dict[str, Any] = {}
    sheet.warnings.append(NOTICE)
    sheet.uses("prs")
    if steering.nozzle and inputs.propeller and inputs.drive.power_kw:
        if not inputs.propeller.ducted:
            sheet.warnings.append("the case has a [nozzle], but propeller.ducted is false")
        checks, records["nozzle"] = check_nozzle(
            sheet, steering.nozzle, inputs.drive.power_kw, inputs.propeller.diameter_m
        )
    if not rudder:
        return checks, records
    more, records["rudder"] = check_rudder(sheet, rudder)
    checks += more
    if inputs.rules and inputs.edition.covers("steering_gear"):
        ice = inputs.edition.classes[inputs.rules.ice_class]
        gear = steering.steering_gear or SteeringGear()
        more, records["steering_gear"] = check_gear(sheet, gear, rudder, inputs.rules, ice)
    else:
        more = [not_checked("steering_gear", "Steering gear", "13", "it needs rules.ice_class")]
    return checks + more, records

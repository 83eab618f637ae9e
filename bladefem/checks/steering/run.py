"""Checks the rudder, the nozzle and the steering gear, as far as a case describes them."""

from dataclasses import dataclass, field

from bladefem.case.model import Case
from bladefem.case.schema import Inputs
from bladefem.case.tables.steering.gear import SteeringGear
from bladefem.case.tables.steering.rudder import Rudder
from bladefem.checks.steering.gear import check_gear
from bladefem.checks.steering.nozzle import check_nozzle
from bladefem.checks.steering.rudder import check_rudder
from bladefem.results.check import Check, not_checked
from bladefem.results.steering import NozzleResult, RudderResult, SteeringGearResult
from bladefem.rules.formula import Worksheet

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


@dataclass(frozen=True)
class SteeringOutcome:
    checks: list[Check]
    nozzle: NozzleResult | None = None
    rudder: RudderResult | None = None
    gear: SteeringGearResult | None = None
    to_confirm: list[str] = field(default_factory=list)


def check_steering(sheet: Worksheet, case: Case) -> SteeringOutcome:
    inputs = case.inputs
    if inputs.has_steering:
        sheet.warnings.append(NOTICE)
        sheet.uses("prs")
    checks, nozzle = _nozzle(sheet, inputs)
    if not inputs.rudder:
        title = "Rudder and steering gear"
        checks.append(not_checked("steering", title, "13", "the case has no [rudder]"))
        return SteeringOutcome(checks, nozzle)
    of_rudder, rudder = check_rudder(sheet, inputs.rudder)
    of_gear, gear = _gear(sheet, inputs, inputs.rudder)
    return SteeringOutcome(checks + of_rudder + of_gear, nozzle, rudder, gear, TO_CONFIRM)


def _nozzle(sheet: Worksheet, inputs: Inputs) -> tuple[list[Check], NozzleResult | None]:
    if not (inputs.nozzle and inputs.propeller and inputs.drive.power_kw):
        return [], None
    if not inputs.propeller.ducted:
        sheet.warnings.append("the case has a [nozzle], but propeller.ducted is false")
    return check_nozzle(sheet, inputs.nozzle, inputs.drive.power_kw, inputs.propeller.diameter_m)


def _gear(
    sheet: Worksheet, inputs: Inputs, rudder: Rudder
) -> tuple[list[Check], SteeringGearResult | None]:
    if not (inputs.rules and inputs.edition.covers("steering_gear")):
        why = "it needs rules.ice_class"
        return [not_checked("steering_gear", "Steering gear", "13", why)], None
    ice = inputs.edition.classes[inputs.rules.ice_class]
    return check_gear(sheet, inputs.steering_gear or SteeringGear(), rudder, inputs.rules, ice)

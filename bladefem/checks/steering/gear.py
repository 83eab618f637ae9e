"""The rudder's actuator in ice (UR I3 13.2 to 13.4)."""

from bladefem.case.tables.rules import Rules
from bladefem.case.tables.steering.gear import SteeringGear
from bladefem.case.tables.steering.rudder import Rudder
from bladefem.checks.judging import Judge
from bladefem.checks.steering.loads import running_loads
from bladefem.results.check import Check
from bladefem.results.steering import SteeringGearResult
from bladefem.rules.edition import IceClass
from bladefem.rules.formula import Worksheet
from bladefem.rules.steering import loads as rule


def check_gear(
    sheet: Worksheet, gear: SteeringGear, rudder: Rudder, rules: Rules, ice: IceClass
) -> tuple[list[Check], SteeringGearResult]:
    judge = Judge(sheet, "", "").begin("steering_gear", "Steering gear")
    factor, speed, fast_speed = ice.steering
    torque = (
        max(way.torque for way in running_loads(Worksheet(), rudder, rule.HOLDING_KNOTS)) / 1000
    )
    sheet.take("13.2.1", "Q", torque, "kNm", "in open water, at no more than 18 knots")
    holding = sheet.work(rule.holding_torque, factor, torque)
    checks = [
        judge.at_least_if("holding torque", holding, gear.holding_torque_knm, "holding_torque_knm")
    ]
    pressure = None
    if gear.holding_pressure_mpa:
        pressure = sheet.work(rule.actuator_pressure, gear.holding_pressure_mpa)
        checks.append(
            judge.at_least_if("pressure", pressure, gear.design_pressure_mpa, "design_pressure_mpa")
        )
    else:
        checks.append(judge.not_checked("pressure", "13.2.2", "it needs holding_pressure_mpa"))
    required = sheet.enter("13.3, Table 17", "turning speed", speed, "°/s")
    checks.append(
        judge.at_least_if("relief", required, gear.relief_speed_deg_s, "relief_speed_deg_s")
    )
    if rules.icebreaker:
        required = sheet.enter("13.4, Table 18", "turning speed", fast_speed, "°/s")
        checks.append(
            judge.at_least_if(
                "fast relief", required, gear.fast_relief_speed_deg_s, "fast_relief_speed_deg_s"
            )
        )
    return checks, SteeringGearResult(
        holding_torque_knm=holding.value,
        design_pressure_mpa=pressure.value if pressure else None,
        relief_speed_deg_s=speed,
        fast_relief_speed_deg_s=fast_speed if rules.icebreaker else None,
    )

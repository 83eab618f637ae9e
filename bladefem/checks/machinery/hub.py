"""Blade bolts, dowel pins and the servo (6.4), and the list of the hub's checks."""

from collections.abc import Iterator

from bladefem.case.tables.base import Table
from bladefem.case.tables.machinery.hub import (
    BladeBearing,
    BladeBolts,
    CrankPin,
    HubTable,
    Pins,
    RetainingWall,
    Rod,
    Servo,
    SlideBlock,
)
from bladefem.checks.judging import Judge
from bladefem.checks.machinery import mechanism
from bladefem.checks.machinery.hub_loads import HubLoads
from bladefem.checks.machinery.mechanism import Crank
from bladefem.errors import InputError
from bladefem.results.blade import BladeResult
from bladefem.results.check import Check
from bladefem.rules.machinery import hub as rule

_PARTS = {
    "bolts": ("Blade bolts", "6.4.2"),
    "dowel_pins": ("Dowel pins", "6.4.3"),
    "bearing": ("Blade bearing", "6.4.1"),
    "crank_pin": ("Crank pin", "6.4.3"),
    "slide_block": ("Slide block", "6.4.3"),
    "retaining_wall": ("Retaining wall", "6.4.3"),
    "rod": ("Push-pull rod", "6.4.3"),
    "servo": ("Servo pressure", "6.4.4"),
}
_OF_ANY_HUB = ("bolts", "dowel_pins")


def check_hub(hub: Judge, table: HubTable, loads: HubLoads) -> Iterator[Check]:
    for key, (title, clause) in _PARTS.items():
        judge = hub.begin(key, title)
        part = getattr(table, key)
        if part is None:
            if loads.p.controllable or key in _OF_ANY_HUB:
                yield judge.not_checked("", clause, f"the case has no [hub.{key}]")
        elif isinstance(part, BladeBolts):
            yield _bolts(judge, part, loads)
        elif loads.blade is None:
            yield judge.without_figure("", clause, "unresolved", "it needs the blade's analysis")
        else:
            yield from _of_part(judge, part, table, loads, loads.blade)


def _of_part(
    judge: Judge, part: Table, table: HubTable, loads: HubLoads, blade: BladeResult
) -> Iterator[Check]:
    pin, block = table.crank_pin, table.slide_block
    crank = None
    if table.crank_radius_m:
        crank = Crank(table.crank_radius_m, table.steady_spindle_torque_knm or 0)
    match part:
        case Pins():
            yield _dowel_pins(judge, part, loads)
        case BladeBearing():
            yield from mechanism.check_bearing(judge, part, loads, blade)
        case CrankPin() if crank:
            yield _actuating_pin(judge, part, crank, loads)
            yield from mechanism.check_crank_pin(judge, part, crank, loads)
        case SlideBlock() if crank and pin:
            yield mechanism.check_slide_block(judge, part, pin, crank, loads)
        case RetainingWall() if crank and pin and block:
            yield from mechanism.check_retaining_wall(judge, part, block, pin, crank, loads)
        case Rod() if crank:
            yield from mechanism.check_rod(judge, part, crank, loads)
        case Servo() if crank:
            yield _servo(judge, part, crank, loads)
        case _:
            raise InputError(f"[{judge.id}] needs crank_radius_m, and the parts that load it")


def _bolts(judge: Judge, bolts: BladeBolts, loads: HubLoads) -> Check:
    sheet, p = judge.sheet, loads.p
    # Eq. 54 puts the bolts' plane on the hub's surface; a deeper plane has a longer arm.
    d = min(p.d, 2 * (bolts.plane_radius_m or p.d))
    sheet(rule.bolt_moment, loads.Fex, p.D, d / 2)
    sizes = (bolts.alpha, bolts.yield_mpa, bolts.count, bolts.pitch_circle_m)
    required = sheet.work(rule.blade_bolt_diameter, loads.Fex, p.D, d, *sizes)
    return judge.at_least(
        "", required, bolts.diameter_mm, capacity=(bolts.diameter_mm / required.value) ** 2
    )


def _dowel_pins(judge: Judge, pins: Pins, loads: HubLoads) -> Check:
    sizes = (pins.pitch_circle_m, pins.count, pins.yield_mpa)
    Qs, other = loads.design_spindle_torques(judge.sheet)
    required = judge.sheet.work(rule.dowel_diameter, Qs, *sizes)
    capacity = (pins.diameter_mm / rule.dowel_diameter(loads.Qsex, *sizes)) ** 2
    check = judge.at_least("", required, pins.diameter_mm, capacity=capacity)
    utilisation = rule.dowel_diameter(other, *sizes) / pins.diameter_mm
    return judge.beside(check, utilisation, "with the factors of Eq. 56 swapped")


def _actuating_pin(judge: Judge, pin: CrankPin, crank: Crank, loads: HubLoads) -> Check:
    sheet = judge.sheet
    sheet.uses("actuating-pin")
    Qs, other = loads.design_spindle_torques(sheet)
    F = sheet(rule.pin_force, Qs, crank.radius_m)
    arm = loads.p.edition.parts.pin_arm
    stress = sheet.work(rule.pin_stress, F, arm * pin.height_mm, pin.diameter_mm)
    check = judge.at_most("rule stress", stress, pin.yield_mpa)
    check = judge.beside(
        check, stress.value * other / Qs / pin.yield_mpa, "with the factors of Eq. 56 swapped"
    )
    other_arm, words = (0.5, "with the arm h/2") if arm == 1 else (1, "with the arm h")
    other_stress = rule.pin_stress(F, other_arm * pin.height_mm, pin.diameter_mm)
    return judge.beside(check, other_stress / pin.yield_mpa, words)


def _servo(judge: Judge, servo: Servo, crank: Crank, loads: HubLoads) -> Check:
    torque = loads.Qsmax if servo.protected else max(loads.Qsmax, loads.Qsex)
    force = judge.sheet(rule.pin_force, torque, crank.radius_m)
    piston = (servo.piston_diameter_mm, servo.rod_diameter_mm)
    required = judge.sheet.work(rule.servo_pressure, force, *piston, servo.relief_pressure_mpa)
    at_failure = rule.servo_pressure(rule.pin_force(loads.Qsex, crank.radius_m), *piston, 0)
    capacity = None if servo.protected else servo.design_pressure_mpa / at_failure
    return judge.at_least("", required, servo.design_pressure_mpa, capacity=capacity)

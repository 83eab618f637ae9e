"""Every part of the rudder that a case describes, and those that it does not."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from bladefem.case.tables.steering.rudder import Rudder
from bladefem.checks.judging import Judge
from bladefem.checks.steering import body, couplings, stock, supports
from bladefem.checks.steering.stock import Duty
from bladefem.results.check import Check
from bladefem.results.steering import RudderResult
from bladefem.rules.formula import Worksheet

_PARTS: dict[str, tuple[str, str, Callable[[Judge, Any, Duty], Iterator[Check]]]] = {
    "trunk": ("Rudder trunk", "3.4", stock.check_trunk),
    "flange": ("Rudder flange", "4.2, 4.3", couplings.check_flange),
    "cone": ("Rudder cone", "4.4, 4.5", couplings.check_cone),
    "body": ("Rudder body", "5.1", body.check_body),
    "plating": ("Rudder plating", "5.2", body.check_plating),
    "housing": ("Stock housing", "5.3", body.check_housing),
    "pintle": ("Pintle", "5.5", couplings.check_pintle),
    "pintle_bearing": ("Pintle bearing", "5.4", partial(supports.check_bearing, "pintle")),
    "neck_bearing": ("Neck bearing", "5.4", partial(supports.check_bearing, "neck")),
    "upper_bearing": ("Upper bearing", "5.4", partial(supports.check_bearing, "upper")),
    "sole_piece": ("Sole piece", "9.1", supports.check_sole_piece),
    "horn": ("Rudder horn", "9.2, 9.3", supports.check_horn),
}


def check_rudder(sheet: Worksheet, rudder: Rudder) -> tuple[list[Check], RudderResult]:
    duty, whole = stock.duty_of(sheet, rudder), Judge(sheet, "rudder", "")
    checks = [*stock.check_stock(whole.begin("stock", "Rudder stock"), duty)]
    checks += stock.check_stops(whole.begin("stops", "Rudder stops"), duty)
    for key, (title, clause, check) in _PARTS.items():
        judge = whole.begin(key, title)
        if table := getattr(rudder, key):
            checks += check(judge, table, duty)
        elif _could_have(rudder, key):
            checks.append(judge.not_checked("", f"PRS {clause}", f"the case has no [rudder.{key}]"))
    (ahead, astern), held = duty.running, duty.held
    return checks, RudderResult(
        force_kn=duty.force / 1000,
        torque_knm=max(ahead.torque, astern.torque) / 1000,
        force_ahead_kn=ahead.force / 1000,
        force_astern_kn=astern.force / 1000,
        torque_ahead_knm=ahead.torque / 1000,
        torque_astern_knm=astern.torque / 1000,
        stock_diameter_mm=duty.Dt,
        neck_diameter_mm=duty.D1 if held else None,
        yield_moment_knm=duty.QF / 1000,
        stock_moment_knm=held.stock_moment / 1000 if held else None,
        body_moment_knm=held.body_moment / 1000 if held else None,
        support_forces_kn={
            k: abs(getattr(held, k)) / 1000 for k in ("pintle", "neck", "upper") if held
        },
    )


def _could_have(rudder: Rudder, key: str) -> bool:
    if key in ("flange", "cone"):
        return not (rudder.flange or rudder.cone)
    if not (support := rudder.support):
        return True
    if key.startswith("pintle"):
        return support.pintle_m is not None
    return support.kind == "trunk" if key == "trunk" else key not in ("sole_piece", "horn")

"""The unit's natural frequencies against first blade order."""

from collections.abc import Iterator

from bladefem.case.tables.thruster import Thruster
from bladefem.checks.judging import Judge, as_info
from bladefem.results.check import Check
from bladefem.rules.formula import Worksheet
from bladefem.rules.propulsor import Propulsor
from bladefem.rules.thruster import strength as rule

_NEAR = 0.9  # a utilisation; an estimated frequency is seldom better than 10 %


def blade_order_range(sheet: Worksheet, table: Thruster, p: Propulsor) -> tuple[float, float]:
    """In Hz, from half to full power."""
    sheet.topic = "Thruster: blade order"
    if rpm := table.half_power_speed_rpm:
        slowest = sheet.take(rule.VIBRATION, "n50", rpm / 60, "rev/s", "stated")
        if not p.controllable and slowest > 1.01 * rule.half_power_speed(p.nn):
            sheet.warnings.append(
                "thruster.half_power_speed_rpm is too high for a fixed-pitch propeller; "
                "0.794 of full speed is used"
            )
            slowest = sheet(rule.half_power_speed, p.nn)
    else:
        sheet.uses("thruster-vibration")
        slowest = sheet(rule.half_power_speed, p.nn)
    return sheet(rule.blade_frequency, p.Z, slowest), sheet(rule.blade_frequency, p.Z, p.nn)


def check_vibration(judge: Judge, table: Thruster, band: tuple[float, float]) -> Iterator[Check]:
    modes = {"longitudinal": table.longitudinal_hz, "transverse": table.transverse_hz}
    if not (any(modes.values()) or table.withstands_resonance):
        why = "state thruster.longitudinal_hz and transverse_hz"
        yield judge.not_checked("", rule.VIBRATION, why)
        return
    for direction, frequencies in modes.items():
        if frequencies:
            checks = [_mode(judge, direction, f, band) for f in frequencies]
            check = max(checks, key=lambda c: (c.status == "fail", c.utilisation))
        else:
            check = judge.lacking(direction, rule.VIBRATION, f"thruster.{direction}_hz")
        if check.status == "fail" and table.withstands_resonance:
            judge.sheet.warnings.append(
                f"{check.title} resonates; the verdict relies on thruster.withstands_resonance"
            )
            check = as_info(check, "the case states that the structure withstands it")
        elif check.status == "pass" and (check.utilisation or 0) > _NEAR:
            judge.sheet.warnings.append(f"{check.title} is within 10 % of blade order")
        yield check


def _mode(judge: Judge, direction: str, f: float, band: tuple[float, float]) -> Check:
    """Held against the nearer end of the band."""
    low, high = band
    note = f"a mode at {f:g} Hz; blade order is {low:.4g} to {high:.4g} Hz"
    sheet = Worksheet()
    if f / low < high / f:
        found = sheet.enter(rule.VIBRATION, "f", f, "Hz", "stated")
        check = judge.at_most(direction, found, low, note)
    else:
        required = sheet.enter(rule.VIBRATION, "f", high, "Hz", "blade order at full speed")
        check = judge.at_least(direction, required, f, note)
    # The band's very ends resonate too, and at constant speed they are all of it.
    inside = low * (1 - 1e-9) <= f <= high * (1 + 1e-9)
    return check.model_copy(update={"status": "fail"}) if inside else check

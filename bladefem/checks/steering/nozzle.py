"""The propeller nozzle (8)."""

from bladefem.case.tables.steering.nozzle import Nozzle
from bladefem.checks.judging import Judge
from bladefem.results.check import Check, not_checked
from bladefem.results.steering import NozzleResult
from bladefem.rules.formula import Worksheet
from bladefem.rules.steering import loads as rule


def check_nozzle(
    sheet: Worksheet, nozzle: Nozzle, power_kw: float, diameter_m: float
) -> tuple[list[Check], NozzleResult]:
    judge = Judge(sheet, "", "").begin("nozzle", "Nozzle")
    loading = sheet(rule.disc_loading, power_kw, diameter_m)
    checks = []
    pressures = []
    plates = []
    for zone, c in enumerate(rule.NOZZLE_ZONES):
        pressures.append(sheet(rule.nozzle_pressure, c, loading))
        t0 = sheet(rule.nozzle_net_plating, nozzle.stiffener_spacing_m, pressures[-1])
        if t0 <= 10:
            plate = sheet.work(rule.thin_nozzle_plating, t0)
        else:
            plate = sheet.work(rule.thick_nozzle_plating, t0, nozzle.material_factor)
        plates.append(plate.value)
        actual = nozzle.plating_mm[zone] if nozzle.plating_mm else None
        checks.append(judge.at_least_if(f"plating of zone {zone + 1}", plate, actual, "plating_mm"))
    zone_3 = max(plates[2], nozzle.plating_mm[2] if nozzle.plating_mm else 0)
    ring = sheet.enter("PRS 8.3.2", "t (rings)", max(zone_3, rule.LEAST_RING), "mm")
    checks.append(judge.at_least_if("rings", ring, nozzle.ring_mm, "ring_mm"))
    inner = nozzle.inner_diameter_m or diameter_m
    modulus = None
    if nozzle.length_m and nozzle.speed_knots:
        speed = sheet(rule.ahead_speed, nozzle.speed_knots)
        modulus = sheet.work(
            rule.nozzle_modulus, 1 if nozzle.steerable else 0.7, inner, nozzle.length_m, speed
        )
        checks.append(
            judge.at_least_if("modulus", modulus, nozzle.section_modulus_cm3, "section_modulus_cm3")
        )
    else:
        checks.append(
            judge.not_checked("modulus", "PRS 8.4.1", "it needs length_m and speed_knots")
        )
    if inner > rule.LARGEST_NOZZLE:
        why = f"PRS 8.1.1 covers nozzles up to {rule.LARGEST_NOZZLE} m, so it cannot pass this one"
        sheet.warnings.append(why)
        checks = [
            not_checked(c.id, c.title, c.clause, why) if c.status == "pass" else c for c in checks
        ]
    return checks, NozzleResult(
        design_pressure_kpa=pressures[1],
        zone_pressures_kpa=pressures,
        zone_plating_mm=plates,
        ring_mm=ring.value,
        section_modulus_cm3=modulus.value if modulus else None,
    )

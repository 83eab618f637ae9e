"""The rudder's body, its plating and the stock's housing (5.1 to 5.3)."""

from collections.abc import Iterator

from bladefem.case.tables.steering.rudder_parts import Body, Housing, Plating
from bladefem.checks.judging import Judge
from bladefem.checks.steering.stock import Duty
from bladefem.results.check import Check
from bladefem.rules.formula import Worksheet
from bladefem.rules.steering import loads as load_rules
from bladefem.rules.steering import parts as rule


def check_body(judge: Judge, body: Body, duty: Duty) -> Iterator[Check]:
    sheet, cutout, held = judge.sheet, duty.rudder.cutout, duty.supports
    moment, force = held.body_moment, held.body_shear
    if cutout:
        force = duty.force * (1 - cutout.upper_area_m2 / duty.rudder.area_m2)
        if not (body.f1_m and body.f2_m):
            why = "it needs f1_m and f2_m, from the publication's Figure 5.1.4"
            yield judge.not_checked("", "PRS 5.1.4", why)
            return
        moment = sheet(load_rules.cutout_moment, force, body.f1_m, abs(held.pintle), body.f2_m)
    bending = sheet(rule.bending_stress, moment, body.section_modulus_cm3)
    yield judge.at_most("bending", 90 if cutout or body.openings else 110)
    shear = sheet(rule.shear_stress, force, body.shear_area_mm2)
    yield judge.at_most("shear", 50)
    sheet(rule.equivalent_stress, bending, shear, 0)
    yield judge.at_most("bending and shear", 120)
    lever, length, breadth = body.torsion_lever_m, body.box_length_cm, body.box_breadth_cm
    if lever is not None and length and breadth and body.box_thickness_cm:
        box = (100 * length * breadth, 10 * body.box_thickness_cm)
        torsion = sheet(rule.torsion_stress, force * lever, *box)
        yield judge.at_most("torsion", 50)
        sheet(rule.equivalent_stress, bending, 0, torsion)
        yield judge.at_most("bending and torsion", 100)
    elif cutout or body.openings:
        yield judge.not_checked("torsion", "PRS 5.1.4", "it needs torsion_lever_m and the box")


def _plate(sheet: Worksheet, plating: Plating, duty: Duty) -> float:
    a, b = sorted([plating.panel_width_m, plating.panel_length_m])
    pressure = sheet(
        load_rules.plating_pressure, plating.draught_m, duty.force, duty.rudder.area_m2
    )
    tp = sheet(rule.plating, a, rule.panel_factor(a, b), pressure, plating.material_factor)
    return max(tp, plating.shell_thickness_mm)


def check_plating(judge: Judge, plating: Plating, duty: Duty) -> Iterator[Check]:
    sheet = judge.sheet
    tp = _plate(sheet, plating, duty)
    if plating.shell_thickness_mm:
        sheet.take("PRS 5.2.1", "tp", tp, "mm", "no less than the shell")
    else:
        yield judge.not_checked("against the shell", "PRS 5.2.1", "it needs shell_thickness_mm")
    yield judge.at_least_if("sides", plating.thickness_mm, "thickness_mm")
    sheet(rule.web, tp, plating.material_factor)
    yield judge.at_least_if("webs", plating.web_mm, "web_mm")


def check_housing(judge: Judge, housing: Housing, duty: Duty) -> Iterator[Check]:
    sheet, rudder = judge.sheet, duty.rudder
    assert rudder.plating
    tp, factors = (
        _plate(Worksheet(), rudder.plating, duty),
        (rudder.plating.material_factor, rudder.stock.factor),
    )
    sheet(rule.effective_breadth, housing.vertical_spacing_m, housing.section_depth_m)
    heights = (housing.height_m, housing.section_depth_m)
    sheet(rule.housing_modulus, 1.5 if housing.opening else 1, duty.D1, *heights, *factors)
    yield judge.at_least_if("modulus", housing.section_modulus_cm3, "section_modulus_cm3")
    sheet(rule.horizontal_web, tp, duty.D1, housing.horizontal_spacing_mm)
    yield judge.at_least_if("horizontal webs", housing.horizontal_web_mm, "horizontal_web_mm")
    webs, sides = rule.HOUSING_SHARES[bool(rudder.sole_piece), housing.opening]
    sheet.take("PRS 5.3.5", f"{webs:g} · tp", webs * tp, "mm")
    yield judge.at_least_if("vertical webs", housing.vertical_web_mm, "vertical_web_mm")
    sheet.take("PRS 5.3.5", f"{sides:g} · tp", sides * tp, "mm")
    yield judge.at_least_if("side plating", housing.side_plating_mm, "side_plating_mm")

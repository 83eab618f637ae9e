"""Checks the elongation and impact energy (3) of the blade and of the other parts."""

import re
from collections.abc import Iterator

from bladefem.case.schema import Inputs
from bladefem.case.tables.material import Material
from bladefem.case.tables.ship_systems import PartMaterial
from bladefem.checks.judge import Judge, as_info
from bladefem.results.check import Check
from bladefem.rules import ship_systems as rule
from bladefem.rules.formula import Worksheet
from bladefem.rules.materials import GRADES
from bladefem.rules.system_editions import SystemRules

_CLAUSES = {"sea-water": "3.1", "sea-temperature": "3.2", "air": "3.3"}
_TESTS = {"elongation_pct", "charpy_j", "charpy_temperature_c"}
_BOLTS = re.compile(r"(bolts?|studs?|screws|fasteners?)(?![a-z])", re.IGNORECASE)
_ALWAYS_WET = re.compile(r"(the )?(propeller )?(hub|boss|blades?)|thruster body", re.IGNORECASE)


def check_materials(whole: Judge, inputs: Inputs) -> Iterator[Check]:
    sheet, own = whole.sheet, inputs.material
    if own and own.galvanic_protection and not GRADES[own.grade].unprotected_loss:
        sheet.warnings.append(
            f"material.galvanic_protection is not used: {own.grade} has one fatigue strength"
        )
    materials = {str(n): part for n, part in enumerate(inputs.part_materials or [], 1)}
    if own and (materials or own.model_fields_set & _TESTS):
        materials = {"blade": _of_blade(own)} | materials
    if not materials:
        judge = whole.begin("materials", "Elongation and Charpy energy")
        yield judge.not_checked("", "3", "the case gives no data")
        return
    for key, material in materials.items():
        judge = whole.begin(f"materials.{key}", f"Material of {material.name}")
        yield from _material(judge, _counted(sheet, material), inputs.edition.systems)
    if not inputs.part_materials:
        judge = whole.begin("materials.others", "Materials of the other parts")
        yield judge.not_checked("", "3", "the case has no [[part_materials]]")


def _of_blade(own: Material) -> PartMaterial:
    tests = own.model_dump(include=_TESTS)
    return PartMaterial(
        name="the blade", exposure="sea-water", kind=GRADES[own.grade].kind, **tests
    )


def _counted(sheet: Worksheet, material: PartMaterial) -> PartMaterial:
    name = material.name
    if material.exposure != "sea-water" and _ALWAYS_WET.fullmatch(name):
        sheet.warnings.append(f"the exposure of {name} counts as sea-water, where the rule has it")
        material = material.model_copy(update={"exposure": "sea-water"})
    if material.elongation_pct and material.exposure != "sea-water":
        warning = f"elongation_pct of {name} is not used: it is for sea water"
        if material.elongation_pct < rule.LEAST_ELONGATION:
            warning += (
                f". A part in sea water needs {rule.LEAST_ELONGATION:g} %, and this one would fail "
                f"with {material.elongation_pct:g} %; "
                "if the sea touches it, its exposure is sea-water"
            )
        sheet.warnings.append(warning)
    if material.bolts is not None and material.kind != "nodular-iron":
        sheet.warnings.append(f"bolts of {name} is not used: it is for nodular iron")
    coldest = material.design_temperature_c
    if coldest is not None and material.exposure != "air":
        sheet.warnings.append(f"design_temperature_c of {name} is not used: it is for the air")
    elif coldest is not None and coldest > 0:
        sheet.warnings.append(f"design_temperature_c of {name} counts as 0; is its minus lost?")
        material = material.model_copy(update={"design_temperature_c": 0})
    return material


def _material(judge: Judge, material: PartMaterial, own: SystemRules) -> Iterator[Check]:
    sheet = judge.sheet
    if material.kind == "nodular-iron":
        yield from _not_for_bolts(judge, material)
    if material.exposure == "sea-water":
        required = sheet.enter("3.1", "elongation", rule.LEAST_ELONGATION, "%", "the least")
        yield judge.at_least_if("elongation", required, material.elongation_pct, "elongation_pct")
    impact = _impact(judge, material, own)
    if material.exposure == "air" and not own.covers_cold_air:
        if impact.status == "fail":
            sheet.warnings.append(
                f"{impact.title} has no criterion in this edition, but would fail by UR I3 Rev.2"
            )
        impact = as_info(impact, "this edition has no criterion for it")
    yield impact


def _not_for_bolts(judge: Judge, material: PartMaterial) -> Iterator[Check]:
    named = bool(_BOLTS.search(material.name))
    if material.bolts or (named and material.bolts is None):
        yield judge.without_figure("kind", "3", "fail", "bolts may not be of nodular cast iron")
        return
    if named:
        judge.sheet.warnings.append(
            f"{material.name} has bolts = false; if they are bolts, nodular cast iron is barred"
        )
    yield judge.without_figure("kind", "3", "info", "nodular iron must be ferritic, and no bolts")


def _impact(judge: Judge, material: PartMaterial, own: SystemRules) -> Check:
    sheet, clause = judge.sheet, _CLAUSES[material.exposure]
    tested = material.charpy_temperature_c
    exempts = own.tough_kinds_exempt_inboard or material.exposure != "sea-temperature"
    if exempts and material.kind in ("bronze", "austenitic"):
        unused = "" if tested is None else ", so charpy_j and charpy_temperature_c are not used"
        why = f"it is {material.kind}{unused}"
        return judge.without_figure("impact", clause, "not_required", why)
    warmest: float = rule.SEA_TEST_TEMPERATURE
    if material.exposure == "air":
        warmest += material.design_temperature_c or 0
    if tested is not None and tested > warmest:
        why = f"tested at {tested:g} °C, but the rule asks for {warmest:g} °C"
        return judge.without_figure("impact", clause, "fail", why)
    least = own.nodular_iron_energy if material.kind == "nodular-iron" else rule.LEAST_ENERGY
    required = sheet.enter(clause, "Charpy energy", least, "J", "the least mean of three")
    return judge.at_least_if("impact", required, material.charpy_j, "charpy_j")

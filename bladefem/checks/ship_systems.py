"""Materials, starting air, fastenings and ice boxes: each when the case gives its data."""

from collections.abc import Iterator

from bladefem.case.model import Case
from bladefem.case.schema import Inputs
from bladefem.case.tables.ship_systems import Accelerations, IceBoxes, PartMaterial, StartingAir
from bladefem.checks.judging import Judge, as_info
from bladefem.results.check import Check
from bladefem.rules import ship_systems as rule
from bladefem.rules.edition import Edition, IceClass
from bladefem.rules.formula import Worksheet
from bladefem.rules.materials import GRADES


def check_systems(sheet: Worksheet, case: Case) -> Iterator[Check]:
    inputs = case.inputs
    whole, edition = Judge(sheet, "", ""), inputs.edition
    ice = edition.classes[case.rules.ice_class]
    materials = _materials_of(inputs)
    for key, material in materials.items():
        judge = whole.begin(f"materials.{key}", f"Material of {material.name}")
        yield from _material(judge, material, edition)
    if inputs.starting_air:
        yield from _air(whole.begin("starting_air", "Starting air"), inputs.starting_air, ice)
    if inputs.accelerations:
        yield from _fastenings(Judge(sheet, "accelerations", ""), inputs.accelerations)
    if inputs.ice_boxes:
        yield from _ice_boxes(whole.begin("ice_boxes", "Ice boxes"), inputs.ice_boxes, ice)
    for key, title, clause, given in (
        ("materials", "Elongation and Charpy energy", "3", materials),
        ("starting_air", "Starting air", "7.2", inputs.starting_air),
        ("accelerations", "Fastenings", "8", inputs.accelerations),
        ("ice_boxes", "Ice boxes", "10", inputs.ice_boxes),
    ):
        if not given:
            yield whole.begin(key, title).not_checked("", clause, "the case gives no data")


def to_confirm(edition: Edition) -> list[str]:
    return [
        f"{text} ({edition.cite(clause)})."
        for id, clause, text in rule.TO_CONFIRM
        if edition.covers(f"confirm.{id}")
    ]


def _materials_of(inputs: Inputs) -> dict[str, PartMaterial]:
    materials = {str(n): material for n, material in enumerate(inputs.part_materials or [], 1)}
    if (own := inputs.material) and (own.elongation_pct or own.charpy_j):
        tests = own.model_dump(include={"elongation_pct", "charpy_j", "charpy_temperature_c"})
        blade = PartMaterial(
            name="the blade", exposure="sea-water", kind=GRADES[own.grade].kind, **tests
        )
        return {"blade": blade} | materials
    return materials


def _material(judge: Judge, material: PartMaterial, edition: Edition) -> Iterator[Check]:
    sheet = judge.sheet
    clause = {"sea-water": "3.1", "sea-temperature": "3.2", "air": "3.3"}[material.exposure]
    if material.exposure == "sea-water":
        required = sheet.enter(clause, "elongation", rule.LEAST_ELONGATION, "%", "the least")
        yield judge.at_least_if("elongation", required, material.elongation_pct, "elongation_pct")
    if material.kind in ("bronze", "austenitic"):
        yield judge.without_figure("impact", clause, "not_required", f"it is {material.kind}")
        return
    warmest: float = rule.SEA_TEST_TEMPERATURE
    if material.exposure == "air":
        warmest += material.design_temperature_c or 0
    tested = material.charpy_temperature_c
    if tested is not None and tested > warmest:
        why = f"tested at {tested:g} °C, but the rule asks for {warmest:g} °C"
        yield judge.without_figure("impact", clause, "fail", why)
        return
    least = (
        edition.systems.nodular_iron_energy
        if material.kind == "nodular-iron"
        else rule.LEAST_ENERGY
    )
    required = sheet.enter(clause, "Charpy energy", least, "J", "the least mean of three")
    yield judge.at_least_if("impact", required, material.charpy_j, "charpy_j")


def _air(judge: Judge, air: StartingAir, ice: IceClass) -> Iterator[Check]:
    sheet, full = judge.sheet, (air.receiver_m3, air.full_pressure_bar)
    starts = sheet(rule.starts, *full, air.least_pressure_bar, air.other_air_m3, air.start_air_m3)
    least = rule.REVERSING_STARTS if air.reversing_engine else rule.STARTS
    required = sheet.enter("7.2", "starts (least)", least)
    yield judge.at_least("starts", required, max(starts, 0.01))
    found = sheet.work(rule.charging_time, *full, air.compressor_m3_h)
    longest = ice.astern_charging_minutes if air.reversing_engine else rule.CHARGING_MINUTES
    yield judge.at_most("charging", found, longest)


def _fastenings(parts: Judge, ship: Accelerations) -> Iterator[Check]:
    sheet = parts.sheet
    FIB, mass = ship.vertical_force_kn, ship.displacement_t
    for number, item in enumerate(ship.equipment, 1):
        judge = parts.begin(str(number), f"Fastening of {item.name}")
        place = (item.from_aft_m / ship.length_m, ship.breaks_ice_astern)
        angles = (ship.stem_angle_deg, ship.friction_angle_deg)
        height = abs(item.from_waterline_m)
        along = sheet.work(
            rule.longitudinal_acceleration, FIB, mass, *angles, height, ship.length_m
        )
        yield judge.at_least_if("longitudinal", along, item.longitudinal_m_s2, "longitudinal_m_s2")
        FX = rule.place_factor(rule.VERTICAL_FX, *place)
        upward = sheet.work(rule.vertical_acceleration, FIB, mass, FX)
        yield judge.at_least_if("vertical", upward, item.vertical_m_s2, "vertical_m_s2")
        FX = rule.place_factor(rule.TRANSVERSE_FX, *place)
        across = sheet.work(rule.transverse_acceleration, ship.bow_force_kn, mass, FX)
        yield judge.at_least_if("transverse", across, item.transverse_m_s2, "transverse_m_s2")


def _ice_boxes(judge: Judge, boxes: IceBoxes, ice: IceClass) -> Iterator[Check]:
    sheet = judge.sheet
    required = sheet.enter("10.2", "ice boxes", ice.ice_boxes, why="the least")
    yield judge.at_least("number", required, boxes.count)
    required = sheet.work(rule.ice_box_volume, boxes.installed_power_kw)
    volume = judge.at_least("volume", required, boxes.volume_m3)
    yield volume if ice.ice_boxes > 1 else as_info(volume, "10.2 gives it for PC1 to PC5")
    if boxes.inlet_area_m2:
        required = sheet.work(rule.grating_area, boxes.inlet_area_m2)
        yield judge.at_least_if("grating", required, boxes.grating_area_m2, "grating_area_m2")
    else:
        yield judge.not_checked("grating", "10.9", "it needs inlet_area_m2")
    required = sheet.enter("10.9", "opening", rule.LEAST_OPENING, "mm", "the least")
    yield judge.at_least_if("openings", required, boxes.opening_mm, "opening_mm")
    if boxes.discharge_area_m2:
        required = sheet.enter("10.7", "A", boxes.discharge_area_m2, "m²", "the discharge pipe's")
        yield judge.at_least_if(
            "recirculation", required, boxes.recirculation_area_m2, "recirculation_area_m2"
        )
    else:
        yield judge.not_checked("recirculation", "10.7", "it needs discharge_area_m2")

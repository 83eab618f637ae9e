"""Warns about input that is possible but unusual."""

import math
from collections.abc import Iterator

from bladefem.case.schema import Inputs
from bladefem.case.tables.fatigue import Fatigue
from bladefem.case.tables.machinery.agreement import unusual_hub
from bladefem.case.tables.material import Material
from bladefem.case.tables.propeller import Propeller
from bladefem.case.tables.rules import Rules
from bladefem.rules.blade.casting import LEAST_VALUES, casting_rule
from bladefem.rules.blade.fatigue import DEFAULT_MEAN_STRESS_FACTOR
from bladefem.rules.machinery.shaft_loads import bollard_speed_factor
from bladefem.rules.materials import GRADES


def unusual_inputs(inputs: Inputs) -> Iterator[str]:
    rules, propeller, material = inputs.rules, inputs.propeller, inputs.material
    if material:
        yield from _weak_casting(material)
    if not (rules and propeller and inputs.has_ice_loads):
        return
    yield from _outside_usual_ranges(propeller, material)
    if "position" not in propeller.model_fields_set:
        yield "propeller.position is taken as centre; a wing or pulling propeller meets more ice"
    if rules.icebreaker and not inputs.edition.icebreaker_factors:
        yield "rules.icebreaker changes no load: this edition has no factor for it"
    if material and not (inputs.edition.has_fatigue_strengths or inputs.fatigue.strength_mpa):
        yield "this edition lists no σexp, so UR I3's is used; state fatigue.strength_mpa"
    if rules.pressure == "force-over-area":
        yield "rules.pressure = force-over-area is less conservative than the default"
    yield from _fast_at_bollard(inputs, propeller)
    if inputs.hub:
        yield from unusual_hub(propeller, inputs.hub)
    yield from _unused(inputs, rules, propeller)
    if material:
        yield from _generous_fatigue(inputs, material)


def _outside_usual_ranges(propeller: Propeller, material: Material | None) -> Iterator[str]:
    diameter = propeller.diameter_m
    usual = [  # each range is a judgement
        ("tip speed in m/s", math.pi * diameter * propeller.speed_rpm / 60, 12, 65),
        ("hub's share of the diameter", propeller.hub_diameter_m / diameter, 0.12, 0.48),
        ("number of blades", propeller.blades, 3, 7),
    ]
    if propeller.shaft_depth_m is not None:
        usual.append(("shaft's depth in diameters", propeller.shaft_depth_m / diameter, 0.5, 5))
    if material:
        bronze = GRADES[material.grade].kind == "bronze"
        most_yield, most_tensile = (400, 800) if bronze else (800, 1000)
        usual += [
            (f"yield strength of {material.grade}", material.yield_mpa, 150, most_yield),
            (f"tensile strength of {material.grade}", material.tensile_mpa, 400, most_tensile),
        ]
    for name, value, least, most in usual:
        if not least <= value <= most:
            yield f"the {name} is {value:.4g}; {least:g} to {most:g} is usual"


def _weak_casting(material: Material) -> Iterator[str]:
    if not (least := LEAST_VALUES.get(material.grade)):
        return
    below = [
        f"material.{key} = {stated:g} is below the {required:g}"
        for key, stated, required in (
            ("yield_mpa", material.yield_mpa, least.yield_mpa),
            ("tensile_mpa", material.tensile_mpa, least.tensile_mpa),
            ("elongation_pct", material.elongation_pct, least.elongation_pct),
        )
        if stated is not None and stated < required
    ]
    if below:
        source = f"Table 2 of {casting_rule(material.grade)}"
        yield f"{' and '.join(below)} that {source} requires of {least.row}"


def _fast_at_bollard(inputs: Inputs, propeller: Propeller) -> Iterator[str]:
    fixed_pitch_diesel = propeller.pitch_control == "fixed" and inputs.drive.kind == "diesel"
    usual = bollard_speed_factor(fixed_pitch_diesel) * propeller.speed_rpm
    stated = propeller.bollard_speed_rpm or 0
    if stated > usual and not math.isclose(stated, usual):
        yield (
            f"propeller.bollard_speed_rpm = {stated:g} is above the {usual:.4g} of Table 8; "
            "it may ease the shafts' torque, so it must be shown"
        )


def _unused(inputs: Inputs, rules: Rules, propeller: Propeller) -> Iterator[str]:
    edition = inputs.edition
    if rules.immersion and not edition.immersion_may_be_chosen:
        yield "rules.immersion changes nothing: this edition has one form of Eq. 18"
    elif rules.immersion == "as-printed" and edition.corrected_immersion:
        yield (
            "rules.immersion = as-printed uses Eq. 18 of January 2023, which was corrected in "
            "December 2024; it gives about half the true Nice"
        )
    if propeller.stern_first and not (edition.stern_first_as_pulling or inputs.thruster):
        yield "propeller.stern_first changes no load: this edition has no factor for it"
    stated_reversing = "reversing" in propeller.model_fields_set
    fixed = propeller.pitch_control == "fixed"
    if edition.trailing_load_if_fixed_pitch and stated_reversing and propeller.reversing != fixed:
        yield "propeller.reversing does not decide load case 5 in this edition; fixed pitch does"


def _generous_fatigue(inputs: Inputs, material: Material) -> Iterator[str]:
    table, edition = inputs.fatigue, inputs.edition
    usual = material.fatigue_strength
    if edition.has_fatigue_strengths and (table.strength_mpa or 0) > usual:
        yield (
            f"fatigue.strength_mpa = {table.strength_mpa:g} is above the {usual:g} of Table 15, "
            "and needs the class society's approval (6.3.3.3)"
        )
    for key, own in (
        ("scatter_factor", edition.scatter_factor),
        ("variable_amplitude_factor", Fatigue().variable_amplitude_factor),
        ("mean_stress_factor", DEFAULT_MEAN_STRESS_FACTOR),
    ):
        if (stated := getattr(table, key)) and stated > own:
            yield f"fatigue.{key} = {stated:g} is above the rule's {own:g}, so it must be shown"
    if table.size_factor and table.method == "rule" and not edition.size_factor:
        yield "fatigue.size_factor is used in place of Eq. 51, so it must be shown"
    has_factors = {"scatter_factor", "variable_amplitude_factor"} & table.model_fields_set
    if table.method == "dnv" and has_factors:
        yield "the scatter and amplitude factors of [fatigue] do not enter the DNV paper's method"

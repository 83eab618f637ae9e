"""Input that is possible but unusual, and so worth a warning."""

import math
from collections.abc import Iterator

from bladefem.case.schema import Inputs
from bladefem.rules.materials import GRADES


def unusual_inputs(inputs: Inputs) -> Iterator[str]:
    rules, propeller, material = inputs.rules, inputs.propeller, inputs.material
    if not (rules and propeller and inputs.has_ice_loads):
        return
    diameter = propeller.diameter_m
    usual = [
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
    if "position" not in propeller.model_fields_set:
        yield "propeller.position is taken as centre; a wing or pulling propeller meets more ice"
    if rules.icebreaker and not inputs.edition.icebreaker_factors:
        yield "rules.icebreaker changes no load: this edition has no factor for it"
    if material and not (inputs.edition.has_fatigue_strengths or inputs.fatigue.strength_mpa):
        yield "this edition lists no σexp, so UR I3's is used; state fatigue.strength_mpa"
    if rules.pressure == "force-over-area":
        yield "rules.pressure = force-over-area is less conservative than the default"

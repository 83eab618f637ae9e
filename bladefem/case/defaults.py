"""Fills in the defaults that depend on other keys, and lists every key that was assumed."""

from collections.abc import Iterator

from pydantic import BaseModel

from bladefem.case.schema import Inputs
from bladefem.case.tables.material import Material
from bladefem.case.tables.propeller import Propeller
from bladefem.rules.blade import dnv as dnv_blade
from bladefem.rules.blade import fatigue

Defaults = dict[str, dict[str, float | str]]  # by table, then by key


def with_defaults(stated: Inputs) -> Inputs:
    usual = _of_steering(stated)
    if stated.propeller and stated.has_ice_loads:
        usual |= _of_propeller(stated, stated.propeller)
        if stated.thruster:
            wing = stated.propeller.position == "wing"
            usual["thruster"] = {"place": "aft-wing" if wing else "aft-centreline"}
    tables = {}
    for name, values in usual.items():
        table = getattr(stated, name)
        unset = {key: value for key, value in values.items() if getattr(table, key) is None}
        tables[name] = table.model_copy(update=unset)
    return stated.model_copy(update=tables)


def assumed_keys(stated: Inputs, used: Inputs) -> list[str]:
    keys = _assumed(stated, used, "")
    return [key for key in keys if key.split(".")[0] not in used.unused_tables]


def _of_propeller(inputs: Inputs, propeller: Propeller) -> Defaults:
    usual: Defaults = {"propeller": {"shaft_depth_m": propeller.shaft_depth}}
    if inputs.blade and inputs.blade.series:
        usual["blade"] = {
            "area_ratio": propeller.expanded_area_ratio or 0,
            "pitch_ratio": (propeller.pitch_07_m or 0) / propeller.diameter_m,
        }
    if inputs.hub:
        usual["hub"] = {"blade_failure_safety": float(inputs.edition.parts.blade_failure_safety)}
    if material := inputs.material:
        usual["material"] = {
            "youngs_modulus_gpa": material.youngs_modulus,
            "poisson_ratio": material.poisson,
            "density_kg_m3": material.density,
        }
        usual["fatigue"] = _of_fatigue(inputs, material)
    return usual


def _of_fatigue(inputs: Inputs, material: Material) -> dict[str, float | str]:
    table, edition = inputs.fatigue, inputs.edition
    usual = {"strength_mpa": material.fatigue_strength, "scatter_factor": edition.scatter_factor}
    if edition.size_factor:
        usual["size_factor"] = edition.size_factor
    if table.method == "dnv":
        usual["strength_e7_mpa"] = dnv_blade.STRENGTHS.get(material.grade, 0)
    if table.mean_stress_mpa is None and not table.computed_mean_stress:
        usual["mean_stress_factor"] = fatigue.DEFAULT_MEAN_STRESS_FACTOR
    return {key: float(value) for key, value in usual.items()}


def _of_steering(inputs: Inputs) -> Defaults:
    if not inputs.rudder:
        return {}
    ducted = inputs.nozzle or (inputs.propeller and inputs.propeller.ducted)
    usual: Defaults = {"rudder": {"location": "behind-nozzle" if ducted else "in-jet"}}
    if inputs.nozzle:
        usual["nozzle"] = {"speed_knots": inputs.rudder.speed_ahead_knots}
    return usual


def _assumed(stated: BaseModel, used: BaseModel, prefix: str) -> Iterator[str]:
    for key, value in used:
        if isinstance(value, BaseModel):
            yield from _assumed(getattr(stated, key), value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], BaseModel):
            for number, item in enumerate(value, 1):
                yield from _assumed(item, item, f"{prefix}{key}.{number}.")
        elif value not in (None, []) and key not in stated.model_fields_set:
            yield prefix + key

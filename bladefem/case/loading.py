"""From a case file to the propeller's side of a case."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from bladefem.case.blade_source import Particulars, read_solid, root_section, solid_of
from bladefem.case.machinery import read_plant, with_masses
from bladefem.case.messages import validated
from bladefem.case.model import PropellerCase
from bladefem.case.schema import Inputs
from bladefem.errors import InputError
from bladefem.files.text import is_legacy_encoded, read_text
from bladefem.geometry.blade import Blade
from bladefem.rules import dnv_blade, fatigue
from bladefem.rules.materials import GRADES, mean_fatigue_strength


def propeller_case(path: Path, document: dict[str, Any]) -> PropellerCase:
    stated = validated(path, Inputs, document)
    warnings = list(_unusual(stated))
    if not stated.name.isascii() and is_legacy_encoded(path):
        warnings.append(
            f"{path.name} is read as Windows-1252; if the name looks wrong, save it as UTF-8"
        )
    stated = with_masses(path, stated, warnings)
    plant = read_plant(path, stated, warnings)
    defaults, solid = _defaults(stated), None
    if stated.blade:
        p, table = stated.propeller, stated.blade.model_copy(update=defaults.get("blade"))
        particulars = Particulars(p.diameter_m, p.hub_diameter_m, p.blades, p.hand)
        solid = read_solid(path, table, particulars, warnings)
        root = root_section(path, stated.blade.root_section_r_R, solid, warnings)
        defaults.setdefault("blade", {})["root_section_r_R"] = root
    inputs = stated.model_copy(
        update={
            name: getattr(stated, name).model_copy(update=new) for name, new in defaults.items()
        }
    )
    return PropellerCase(
        path, inputs, tuple(assumed_keys(stated, inputs)), tuple(warnings), solid, plant
    )


def with_blade(case: PropellerCase, blade: Blade) -> PropellerCase:
    """The case with another blade. A root section that it left to the default moves with it."""
    table = case.inputs.blade
    assert table
    solid = solid_of(case.path, table, blade)
    stated = None if "blade.root_section_r_R" in case.assumed else table.root_section_r_R
    table = table.model_copy(
        update={"root_section_r_R": root_section(case.path, stated, solid, [])}
    )
    return replace(case, solid=solid, inputs=case.inputs.model_copy(update={"blade": table}))


def read_document(path: Path, overrides: Mapping[str, Any]) -> dict[str, Any]:
    try:
        document = tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    document.setdefault("name", path.resolve().parent.name if path.stem == "case" else path.stem)
    return with_overrides(path, document, overrides)


def with_overrides(
    path: Path, document: dict[str, Any], overrides: Mapping[str, Any]
) -> dict[str, Any]:
    for key, value in overrides.items():
        *tables, last = key.split(".")
        target: Any = document
        try:
            for name in tables:
                target = (
                    target[int(name) - 1]
                    if isinstance(target, list)
                    else target.setdefault(name, {})
                )
            if value is None:
                target.pop(last, None)
            else:
                target[last] = value.item() if hasattr(value, "item") else value  # NumPy's numbers
        except (AttributeError, IndexError, TypeError, ValueError):
            raise InputError(f"{path}: {key}: cannot be set, there is no such table") from None
    return document


def parse_value(text: str) -> Any:
    """A value as typed on a command line: TOML if it is that, else plain text; nothing unsets."""
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text or None
    return value if isinstance(value, str | int | float | list | dict) else text


def _defaults(inputs: Inputs) -> dict[str, dict[str, float]]:
    """The defaults that depend on other keys."""
    usual = {"propeller": {"shaft_depth_m": inputs.propeller.diameter_m / 2}}
    if inputs.blade and inputs.blade.series:
        p = inputs.propeller
        usual["blade"] = {
            "area_ratio": p.expanded_area_ratio or 0,
            "pitch_ratio": (p.pitch_07_m or 0) / p.diameter_m,
        }
    if inputs.hub:
        usual["hub"] = {"blade_failure_safety": inputs.edition.blade_failure_safety}
    if material := inputs.material:
        grade = GRADES[material.grade]
        keys = ("youngs_modulus_gpa", "poisson_ratio", "density_kg_m3")
        usual["material"] = {key: getattr(grade, key) for key in keys}
        usual["fatigue"] = {
            "strength_mpa": mean_fatigue_strength(grade, material.galvanic_protection),
            "scatter_factor": inputs.edition.scatter_factor,
        }
        if inputs.edition.size_factor:
            usual["fatigue"]["size_factor"] = inputs.edition.size_factor
        if inputs.fatigue.method == "dnv":
            usual["fatigue"]["strength_e7_mpa"] = dnv_blade.STRENGTHS.get(material.grade, 0)
        if inputs.fatigue.mean_stress_mpa is None and not inputs.fatigue.computed_mean_stress:
            usual["fatigue"]["mean_stress_factor"] = fatigue.DEFAULT_MEAN_STRESS_FACTOR
    return {
        name: {k: float(v) for k, v in table.items() if getattr(getattr(inputs, name), k) is None}
        for name, table in usual.items()
    }


def assumed_keys(stated: BaseModel, used: BaseModel, prefix: str = "") -> Iterator[str]:
    for key, value in used:
        if isinstance(value, BaseModel):
            yield from assumed_keys(getattr(stated, key), value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], BaseModel):
            for number, item in enumerate(value, 1):
                yield from assumed_keys(item, item, f"{prefix}{key}.{number}.")
        elif value not in (None, []) and key not in stated.model_fields_set:
            yield prefix + key


def _unusual(inputs: Inputs) -> Iterator[str]:
    propeller, material = inputs.propeller, inputs.material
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
        usual.append(
            (f"yield strength of {material.grade}", material.yield_mpa, 150, 400 if bronze else 800)
        )
        usual.append(
            (
                f"tensile strength of {material.grade}",
                material.tensile_mpa,
                400,
                800 if bronze else 1000,
            )
        )
    for name, value, least, most in usual:
        if not least <= value <= most:
            yield f"the {name} is {value:.4g}; {least:g} to {most:g} is usual"
    if "position" not in propeller.model_fields_set:
        yield "propeller.position is taken as centre; a wing or pulling propeller meets more ice"
    if inputs.rules.icebreaker and not inputs.edition.icebreaker_factors:
        yield "rules.icebreaker changes no load: this edition has no factor for it"
    if material and not (inputs.edition.has_fatigue_strengths or inputs.fatigue.strength_mpa):
        yield "this edition lists no σexp, so UR I3's is used; state fatigue.strength_mpa"
    if inputs.rules.pressure == "force-over-area":
        yield "rules.pressure = force-over-area is less conservative than the default"

"""The JSON Schemas, as the jsonschema package reads them."""

import dataclasses
import gzip
import json
import tomllib
from typing import get_args, get_type_hints

import pytest
from jsonschema import Draft7Validator
from pydantic import BaseModel

import bladefem
from bladefem import json_schemas
from bladefem.case.schema import Inputs
from bladefem.results.findings import Findings

from support import ROOT, case_path, coarse, run

SCHEMAS = {"case": json_schemas.case_schema(), "results": json_schemas.results_schema()}
RELEASED = sorted((ROOT / "tests" / "released").glob("format-*"))


def faults(kind, document):
    errors = Draft7Validator(SCHEMAS[kind]).iter_errors(document)
    return [".".join(map(str, error.absolute_path)) for error in errors]


def case_with(key, value, name="open-fp"):
    document = tomllib.loads(case_path(name).read_text("utf-8"))
    *tables, last = key.split(".")
    table = document
    for each in tables:
        table = table.setdefault(each, {})
    table[last] = value
    return document


def stored_result(folder):
    return json.loads(gzip.decompress((folder / "results.json.gz").read_bytes()))


def keys_under(annotation):
    """Each (model, key) that can be reached from a type."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = {key: field.annotation for key, field in annotation.model_fields.items()}
    elif isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        fields = get_type_hints(annotation)
    else:
        return {found for inner in get_args(annotation) for found in keys_under(inner)}
    return {(annotation, key) for key in fields}.union(*map(keys_under, fields.values()))


@pytest.mark.parametrize(("kind", "root"), [("case", Inputs), ("results", Findings)])
def test_every_key_has_a_meaning_and_none_is_left_over(kind, root):
    meanings, used, lacking = json_schemas.read_meanings(kind), set(), []
    for model, key in keys_under(root):
        entries = json_schemas.entries_for(model, key)
        if found := [entry for entry in entries if meanings.get(entry)]:
            used.add(found[0])
        else:
            lacking.append(entries[0])
    file = f"bladefem/data/meanings/{kind}.toml"
    assert sorted(lacking) == [], f"add these to {file}"
    assert sorted(meanings.keys() - used) == [], f"take these out of {file}"


@pytest.mark.parametrize("kind", SCHEMAS)
def test_the_command_prints_the_committed_copy(kind):
    copy = f"schemas/{kind}.schema.json"
    printed = json.loads(run("schema", kind).stdout)
    is_current = printed == json.loads((ROOT / copy).read_text("utf-8"))
    assert is_current, f"write it anew: python -m bladefem schema {kind} > {copy}"
    Draft7Validator.check_schema(printed)


def test_an_unknown_schema_is_bad_input():
    done = run("schema", "blade")
    assert (done.returncode, done.stdout) == (2, "") and "case or results" in done.stderr


def test_a_key_without_a_meaning_keeps_its_unit(monkeypatch):
    monkeypatch.setattr(json_schemas, "read_meanings", lambda kind: {})
    loads = json_schemas.results_schema()["properties"]["loads"]["anyOf"][0]["properties"]
    assert loads["fb_kn"]["description"] == "Unit: kN." and "description" not in loads["n_ice"]


def test_a_key_shows_its_unit_default_bounds_and_choices():
    def key(table, name):
        return SCHEMAS["case"]["properties"][table]["properties"][name]

    diameter = key("propeller", "diameter_m")
    assert (diameter["x-unit"], diameter["minimum"], diameter["maximum"]) == ("m", 0.05, 15)
    assert diameter["description"].startswith("The propeller's diameter")
    assert key("propeller", "hand")["default"] == "right"
    assert key("propeller", "hand")["anyOf"][0] == {"enum": ["right", "left"]}
    assert key("material", "density_kg_m3")["x-unit"] == "kg/m³"
    assert key("thruster", "ahead_speed_m_s")["x-unit"] == "m/s"
    assert "x-unit" not in key("blade", "root_section_r_R")
    assert "null" not in json.dumps(SCHEMAS["case"])


def test_the_examples_and_the_released_files_pass():
    paths = [*(ROOT / "cases").glob("*.toml"), *(folder / "case.toml" for folder in RELEASED)]
    assert len(paths) > 10
    for path in paths:
        assert faults("case", tomllib.loads(path.read_text("utf-8"))) == [], path
    for folder in RELEASED:
        assert faults("results", stored_result(folder)) == [], folder


def test_a_fresh_result_passes_and_its_inputs_are_a_case():
    rudder = bladefem.check(bladefem.load_case(case_path("spade-rudder")))
    for result in (coarse(), rudder):
        content = json.loads(json.dumps(result.to_dict()))
        assert faults("results", content) == [] and faults("case", content["inputs"]) == []


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("open-fp", "rules.ice_class", " pc 5"),
        ("open-fp", "rules.edition", "UR_I3 Rev.1"),
        ("open-fp", "propeller.pitch_control", "FP"),
        ("open-fp", "propeller.position", "center"),
        ("open-fp", "propeller.speed_rpm", 120),
        ("open-fp", "name", 7),
        ("shaftline", "shaftline.modal_damping_pct", 2),
        ("shaftline", "shaftline.modal_damping_pct", [2, 1.5]),
        ("azimuth-thruster", "thruster.transverse_hz", 30.5),
    ],
)
def test_what_the_program_takes_passes(name, key, value):
    document = case_with(key, value, name)
    Inputs.model_validate({"name": "any"} | document)
    assert faults("case", document) == []


@pytest.mark.parametrize(
    ("key", "value", "place"),
    [
        ("propellor", {}, ""),
        ("propeller.diameter", 4.0, "propeller"),
        ("propeller.diameter_m", 4000, "propeller.diameter_m"),
        ("propeller.blades", 4.5, "propeller.blades"),
        ("propeller.ducted", "no", "propeller.ducted"),
        ("propeller.shaft_depth_m", None, "propeller.shaft_depth_m"),
        ("rules.ice_class", "PC55", "rules.ice_class"),
        ("mesh.model", "Block", "mesh.model"),
        ("what_if", {}, "what_if"),
        ("shaftline.modal_damping_pct", 50, "shaftline.modal_damping_pct"),
        ("parts.gears", [{"pinion": 2}], "parts.gears.0"),
    ],
)
def test_a_wrong_case_does_not_pass(key, value, place):
    assert faults("case", case_with(key, value)) == [place]


def test_a_wrong_result_does_not_pass_but_a_later_one_does():
    whole, kept = stored_result(RELEASED[0]), [*SCHEMAS["results"]["required"], "load_cases"]
    stored = {key: whole[key] for key in kept} | {"figures": [], "checks": {}}
    assert faults("results", stored | {"added_later": 1}) == []
    assert faults("results", stored | {"verdict": "good"}) == ["verdict"]
    stored["load_cases"]["1"]["von_mises_mpa"] = "high"
    del stored["checks"]
    assert sorted(faults("results", stored)) == ["", "load_cases.1.von_mises_mpa"]


def test_init_points_the_case_to_a_schema_beside_it(tmp_path):
    assert run("init", tmp_path).returncode == 0
    text = (tmp_path / "case.toml").read_text("utf-8")
    directive, name = text.splitlines()[0].split()
    schema = json.loads((tmp_path / name).read_text("utf-8"))
    assert directive == "#:schema" and schema == SCHEMAS["case"]
    assert faults("case", tomllib.loads(text)) == []


def test_init_replaces_no_schema(tmp_path):
    (tmp_path / "case.schema.json").write_text("mine")
    assert run("init", tmp_path).returncode == 2
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]

"""From a case's tables to its plant."""

import math

import pytest
from pytest import approx

import bladefem

from support import ROOT, case_path, load, two_masses


def test_stiffness_from_dimensions():
    shaft = {"name": "s", "length_m": 5, "diameter_mm": 400, "bore_mm": 200}
    plant = load("shaftline", shaftline=two_masses(1) | {"shafts": [shaft]}).plant
    assert plant.stiffness == approx([80e6 * math.pi / 32 * 0.024 / 5])


@pytest.mark.parametrize("separator", [";", "\t", "; "])
def test_a_mass_table_from_a_german_spreadsheet(tmp_path, separator):
    text = (ROOT / "cases" / "two-stroke-fp-masses.csv").read_text()
    saved = tmp_path / "masses.csv"
    saved.write_bytes(
        text.replace(",", separator).replace(".", ",").replace("\n", "\r\n").encode("utf-16")
    )
    one, other = (
        load("two-stroke-fp", shaftline=keys).plant for keys in ({}, {"table": str(saved)})
    )
    assert (one.masses, one.shafts) == (other.masses, other.shafts)


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("shaftline", {"shaftline.masses.2.name": "motor"}, "two masses are named"),
        ("shaftline", {"shaftline.masses.1.inertia_kgm2": 0}, r"masses\[1\].inertia_kgm2"),
        ("shaftline", {"drive.power_kw": None}, "needs drive.kind and drive.power_kw"),
        ("geared-cp", {"shaftline.gears.1.wheel": "weel"}, "did you mean 'wheel'"),
        ("geared-cp", {"shaftline.gears.2.pinion": "engine"}, "in a ring"),
        ("geared-cp", {"shaftline.gears": []}, "nothing joins"),
        ("geared-cp", {"parts.shafts.1.shaft": None}, "parts.shafts.1.shaft: missing"),
        ("geared-cp", {"drive.kind": "electric"}, "drive.max_torque_knm"),
        ("two-stroke-fp", {"shaftline.harmonics": None}, "firing pulses"),
        ("two-stroke-fp", {"parts.propeller_shaft.diameter_mm": 0.59}, "metres given as mill"),
    ],
)
def test_a_bad_plant_is_refused(name, keys, words):
    with pytest.raises(bladefem.InputError, match=words):
        bladefem.load_case(case_path(name), keys)

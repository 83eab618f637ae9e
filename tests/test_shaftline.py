"""Torsional vibration against a stored reference, closed forms and openTorsion."""

import math

import numpy as np
import opentorsion as ot
import pytest
from pytest import approx

import bladefem
from bladefem.rules.machinery import ice_excitation
from bladefem.shaftline import steady
from bladefem.shaftline.plant import Gear, Mass, Shaft, assemble
from bladefem.shaftline.transient import Driver, Milling, Start, simulate

from support import ROOT, case_path, expected, load, torsion_of, two_masses


def test_the_reference_plant():
    torsion, wanted = torsion_of()[0], expected("shaftline")["torsion"]
    assert torsion.natural_frequencies_hz == approx(wanted["natural_frequencies_hz"], rel=1e-3)
    assert (torsion.resonance_in_band, torsion.method) == (True, "time-domain")
    for run, other in zip(torsion.runs, wanted["runs"], strict=False):
        assert (run.excitation_case, run.start_rpm) == (other["excitation_case"], 150)
        assert run.min_rpm == approx(other["min_rpm"], rel=0.005)
        for name, swing in other["shafts"].items():
            assert run.shafts[name].model_dump() == approx(swing, rel=0.01)
    # The resonance lies at 9.198 · 60 / 4 = 138 rpm, and a start lies just above it.
    assert min(run.start_rpm for run in torsion.runs) == approx(1.02 * 137.97, rel=1e-3)
    worst = max(run.shafts["propeller shaft"].peak_knm for run in torsion.runs)
    assert torsion.shafts["propeller shaft"].peak_knm == worst


def test_a_sudden_torque_on_two_masses_follows_the_closed_form():
    """Without damping the shaft swings between 0 and 2 · Q · I/It."""
    plant = assemble([Mass("a", 20, drive_share=1), Mass("b", 10)], [Shaft("s", (0, 1), 5000)])
    driver = Driver(np.array([1.0, 2.0]), np.ones(2), 30, None)
    step = Milling(np.hstack([np.full((1, 9999), 60.0), [[0]]]), 40 * math.pi)
    runs = simulate(plant, driver, [Start(30, 0)], step)
    times = runs.interval[0] * np.arange(400)
    rate = math.sqrt(5000 * (1 / 20 + 1 / 10))
    assert plant.modes[0] == approx([rate])
    assert runs.torque_history[:400].ravel() == approx(40 * (1 - np.cos(rate * times)), abs=0.01)


def test_the_steady_response_of_two_masses_follows_the_closed_form():
    plant = assemble([Mass("a", 20, drive_share=1), Mass("b", 10)], [Shaft("s", (0, 1), 5000, 9)])
    rates, reduced = np.array([5.0, 27.4, 80.0]), 20 * 10 / 30
    angles = steady.swings(plant, rates, np.zeros(3), np.array([60.0, 0]))
    wanted = 40 * 5000 / abs(5000 - reduced * rates**2 + 9j * rates)
    assert abs(steady.shaft_torques(plant, angles)).ravel() == approx(wanted)


def test_relative_damping_gives_its_magnifier_at_resonance():
    shaft = Shaft("s", (0, 1), 5000, relative_damping=0.8)
    plant = assemble([Mass("a", 20, drive_share=1), Mass("b", 10)], [shaft])
    angles = steady.swings(plant, plant.modes[0], np.zeros(1), np.array([60.0, 0]))
    assert abs(steady.shaft_torques(plant, angles)).item() == approx(40 * 2 * math.pi / 0.8)


def test_a_geared_plant_agrees_with_opentorsion():
    inertias, ratio = [0.9, 0.05, 0.03, 0.95, 3.9], 3.2
    springs = [(0, 1, 620, 0.4), (1, 2, 28000, 0.1), (3, 4, 21000, 6)]
    masses = [Mass(str(i), I, 0.3 * (i == 0), i == 0) for i, I in enumerate(inertias)]
    plant = assemble(
        masses, [Shaft("", (a, b), k, c) for a, b, k, c in springs], [Gear((2, 3), ratio)]
    )
    pinion = ot.Gear(2, inertias[2], 1)
    peer = ot.Assembly(
        [ot.Shaft(a, b, k=k, I=0, c=c) for a, b, k, c in springs],
        [ot.Disk(i, inertias[i], c=0.3 * (i == 0)) for i in (0, 1, 4)],
        [pinion, ot.Gear(3, inertias[3], ratio, parent=pinion)],
    )
    squares = np.sort(peer.undamped_modal_analysis()[0].real)[1:]
    assert plant.modes[0] == approx(np.sqrt(squares), rel=1e-8)

    # A torque on the engine; openTorsion keeps each angle at the engine's speed.
    rates = np.array([12.0, 40.0, 150.0])
    theirs, _ = peer.ss_response(np.outer([5, 0, 0, 0], np.ones(3)).astype(complex), rates)
    on_engine = np.eye(4)[plant.node[0]] * 5 * ratio
    ours = steady.shaft_torques(plant, steady.swings(plant, rates, np.zeros(3), on_engine))
    assert abs(ours[:, 0]) / ratio == approx(620 * abs(theirs[0] - theirs[1]), rel=1e-8)
    assert abs(ours[:, 1]) / ratio == approx(28000 * abs(theirs[1] - theirs[2]), rel=1e-6)


@pytest.mark.parametrize("name", ["two-stroke-fp", "geared-cp"])
def test_a_shorter_step_changes_nothing(name):
    plant = load(name).plant
    angles = np.linspace(0, 720, 14401)
    ice = 300 * ice_excitation.milling_torque(ice_excitation.impacts(4)[0], 4, 2, angles)
    driver = Driver(np.array([1.0, 2.0]), np.full(2, 300.0), 15, None)
    usual, fine = (
        simulate(plant, driver, [Start(15, 300)], Milling(ice[None], 4 * math.pi), fineness=f)
        for f in (1, 4)
    )
    assert usual.greatest == approx(fine.greatest, rel=0.005)


def test_far_from_resonance_eq_37_applies():
    torsion = torsion_of(shaftline=two_masses(900), drive={"max_torque_knm": 700})[0]
    assert torsion.method == "formula"
    assert torsion.shafts["shaft"].peak_knm == approx(700 + 548.2 * 21 / 30, rel=1e-3)


@pytest.mark.parametrize(("rpm", "within"), [(119, False), (121, True), (179, True), (181, False)])
def test_the_band_is_a_fifth_of_the_speed(rpm, within):
    stiffness = (4 * rpm * math.pi / 30) ** 2 * 6300 / 1e6
    torsion = torsion_of(shaftline=two_masses(stiffness))[0]
    assert torsion.resonance_in_band == within
    assert (max(run.start_rpm for run in torsion.runs) == approx(157.5)) == (rpm == 179)


def test_the_frequency_domain_of_a_rigid_line_is_the_sum_of_table_10():
    """Case 2 of four blades: 0.9375 + 0.0625, times I/It."""
    line = two_masses(1e5, method="frequency-domain")
    torsion = torsion_of(shaftline=line, drive={"max_torque_knm": 700})[0]
    assert torsion.shafts["shaft"].peak_knm == approx(700 + 548.2 * 21 / 30, rel=0.01)


def test_a_weak_driver_stalls_and_says_so():
    torsion, check, warnings = torsion_of(drive={"power_kw": 1500}, rules={"ice_class": "PC3"})
    assert [run.min_rpm for run in torsion.runs if run.excitation_case == 2][0:1] == [0]
    assert "stalls" in check.note and any("stalls" in warning for warning in warnings)


def test_a_governor_with_torque_in_hand_holds_the_speed_better():
    free, governed = (
        torsion_of(shaftline={"governor": kind}, drive={"max_torque_knm": 900})[0].runs[1].min_rpm
        for kind in ("none", "speed")
    )
    assert governed > free + 20


def test_twin_engines_share_the_torque():
    names = ["port", "starboard", "port pinion", "starboard pinion", "wheel", "propeller"]
    masses = [
        {"name": name, "inertia_kgm2": inertia, "drive_share": int(name in names[:2])}
        for name, inertia in zip(names, [600, 600, 20, 20, 900, 9000], strict=True)
    ]
    shafts = [
        {"name": names[a], "between": [names[a], names[b]], "stiffness_mnm_rad": k}
        for a, b, k in [(0, 2, 3), (1, 3, 3), (4, 5, 40)]
    ]
    gears = [{"pinion": name, "wheel": "wheel", "ratio": 4} for name in names[2:4]]
    found = torsion_of(shaftline={"masses": masses, "shafts": shafts, "gears": gears})[0].shafts
    assert found["port"].model_dump() == approx(found["starboard"].model_dump())
    assert found["port"].mean_knm == approx(8000 / (5 * math.pi) / 4 / 2)


def test_engine_harmonics_add_to_the_peak():
    with_, without = (
        torsion_of(
            "two-stroke-fp",
            shaftline=line,
            parts=dict.fromkeys(["shafts", "flanges", "propeller_cone", "propeller_shaft"]),
        )[0]
        for line in ({}, {"harmonics": None})
    )
    name = "intermediate shaft"
    assert with_.shafts[name].open_water_knm > 0 == without.shafts[name].open_water_knm
    assert with_.shafts[name].peak_knm > without.shafts[name].peak_knm


def test_seven_blades_at_resonance_are_unresolved():
    line = two_masses((7 * 150 * math.pi / 30) ** 2 * 6300 / 1e6)
    torsion, check, _ = torsion_of(shaftline=line, propeller={"blades": 7})
    assert (check.status, torsion.shafts, torsion.runs) == ("unresolved", {}, [])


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

"""Torsional vibration of a case's plant, against a stored reference and by hand."""

import math

import pytest
from pytest import approx

from support import expected, torsion_of, two_masses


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

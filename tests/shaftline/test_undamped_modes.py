"""Modes that nothing damps: equal engines on one gear, against symmetry and closed forms."""

import json
import math

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.report.page import report_html
from bladefem.shaftline import steady
from bladefem.shaftline.plant import Harmonic, Mass, Shaft, assemble
from bladefem.shaftline.transient import Driver, Milling, Start, simulate

from support import COARSE, case_path, torsion_of

# An engine of 600 kg m² on 3 MNm/rad, against a gear that stands still: 11.25 Hz.
RATE = math.sqrt(3e6 / 600)
LAST_DIGITS = [0, 2e-16, -4e-16, 1e-13]


def geared(count=2, size=1, error=0, firing=None, order=2, damping=None, **line):
    """Engines at four times the propeller's speed. The first is heavier by `error`."""
    masses, shafts, gears = [], [], []
    for i in range(count):
        engine, pinion = f"engine {i}", f"pinion {i}"
        inertia = 600 * size * (1 + error if i == 0 else 1)
        masses.append({"name": engine, "inertia_kgm2": inertia, "drive_share": 1})
        masses[-1]["firing_angle_deg"] = firing[i] if firing else 0
        masses.append({"name": pinion, "inertia_kgm2": 20 * size})
        shafts.append({"name": engine, "between": [engine, pinion], "stiffness_mnm_rad": 3 * size})
        shafts[-1] |= damping or {}
        gears.append({"pinion": pinion, "wheel": "wheel", "ratio": 4})
    masses += [{"name": "wheel", "inertia_kgm2": 900}, {"name": "propeller", "inertia_kgm2": 9000}]
    shafts.append({"name": "line", "between": ["wheel", "propeller"], "stiffness_mnm_rad": 40})
    harmonics = [{"order": order, "torque_knm": 5 * size}] if firing else []
    return {"masses": masses, "shafts": shafts, "gears": gears, "harmonics": harmonics} | line


def star(count=2, error=0, firing=None, psi=0, damped=None):
    """Engines joined straight to the propeller; `damped` is the one with a damper."""
    masses = [
        Mass(str(i), 0.6 * (1 + error * i), float(i == damped), 1, firing[i] if firing else 0)
        for i in range(count)
    ]
    shafts = [Shaft(str(i), (i, count), 3000, relative_damping=psi) for i in range(count)]
    return assemble([*masses, Mass("propeller", 9)], shafts, harmonics=[Harmonic(1, 5)])


def at_resonance(plant):
    speeds, water = np.array([RATE]), np.array([40.0])
    angles = steady.swings(plant, speeds, water, plant.engine_torques)
    found = steady.unbounded(plant, speeds, water, plant.engine_orders, plant.engine_torques)
    return abs(steady.shaft_torques(plant, angles)).ravel(), list(found)


def in_step(count):
    """Tuned to its spring, each engine moves the propeller by T/k, and the shafts share that."""
    return abs(9 * RATE**2 - 40j * RATE) * 5 / 3000 / count


def undamped(warnings):
    return [warning for warning in warnings if "no damping" in warning]


@pytest.mark.parametrize("error", LAST_DIGITS)
@pytest.mark.parametrize("count", [2, 3, 4])
def test_a_mode_that_nothing_excites_adds_nothing(count, error):
    torques, unbounded = at_resonance(star(count, error))
    assert torques == approx([in_step(count)] * count, rel=1e-9)
    assert not unbounded


@pytest.mark.parametrize("error", LAST_DIGITS)
def test_a_time_run_may_start_on_such_a_mode(error):
    driver = Driver(np.array([1.0, 2.0]), np.full(2, 20 * RATE), RATE, None)
    runs = simulate(star(2, error), driver, [Start(RATE, 20 * RATE)], Milling(np.zeros((1, 2)), 1))
    amplitudes = (runs.greatest - runs.least).ravel() / 2
    assert amplitudes == approx([in_step(2)] * 2, rel=0.01)  # the run is stepped


@pytest.mark.parametrize("error", LAST_DIGITS)
def test_one_damper_does_not_reach_the_other_two_of_three_engines(error):
    _, unbounded = at_resonance(star(3, error, firing=[0, 0, math.pi], damped=0))
    assert [found.strain_shares for found in unbounded] == [approx([0, 0.5, 0.5], abs=1e-9)]
    assert not at_resonance(star(3, error, firing=[math.pi, 0, 0], damped=0))[1]


@pytest.mark.parametrize("error", LAST_DIGITS)
@pytest.mark.parametrize("count", [2, 3, 4])
def test_relative_damping_gives_equal_engines_its_magnifier(count, error):
    firing = [2 * math.pi * i / count for i in range(count)]
    torques, unbounded = at_resonance(star(count, error, firing, psi=0.5))
    assert torques == approx([5 * 2 * math.pi / 0.5] * count)
    assert not unbounded


@pytest.mark.parametrize("count", [2, 3, 4])
def test_rounding_does_not_pick_the_mode_shapes(count):
    for error in LAST_DIGITS:
        assert star(count, error).modes[1] == approx(star(count).modes[1], abs=1e-9)


@pytest.mark.parametrize(("count", "error"), [(2, 2e-16), (3, 1e-13), (4, 0)])
def test_equal_engines_act_as_one_of_their_summed_size(count, error):
    line = {"method": "frequency-domain", "lowest_speed_rpm": 40}
    several, _, warnings = torsion_of(shaftline=geared(count, 1, error, [0] * count, **line))
    one = torsion_of(shaftline=geared(1, count, firing=[0], **line))[0]
    # The sweep of several engines has a few more speeds, which may lie nearer to a peak.
    assert several.shafts["line"].peak_knm == approx(one.shafts["line"].peak_knm, rel=1e-3)
    first = several.shafts["engine 0"]
    assert count * first.peak_knm == approx(one.shafts["engine 0"].peak_knm, rel=1e-3)
    for i in range(1, count):
        assert several.shafts[f"engine {i}"].model_dump() == approx(first.model_dump(), rel=1e-9)
    assert not undamped(warnings)


@pytest.mark.parametrize("method", ["auto", "time-domain", "frequency-domain"])
@pytest.mark.parametrize("error", [0, 2e-16, 1e-5])
def test_an_engine_that_excites_the_mode_leaves_the_torque_unresolved(method, error):
    torsion, check, warnings = torsion_of(shaftline=geared(2, 1, error, [0, 90], method=method))
    assert check.status == "unresolved"
    assert (torsion.shafts, torsion.runs, torsion.frequency_domain) == ({}, [], None)
    # 11.25 Hz · 60 / (2 · 4) = 84.4 rpm
    assert undamped(warnings)[0] == (
        "Mode 2 (11.25 Hz) has no damping, and the engine excites it at 84.4 rpm of the "
        "propeller, so no design torque is found. Give relative_damping or damping_knms_rad "
        "for 'engine 0', 'engine 1'."
    )
    assert not any("Tables 9 and 10" in warning for warning in warnings)


def test_the_damping_that_the_warning_asks_for_resolves_it():
    line = geared(firing=[0, 90], damping={"relative_damping": 0.5}, lowest_speed_rpm=80)
    torsion, check, warnings = torsion_of(shaftline=line)
    assert check.status == "info" and not undamped(warnings)
    sweep = torsion.frequency_domain
    assert max(sweep.open_water_knm["engine 0"]) == approx(5 * 2 * math.pi / 0.5, rel=0.005)


def test_a_resonance_outside_the_speed_range_does_not_count():
    _, check, warnings = torsion_of(shaftline=geared(firing=[0, 90], lowest_speed_rpm=90))
    assert check.status == "info" and not undamped(warnings)


def test_a_resonance_at_the_very_end_of_the_range_counts():
    order = RATE / (4 * 150 * math.pi / 30)
    line = geared(firing=[0, 90], order=order)
    assert torsion_of(shaftline=line)[1].status == "unresolved"


@pytest.mark.parametrize("error", [1e-6, 1e-4])
def test_the_ice_excites_nearly_equal_engines_in_the_frequency_domain_alone(error):
    torsion, _, warnings = torsion_of(shaftline=geared(error=error, method="time-domain"))
    equal = torsion_of(shaftline=geared(method="time-domain"))[0].shafts["engine 0"]
    assert torsion.shafts["engine 0"].peak_knm == approx(equal.peak_knm, rel=1e-3)
    assert torsion.shafts["engine 0"].frequency_domain_knm is None
    assert "the ice excites it" in undamped(warnings)[0]
    torsion, check, _ = torsion_of(shaftline=geared(error=error, method="frequency-domain"))
    assert (check.status, torsion.shafts) == ("unresolved", {})


def test_no_part_passes_on_an_unbounded_torque():
    keys = {f"shaftline.{key}": value for key, value in geared(firing=[0, 90]).items()}
    clutch = {"shaft": "engine 0", "static_torque_knm": 1e9, "dynamic_torque_knm": 1e9}
    keys |= {"parts.clutches": [clutch], "drive.max_torque_knm": 700}
    result = bladefem.check(bladefem.load_case(case_path("shaftline"), COARSE | keys))
    assert result.checks["parts.clutches.1"].status == "unresolved"
    assert result.verdict != "pass"
    json.dumps(result.to_dict(), allow_nan=False)
    assert "has no damping" in report_html(result, None)

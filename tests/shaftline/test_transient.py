"""The time domain, against a closed form and a shorter step."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bladefem.rules.machinery import ice_excitation
from bladefem.shaftline.plant import Harmonic, Mass, Shaft, WaterDamping, assemble
from bladefem.shaftline.transient import Driver, Milling, Start, simulate

from support import load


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


@pytest.mark.parametrize("water", [WaterDamping(0, 3), WaterDamping(5, 0)])
def test_a_run_keeps_the_steady_swing_of_a_varying_harmonic_and_own_damping(water):
    """At resonance, with Ia = 20 Ib and c = 3 on b: Q = T · k/(c·ω) · Ib/Ia · (1 + Ib/Ia)."""
    harmonic = Harmonic(4, 2, speeds=[0, 2], factors=[0, 1], phases=[0, 2])
    masses = [Mass("a", 20, drive_share=1), Mass("b", 1)]
    plant = replace(assemble(masses, [Shaft("s", (0, 1), 5000)], [], [harmonic]), water=water)
    rate = math.sqrt(5000 * (1 / 20 + 1))
    speed = rate / 4
    driver = Driver(np.array([1.0, 2.0]), np.ones(2), speed, None)
    runs = simulate(plant, driver, [Start(speed, 0.6 * speed)], Milling(np.zeros((1, 2)), 1))
    wanted = 1 * 5000 / (3 * rate) * (1 / 20) * (1 + 1 / 20)
    assert (runs.greatest - runs.least).item() / 2 == approx(wanted, rel=0.03)

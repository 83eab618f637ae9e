"""The frequency domain, against closed forms and openTorsion."""

import math
from dataclasses import replace

import numpy as np
import opentorsion as ot
from pytest import approx

from bladefem.shaftline import steady
from bladefem.shaftline.plant import Gear, Mass, Shaft, assemble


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


def test_relative_damping_is_the_same_at_every_frequency():
    """The stiffness is k · (1 + iψ/2π)."""
    shaft = Shaft("s", (0, 1), 5000, relative_damping=0.8)
    plant = assemble([Mass("a", 20, drive_share=1), Mass("b", 10)], [shaft])
    rates = np.array([5.0, 30.0, 80.0])
    angles = steady.swings(plant, rates, np.zeros(3), np.array([60.0, 0]))
    wanted = 40 * 5000 / abs(5000 * (1 + 0.8j / (2 * math.pi)) - 20 / 3 * rates**2)
    assert abs(steady.shaft_torques(plant, angles)).ravel() == approx(wanted)


def test_the_time_domain_gives_each_mode_its_own_damping():
    """With one ψ on every shaft each mode has ψ/4π of critical, and the modal damping adds."""
    masses = [Mass("a", 20, drive_share=1), Mass("b", 3), Mass("c", 10)]
    shafts = [Shaft("s", (i, i + 1), k, relative_damping=0.8) for i, k in enumerate([900, 9000])]
    plant = replace(assemble(masses, shafts), modal_damping=[0.01, 0.03])
    shapes = plant.unit_shapes
    damping = shapes @ (plant.losses_by_mode + plant.viscous_matrix) @ shapes.T
    wanted = np.diag(0.8 / (4 * math.pi) + np.array([0.01, 0.03]))
    assert damping / (2 * plant.modes[0]) == approx(wanted)

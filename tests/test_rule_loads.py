"""5.2 to 5.6.2. The expected figures were worked out from the rule text, apart from the package."""

from dataclasses import replace

import pytest
from pytest import approx

import bladefem
from bladefem.rules import failure as failure_load
from bladefem.rules.blade import loads as blade_loads
from bladefem.rules.blade import spectrum
from bladefem.rules.editions import EDITIONS
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import shaft_loads
from bladefem.rules.propulsor import Propulsor

from support import load

REV2 = EDITIONS["ur-i3-rev2"]


def propulsor(ice="PC4", D=4.0, **changes):
    """EAR / Z = 0.15, d / D = 0.3, 2 rev/s, controllable pitch."""
    plain = Propulsor(
        REV2,
        REV2.classes[ice],
        False,
        D,
        0.3 * D,
        4,
        0.6,
        2.0,
        False,
        True,
        True,
        "centre",
        "diesel",
    )
    return replace(plain, **changes)


def test_tables_3_and_6():
    assert [(c.Hice, c.Sice, c.Nclass / 1e6) for c in REV2.classes.values()] == [
        (4, 1.2, 21), (3.5, 1.1, 17), (3, 1.1, 15), (2.5, 1.1, 13),
        (2, 1.1, 11), (1.75, 1, 9), (1.5, 1, 6),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("ice", "D", "changes", "Fb"),
    [
        ("PC4", 3, {}, 530.313),  # Eq. 1; Dlimit is 3.066
        ("PC4", 4, {}, 885.701),  # Eq. 2
        ("PC7", 5, {"ducted": True}, 673.738),  # Eq. 7; Dlimit is 6
        ("PC7", 6, {"ducted": True}, 1099.554),  # Eq. 8, from Dlimit on
        ("PC7", 7, {"ducted": True}, 1343.530),
        ("PC4", 4, {"icebreaker": True}, 974.271),
        ("PC4", 4, {"controllable": False, "nn": 2 / 0.85}, 885.701),
    ],
)
def test_backward_force(ice, D, changes, Fb):
    assert blade_loads.backward_force(Worksheet(), propulsor(ice, D, **changes)) == approx(
        Fb, rel=1e-5
    )


@pytest.mark.parametrize("ducted", [False, True])
@pytest.mark.parametrize(("D", "Ff"), [(4, 600), (5, 803.571)])  # Dlimit is 4.286
def test_forward_force(D, Ff, ducted):
    p = propulsor("PC7", D, ducted=ducted, icebreaker=True)
    assert blade_loads.forward_force(Worksheet(), p) == approx(Ff, rel=1e-5)


@pytest.mark.parametrize(
    ("ice", "D", "ducted", "Qmax"),
    [
        ("PC5", 3, False, 363.546),  # Dlimit is 3.6
        ("PC5", 4, False, 802.113),
        ("PC7", 2.5, False, 151.239),  # Dlimit is 2.7
        ("PC7", 3, False, 238.940),
        ("PC5", 3, True, 257.203),
        ("PC5", 4, True, 567.481),
        ("PC7", 2.5, True, 106.839),
        ("PC7", 3, True, 168.793),
    ],
)
def test_ice_torque(ice, D, ducted, Qmax):
    p = propulsor(ice, D, ducted=ducted)
    assert shaft_loads.ice_torque(Worksheet(), p, 0.8 * D, 2) == approx(Qmax, rel=1e-5)


@pytest.mark.parametrize(
    ("h0", "changes", "baltic", "millions"),
    [
        (1.5, {}, False, 33.8),  # f = -0.5, k2 = 1.3
        (3.5, {}, False, 15.6),  # f = 0.5, k2 = 0.6
        (6.5, {}, False, 5.2),  # f = 2, k2 = 0.2
        (8.5, {}, False, 2.6),  # f = 3, k2 = 0.1
        (3.5, {}, True, 33.8),
        (3.5, {"position": "wing", "controllable": False}, False, 31.2),
        (3.5, {"position": "pulling", "icebreaker": True}, False, 140.4),
    ],
)
def test_ice_cycles(h0, changes, baltic, millions):
    assert spectrum.ice_cycles(Worksheet(), propulsor(**changes), h0, baltic) == approx(
        millions * 1e6
    )


def test_spectrum():
    assert spectrum.load_share(1e4, 1e8, 1) == approx(0.5)
    assert spectrum.load_share(1e7, 1e8, 0.75) == approx(0.0625)


def test_load_cases():
    def forces(**changes):
        return {c.number: c.force for c in blade_loads.load_cases(propulsor(**changes), 100, 200)}

    assert forces() == {1: 100, 2: 50, 3: 200, 4: 100, 5: 120}
    assert forces(ducted=True) == {1: 100, 3: 200, 5: 120}
    assert list(forces(reversing=False)) == [1, 2, 3, 4]


def test_failure_load_and_spindle_torques():
    assert failure_load.reference_stress_1(250, 600) == approx(390)
    assert failure_load.failure_force(1, 0.2, 400, 4, 0.6) == approx(2400)
    assert failure_load.spindle_factor(0.5, 4) == approx(0.6125)
    assert failure_load.spindle_factor(0.9, 4) == approx(0.3)
    assert failure_load.failure_spindle_torque(0.5, 1, 0.5, 1000) == approx(400)
    assert failure_load.failure_spindle_torque(0.9, 1, 0.5, 1000) == approx(450)
    assert blade_loads.default_spindle_torque(100, 200, 1.5) == approx(75)


def test_thrust():
    assert (shaft_loads.forward_thrust(100), shaft_loads.backward_thrust(200)) == approx((110, 220))
    assert shaft_loads.response_thrust(50, 100, 100) == approx(270)
    assert shaft_loads.response_thrust(50, 100, 200) == approx(300)


@pytest.mark.parametrize(
    ("controllable", "ducted", "driver", "thrust", "speed"),
    [
        (True, False, "diesel", 1.25, 2),
        (True, True, "diesel", 1.1, 2),
        (False, False, "electric", 1, 2),
        (False, True, "turbine", 1, 2),
        (False, False, "diesel", 0.85, 1.7),
        (False, True, "diesel", 0.75, 1.7),
    ],
)
def test_tables_7_and_8(controllable, ducted, driver, thrust, speed):
    p = propulsor(controllable=controllable, ducted=ducted, driver=driver)
    assert (shaft_loads.bollard_thrust_factor(p), shaft_loads.bollard_speed(p)) == approx(
        (thrust, speed)
    )


def test_stated_bollard_values_replace_the_defaults():
    stated = {"bollard_speed_rpm": 95, "bollard_pitch_07_m": 3.52}
    loads = bladefem.loads(load("ducted-cp", propeller=stated, drive={"bollard_thrust_kn": 100}))
    assert loads.qmax_knm == approx(310.1 * 0.5**0.17 / 0.7**0.16, rel=1e-3)
    assert loads.tr_kn == approx(100 + 2.42 * 402.9, rel=1e-3)


def test_the_failure_load_is_the_least_along_the_root():
    plain = bladefem.loads(load())
    assert 0.35 <= plain.fex_r_R <= 0.5
    for r_R in (0.4, 0.45, 0.5):
        assert bladefem.loads(load(blade={"root_section_r_R": r_R})).fex_kn >= plain.fex_kn - 0.1

"""Ice torque and thrust.

The expected figures were worked out from the rule text, apart from the package.
"""

import pytest
from pytest import approx

from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import shaft_loads

from support import propulsor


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

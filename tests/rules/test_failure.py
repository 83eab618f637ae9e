"""The blade failure load.

The expected figures were worked out from the rule text, apart from the package.
"""

from pytest import approx

from bladefem.rules import failure as failure_load
from bladefem.rules.blade import loads as blade_loads


def test_failure_load_and_spindle_torques():
    assert failure_load.reference_stress_1(250, 600) == approx(390)
    assert failure_load.failure_force(1, 0.2, 400, 4, 0.6) == approx(2400)
    assert failure_load.spindle_factor(0.5, 4) == approx(0.6125)
    assert failure_load.spindle_factor(0.9, 4) == approx(0.3)
    assert failure_load.failure_spindle_torque(0.5, 1, 0.5, 1000) == approx(400)
    assert failure_load.failure_spindle_torque(0.9, 1, 0.5, 1000) == approx(450)
    assert blade_loads.default_spindle_torque(100, 200, 1.5) == approx(75)

"""Ice forces.

The expected figures were worked out from the rule text, apart from the package.
"""

import pytest
from pytest import approx

from bladefem.rules.blade import loads as blade_loads
from bladefem.rules.formula import Worksheet

from support import propulsor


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


def test_load_cases():
    def forces(**changes):
        return {c.number: c.force for c in blade_loads.load_cases(propulsor(**changes), 100, 200)}

    assert forces() == {1: 100, 2: 50, 3: 200, 4: 100, 5: 120}
    assert forces(ducted=True) == {1: 100, 3: 200, 5: 120}
    assert list(forces(reversing=False)) == [1, 2, 3, 4]

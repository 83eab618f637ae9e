"""Each edition's tables and formulas. Expected figures are worked by hand, as written."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bladefem.rules.blade import loads as blade_loads
from bladefem.rules.editions import BALTIC, CLASSNK, REV1, REV2
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import shaft_loads
from bladefem.rules.propulsor import Propulsor


def propulsor_of(edition, ice, D, **changes):
    """d / D = 0.3, EAR / Z = 0.15 and n · D = 1."""
    given = (D, 0.3 * D, 4, 0.6, 1 / D, False, True, True, "centre", "diesel")
    return replace(Propulsor(edition, edition.classes[ice], False, *given), **changes)


@pytest.mark.parametrize(
    ("edition", "ice", "D", "ducted", "by_hand"),
    [
        (REV1, "PC5", 3.61, False, 105 * 1.15 * 3.61**3),  # below 1.81 Hice, above 1.8
        (REV1, "PC6", 4, False, 202 * 1.75**1.1 * 4**1.9),
        (REV1, "PC5", 3.6, True, 74 * 1.15 * 3.6**3),  # at the limit
        (REV1, "PC7", 4, True, 141 * 1.5**1.1 * 4**1.9),
        (BALTIC, "IA", 2, False, 10.9 * 8),
        (BALTIC, "IB", 4, False, 20.7 * 1.2**1.1 * 4**1.9),
        (BALTIC, "IA Super", 2, True, 7.7 * 8),
        (BALTIC, "IC", 4, True, 14.6 * 4**1.9),
    ],
)
def test_qmax(edition, ice, D, ducted, by_hand):
    found = shaft_loads.ice_torque(
        Worksheet(), propulsor_of(edition, ice, D, ducted=ducted), D, 1 / D, 0.03 * D
    )
    assert found == approx(0.7 * by_hand * (0.03**0.6 if edition is REV1 else 1))


def test_the_baltic_classes_and_their_backward_force():
    assert [(c.Hice, c.Sice, c.Nclass) for c in BALTIC.classes.values()] == [
        (1.75, 1, 9e6), (1.5, 1, 6e6), (1.2, 1, 3.4e6), (1, 1, 2.1e6),
    ]  # fmt: skip
    at_limit = [
        blade_loads.backward_force(Worksheet(), propulsor_of(edition, ice, 6, ducted=True))
        for edition, ice in ((BALTIC, "IA"), (REV2, "PC7"))
    ]
    assert at_limit == approx(0.15**0.3 * np.array([9.5 * 36, 66 * 1.5**1.4 * 6**0.6]))


def test_baltic_load_case_5_goes_with_fixed_pitch():
    for controllable, count in ((False, 5), (True, 4)):
        p = propulsor_of(BALTIC, "IA", 4, controllable=controllable, reversing=controllable)
        assert len(blade_loads.load_cases(p, 1, 1)) == count


@pytest.mark.parametrize("edition", [CLASSNK, BALTIC])
def test_table_10(edition):
    changed = {
        (Z, number): own.Cq1
        for Z, rows in REV2.torsion.fourier.items()
        for number, (row, own) in enumerate(zip(rows, edition.torsion.fourier[Z], strict=True), 1)
        if row != own
    }
    assert changed == {(3, 1): 0.36, (6, 1): 0.36, (4, 3): 0.25}


def test_tables_3_and_6():
    assert [(c.Hice, c.Sice, c.Nclass / 1e6) for c in REV2.classes.values()] == [
        (4, 1.2, 21), (3.5, 1.1, 17), (3, 1.1, 15), (2.5, 1.1, 13),
        (2, 1.1, 11), (1.75, 1, 9), (1.5, 1, 6),
    ]  # fmt: skip

"""The rule loads of a whole case. Expected figures are worked by hand, as written."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.checks.loads import rule_loads
from bladefem.rules.formula import Worksheet

from support import (
    FINNISH,
    FORMER,
    load,
)


@pytest.mark.parametrize("rules", [FORMER, FINNISH])
def test_no_icebreaker_factor(rules):
    plain, breaker = (load(rules=rules | {"icebreaker": flag}) for flag in (False, True))
    assert bladefem.loads(plain) == bladefem.loads(breaker)
    assert any("icebreaker" in warning for warning in breaker.warnings)


def test_baltic_cycles():
    """f = (4.5 − 1.75) / 2 − 1 = 0.375, so k2 = 0.65."""
    for azimuthing, k3 in ((False, 1), (True, 1.2)):
        found = bladefem.loads(load(rules=FINNISH, propeller={"azimuthing": azimuthing}))
        assert found.n_ice == approx(0.65 * k3 * 9e6 * 2.5)
    assert bladefem.loads(load(propeller={"azimuthing": True})).n_ice == approx(1.2 * 2.6e7)


def test_the_weakest_section_may_lie_outside_half_the_radius():
    case = load()
    r_R = case.shape.blade.offsets.r_R
    waisted = replace(case.shape, blade=case.shape.blade.scaled(np.where(r_R == 0.6, 0.5, 1)))
    rev2, rev1 = (
        rule_loads(Worksheet(), replace(load(rules=rules), shape=waisted)).loads
        for rules in ({}, FORMER)
    )
    assert (rev2.fex_r_R, rev1.fex_r_R) == approx((0.35, 0.6))
    assert rev1.fex_kn == approx(0.3 * 1.5097 * 0.0717**2 * 383 / 0.8 * 1000, rel=0.002)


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

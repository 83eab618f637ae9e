"""What each edition changes in a check. Expected figures are worked by hand, as written."""

import math

import numpy as np
from pytest import approx

from bladefem.rules.editions import REV1
from bladefem.rules.machinery import ice_excitation

from support import (
    FINNISH,
    FORMER,
    NK,
    coarse,
    expected,
    torsion_of,
    two_masses,
)


def test_rev1_on_the_reference_blade():
    result, wanted = coarse(rules=FORMER), expected("open-fp")
    assert result.checks["blade.static"].limit == 1.5
    assert result.checks["blade.static"].value == approx(
        wanted["checks"]["blade.static"]["value"], rel=0.05
    )
    # At 0.8R: half the chord is 0.7448 m, and the skew 0.2745 m along the helix.
    assert result.loads.qsex_knm == approx(2 / 3 * 1.0193 * wanted["loads"]["fex_kn"], rel=0.002)
    assert result.checks["blade.fatigue"].status == "info"
    assert (result.verdict, result.governing) == ("fail", "blade.edge")
    clauses = [result.checks[id].clause for id in ("blade.static", "blade.beam")]
    assert clauses == ["4.3.3", "UR I3 Rev.2 6.3.1"]
    assert {figure.clause for figure in result.figures if figure.symbol == "Qmax"} == {"4.2.5"}


def test_rev1_excitation():
    cases = REV1.torsion.impacts(7)
    assert [(c.Cq, c.alpha) for c in cases] == [(0.5, 45), (0.75, 90), (1, 135), (0.5, 45)]
    torque = ice_excitation.milling_torque(
        cases[3], 5, 3, np.array([22.5, 67.5, 1075.5, 1102.5]), False
    )
    assert torque == approx([0.5, 0.5, 0.5, 0])
    torsion = torsion_of(rules=FORMER, shaftline=two_masses(900))[0]
    assert (torsion.resonance_in_band, torsion.method) == (False, "time-domain")


def test_classnk_band_and_superposition():
    line, drive = two_masses(1e5, method="frequency-domain"), {"max_torque_knm": 700}
    torsion = torsion_of(rules=NK, shaftline=line, drive=drive)[0]
    assert torsion.shafts["shaft"].peak_knm == approx(
        700 + 548.2 * 0.7 * (0.9375 + 0.0625 * 0.7), rel=1e-3
    )
    slow = torsion_of(rules=NK, propeller={"bollard_speed_rpm": 100})[0]
    assert slow.band_rpm == approx([80, 120])


def test_classnk_spindle_torque_and_pin():
    result = coarse("geared-cp", rules=NK)
    Qs = max(1.3 * result.loads.qsmax_knm, result.loads.qsex_knm)
    assert result.checks["hub.dowel_pins"].limit == approx(66 * math.sqrt(0.67 * Qs / 598))
    F = 2000 / 3 * Qs / 0.24
    pin = result.checks["hub.crank_pin.rule_stress"]
    assert pin.value == approx(math.hypot(F * 90 / 402124, 3**0.5 * F / 20106), rel=1e-4)
    assert pin.clause == "4.5.4-3"


def test_baltic_machinery_has_safety_factors_only():
    result = coarse("geared-cp", rules=FINNISH)
    checks, Qpeak = result.checks, result.torsion.shafts["propeller shaft"].peak_knm
    assert checks["parts.thrust_bearing.thrust"].limit == approx(1.3 * result.loads.tr_kn)
    assert checks["parts.splines.1.shear"].equation.count("= 1.3 · 2") == 1
    assert checks["parts.propeller_shaft.peak_torque"].limit == approx(
        210 * (Qpeak * 1.3 * 1.45 / 397.85) ** (1 / 3), rel=1e-4
    )
    assert checks["hub.crank_pin.static"].utilisation == approx(
        1 / checks["hub.crank_pin.static"].capacity
    )
    judged = ("hub.servo", "parts.clutches.1.static", "parts.shrink_fits.1.pressure")
    assert {checks[id].status for id in judged} == {"pass"}

"""Each difference between the editions. Expected figures are worked by hand, as written."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.checks.blade.edges import gauged_edges
from bladefem.checks.blade.fatigue import BladeFatigue
from bladefem.checks.blade.stressing import Stressing
from bladefem.checks.loads import rule_loads
from bladefem.geometry.blade import Blade, Offsets, Outline
from bladefem.geometry.gauging import tip_thicknesses
from bladefem.rules import miner
from bladefem.rules.blade import dnv as dnv_blade
from bladefem.rules.blade import fatigue
from bladefem.rules.blade import loads as blade_loads
from bladefem.rules.editions import BALTIC, CLASSNK, EDITIONS, REV1, REV2
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import ice_excitation, shaft_loads
from bladefem.rules.propulsor import Propulsor

from support import (
    COARSE,
    COARSE_FLAGS,
    ROOT,
    case_path,
    coarse,
    expected,
    load,
    run,
    torsion_of,
    two_masses,
)

FORMER, NK = {"edition": "ur-i3-rev1"}, {"edition": "classnk"}
FINNISH = {"edition": "fsicr-2021", "ice_class": "IA Super"}


def propulsor(edition, ice, D, **changes):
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
        Worksheet(), propulsor(edition, ice, D, ducted=ducted), D, 1 / D, 0.03 * D
    )
    assert found == approx(0.7 * by_hand * (0.03**0.6 if edition is REV1 else 1))


def test_the_baltic_classes_and_their_backward_force():
    assert [(c.Hice, c.Sice, c.Nclass) for c in BALTIC.classes.values()] == [
        (1.75, 1, 9e6), (1.5, 1, 6e6), (1.2, 1, 3.4e6), (1, 1, 2.1e6),
    ]  # fmt: skip
    at_limit = [
        blade_loads.backward_force(Worksheet(), propulsor(edition, ice, 6, ducted=True))
        for edition, ice in ((BALTIC, "IA"), (REV2, "PC7"))
    ]
    assert at_limit == approx(0.15**0.3 * np.array([9.5 * 36, 66 * 1.5**1.4 * 6**0.6]))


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
    assert bladefem.loads(load(propeller={"azimuthing": True})).n_ice == approx(1.3e7)


def test_baltic_load_case_5_goes_with_fixed_pitch():
    for controllable, count in ((False, 5), (True, 4)):
        p = propulsor(BALTIC, "IA", 4, controllable=controllable, reversing=controllable)
        assert len(blade_loads.load_cases(p, 1, 1)) == count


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


def test_the_weakest_section_may_lie_outside_half_the_radius():
    case = load()
    r_R = case.solid.blade.offsets.r_R
    waisted = replace(case.solid, blade=case.solid.blade.scaled(np.where(r_R == 0.6, 0.5, 1)))
    rev2, rev1 = (
        rule_loads(Worksheet(), replace(load(rules=rules), solid=waisted)).loads
        for rules in ({}, FORMER)
    )
    assert (rev2.fex_r_R, rev1.fex_r_R) == approx((0.35, 0.6))
    assert rev1.fex_kn == approx(0.3 * 1.5097 * 0.0717**2 * 383 / 0.8 * 1000, rel=0.002)


def test_the_edge_rule_by_hand():
    """The trailing edge at 0.7R: x = 0.025 · 1550 mm, and σref = 383 MPa."""
    edges = {g.edge: g for g in gauged_edges(load(), "PC4")}
    trailing, i = edges["trailing edge"], abs(edges["trailing edge"].r_R - 0.7).argmin()
    required = trailing.utilisation[i] * trailing.thickness[i]
    assert required == approx(38.75 * 2.5 * 1.1 * math.sqrt(48 / 383), rel=1e-3)
    assert edges["tip"].distance == approx(0.025 * 804.98)
    assert [g.factors[0] for g in edges.values()] == [3.5, 5, 2.5]
    assert len(gauged_edges(load("ducted-cp"), "PC3")) == 2
    assert (
        max(g.distance.max() for g in gauged_edges(load(blade={"chord_scale": 1.5}), "PC4")) == 45
    )
    assert coarse().checks["blade.edge"].status == "info"


def test_the_tip_is_gauged_square_to_its_edge():
    """A square tip whose thickness is a tenth of the distance from it, plus 5 mm."""
    r_R, same = np.linspace(0.2, 1, 5), np.ones(5)
    thickness = np.outer(0.005 + 0.1 * 2 * (1 - r_R), same)
    outline = Outline(r_R, same, 4 * same, 0 * same, 0 * same)
    blade = Blade(
        4, 0.2, 4, False, outline, Offsets(r_R, np.linspace(0, 1, 5), thickness, 0 * thickness)
    )
    x, _, gauged = tip_thicknesses(blade, 0.975)
    assert (x, gauged.min()) == approx((0.025, 0.0075), rel=0.01)


def test_sizing_keeps_the_edge_rule(tmp_path):
    sizing = bladefem.size(
        bladefem.load_case(case_path("ducted-cp"), COARSE | {"rules.edition": "ur-i3-rev1"}),
        tmp_path,
        report=False,
    )
    assert sizing.verdict == "pass"
    assert 0.95 < bladefem.load_result(tmp_path).checks["blade.edge"].utilisation <= 1


def test_rev1_excitation():
    cases = REV1.impacts(7)
    assert [(c.Cq, c.alpha) for c in cases] == [(0.5, 45), (0.75, 90), (1, 135), (0.5, 45)]
    torque = ice_excitation.milling_torque(
        cases[3], 5, 3, np.array([22.5, 67.5, 1075.5, 1102.5]), False
    )
    assert torque == approx([0.5, 0.5, 0.5, 0])
    torsion = torsion_of(rules=FORMER, shaftline=two_masses(900))[0]
    assert (torsion.resonance_in_band, torsion.method) == (False, "time-domain")


@pytest.mark.parametrize(
    ("rules", "factors"), [(NK, 0.67 * 0.9), (FINNISH, 0.67), ({}, 0.85 * 0.9)]
)
def test_scatter_and_size(rules, factors):
    table = {} if rules is FINNISH else {"size_factor": 0.9}
    check = coarse(rules=rules, fatigue=table).checks["blade.fatigue"]
    assert check.details["fatigue_strength_mpa"] == approx(factors * 0.75 * 0.75 * 120)


def test_the_ends_of_the_regressions_range():
    cases = [load(rules=rules) for rules in ({}, NK)]
    stressings = [Stressing(case, rule_loads(Worksheet(), case)) for case in cases]
    assert [BladeFatigue(stressing, 1e8)._by_miner for stressing in stressings] == [False, True]


@pytest.mark.parametrize("edition", [CLASSNK, BALTIC])
def test_table_10(edition):
    changed = {
        (Z, number): own.Cq1
        for Z, rows in REV2.fourier.items()
        for number, (row, own) in enumerate(zip(rows, edition.fourier[Z], strict=True), 1)
        if row != own
    }
    assert changed == {(3, 1): 0.36, (6, 1): 0.36, (4, 3): 0.25}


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
    # The notch's 1.45 is more than the 1.3 of a plain shaft.
    assert checks["parts.propeller_shaft.peak_torque"].limit == approx(
        210 * (Qpeak * 1.45 / 397.85) ** (1 / 3), rel=1e-4
    )
    assert checks["hub.crank_pin.static"].utilisation == approx(
        1 / checks["hub.crank_pin.static"].capacity
    )
    lacking = (
        "hub.servo",
        "parts.clutches.1.static",
        "parts.shrink_fits.1.pressure",
        "other_machinery",
    )
    assert {checks[id].status for id in lacking} == {"not_checked"} and result.to_confirm == []


def test_a_baltic_root_that_meets_the_beam_formula_is_accepted():
    """A stubby fillet raises the stress at the root, which Eq. 41 does not see."""
    blade = {"fillet": "single", "fillet_radius_m": 0.02, "thickness_scale": 0.79}
    mesh = {"radial": 36, "chordwise": 14, "layers": 4, "tolerance_pct": 10}
    result = coarse("ducted-cp", rules=FINNISH, blade=blade, mesh=mesh)
    static = result.checks["blade.static"]
    assert max(case.utilisation for case in result.load_cases.values()) > 1.05
    assert (static.status, "beam formula" in static.note) == ("pass", True)
    assert static.utilisation == approx(result.checks["blade.beam"].utilisation)
    assert any("over the limit" in warning for warning in result.warnings)


def test_the_dnv_papers_example():
    damage = dnv_blade.miner_sum((275 + 170) / 2, 58 * 0.1 ** (1 / 4.5), 8.8e7)
    assert round(damage, 1) == 1.1 and damage == approx(1.08, abs=0.005)


@pytest.mark.parametrize("k", [0.75, 1])
@pytest.mark.parametrize("Nice", [5e6, 3e7, 1e8])
def test_miners_rule_with_many_blocks_meets_the_rules_formulas(Nice, k):
    blocks = miner.blocks(Nice, 1, 4000)
    shares = blocks[0] ** (1 / k)
    one_slope = miner.Curve(np.array([1e-1, 1e26]), np.array([1e2, 1e-4]))
    rho = 1 / miner.allowed_scale(one_slope, shares, blocks[1])
    assert rho == approx(
        fatigue.constant_slope_rho(math.gamma(1 + 4.5 / k), Nice, 4.5, k), rel=0.01
    )
    rho = 1 / miner.allowed_scale(dnv_blade.curve(1), shares, blocks[1])
    coefficients = fatigue.regression_coefficients(ducted=k == 1)
    assert fatigue.two_slope_rho(50 / 1.5 / rho, 50, Nice, *coefficients) == approx(rho, rel=0.07)


@pytest.mark.parametrize(
    ("name", "E7", "Kmean"), [("open-fp", 127, 0.862185), ("ducted-cp", 130, 0.96)]
)
def test_the_dnv_method_in_a_case(name, E7, Kmean):
    result = coarse(name, fatigue={"method": "dnv", "size_factor": 0.8, "mean_stress_mpa": 30})
    check, N = result.checks["blade.fatigue"], result.loads.n_ice
    E8, damage = 0.8 * Kmean * E7 / 1.5 / 10 ** (1 / 4.5), 0
    for i in range(10):
        ratio = check.details["amplitude_mpa"] * (1 - i / 10) / E8
        damage += (
            (N ** (i / 10 + 0.1) - (i > 0) * N ** (i / 10))
            / 1e8
            * ratio ** (4.5 if ratio > 1 else 10)
        )
    assert check.details["miner_sum"] == approx(damage, rel=1e-4)
    assert (check.status == "pass") == (damage < 1) and "DNV" in result.warnings[-1]


def test_the_research_force_is_marked_and_decides_nothing():
    result = coarse(what_if={"ice_strength_mpa": 9, "attack_angle_deg": 0})
    by_hand = 93 * (9 * 0.5951 / 4) ** 0.287 * 0.625**1.36 * 8.5**0.712 * 4**2.02
    assert result.loads.what_if_fb_kn == approx(by_hand, rel=1e-4)
    check = result.checks["blade.what_if"]
    assert (result.verdict, check.status, check.utilisation > 1) == ("pass", "info", True)
    assert "not a rule load" in check.title


def test_a_class_of_another_edition_is_refused():
    with pytest.raises(bladefem.InputError, match=r"set rules\.edition to fsicr-2021"):
        load(rules={"ice_class": "1A super"})


def test_compare_gives_a_reason_for_every_difference():
    done = run(
        "compare", case_path("geared-cp"), "--json", "--set=rules.ice_class=PC7", *COARSE_FLAGS
    )
    found = json.loads(done.stdout)
    assert [c["ice_class"] for c in found["columns"]] == ["PC7", "PC7", "PC7", "IA"]
    lines = {line["key"]: line for line in found["lines"]}
    assert lines["fb_kn"]["reasons"] == {
        e: ["no icebreaker factors"] for e in ("ur-i3-rev1", "fsicr-2021")
    }
    assert all(all(line["reasons"].values()) for line in lines.values())


def test_no_code_outside_the_rules_asks_which_edition_it_is():
    names = "|".join([*EDITIONS, "REV1", "REV2", "CLASSNK", "BALTIC"])
    files = [
        f
        for f in (ROOT / "bladefem").rglob("*.py")
        if "rules" not in f.relative_to(ROOT).parts[:-1]
    ]
    assert [f.name for f in files if re.search(names, f.read_text("utf-8"))] == []

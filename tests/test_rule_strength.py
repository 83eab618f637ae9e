"""6.3. The expected figures were worked out from the rule text, apart from the package."""

import importlib
import inspect
import math
import pkgutil
import re

import numpy as np
import pytest
from pytest import approx

import bladefem.rules
from bladefem.rules.blade import fatigue
from bladefem.rules.blade import strength as blade_strength
from bladefem.rules.formula import Formula, Worksheet
from bladefem.rules.materials import GRADES, mean_fatigue_strength


def test_static_formulas():
    assert blade_strength.reference_stress_2(245, 590) == approx(383)
    assert blade_strength.reference_stress_2(550, 750) == approx(525)
    assert blade_strength.bending_moment(0.7, 2, 1000) == approx(800)
    assert blade_strength.beam_stress(1.6, 800, 1, 0.2) == approx(320)
    assert blade_strength.actual_beam_factor(250, 800, 1, 0.2) == approx(1.25)


@pytest.mark.parametrize(
    ("ducted", "needed", "rho"), [(False, 78.3891, 0.0605963), (True, 109.1645, 0.0870747)]
)
def test_exemption_and_regression(ducted, needed, rho):
    B, C = fatigue.exemption_coefficients(ducted), fatigue.regression_coefficients(ducted)
    assert fatigue.exempting_strength(383, 1e7, *B) == approx(needed, rel=1e-5)
    assert fatigue.two_slope_rho(100, 50, 1e7, *C) == approx(rho, rel=1e-5)


def test_constant_slope():
    assert fatigue.constant_slope_rho(40320, 1e7, 8, 1) == approx(0.175136, rel=1e-5)
    assert fatigue.constant_slope_rho(720, 1e7, 4.5, 0.75) == approx(0.0635315, rel=1e-5)
    for ratio, G in {3: 6, 3.5: 11.6, 4.5: 52.3, 5.5: 287.9, 7.5: 14034, 9.5: 1.133e6}.items():
        assert fatigue.gamma_parameter(0.75 * ratio, 0.75) == approx(G, rel=0.003)  # Table 14


def test_reduction_factors():
    assert fatigue.size_factor(0.1, 0.025 * math.e**2) == approx(0.8)
    assert fatigue.size_factor(0.1, 0.01) == 1
    assert fatigue.mean_stress_factor(30, 590) == approx(0.862185, rel=1e-5)
    assert fatigue.fatigue_strength(0.85, 0.8, 0.75, 0.75, 120) == approx(45.9)
    assert fatigue.amplitude(80, -120) == 100
    assert fatigue.equivalent_stress(0.1, 100) == approx(10)


def test_table_15():
    protected = {name: mean_fatigue_strength(grade, True) for name, grade in GRADES.items()}
    assert list(protected.values()) == [84, 84, 120, 113, 144, 156, 156, 168, 132]
    assert mean_fatigue_strength(GRADES["12Cr1Ni"], False) == 114
    assert [grade.a for grade in GRADES.values()] == [0.1] * 4 + [0.05] * 5


@pytest.mark.parametrize("ducted", [False, True])
@pytest.mark.parametrize("Nice", [5e6, 2e7, 1e8])
def test_miners_sum_meets_the_rules_formulas(Nice, ducted):
    k = 1 if ducted else 0.75
    G = math.gamma(1 + 4.5 / k)
    assert fatigue.miner_rho(Nice, k, (4.5, 4.5)) == approx(
        fatigue.constant_slope_rho(G, Nice, 4.5, k), rel=0.01
    )
    # At the limit, σfl = 1.5 σfat. The regression is known to be good to about 7 %.
    rho = fatigue.miner_rho(Nice, k)
    regression = fatigue.two_slope_rho(
        50 / 1.5 / rho, 50, Nice, *fatigue.regression_coefficients(ducted)
    )
    assert regression == approx(rho, rel=0.07)


def all_formulas():
    found = {}
    for module in pkgutil.walk_packages(bladefem.__path__, "bladefem."):
        if ".rules." in module.name or ".steering." in module.name:
            members = vars(importlib.import_module(module.name)).values()
            found |= {
                f.function.__qualname__ + f.clause: f for f in members if isinstance(f, Formula)
            }
    return found


def evaluate(text):
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    for written, python in {
        "·": "*",
        "^": "**",
        "−": "-",
        "√": "sqrt",
        "π": "pi",
        "Γ": "gamma",
    }.items():
        text = text.replace(written, python)
    return eval(text, vars(math) | {"log": math.log10, "ln": math.log})


@pytest.mark.parametrize("name", all_formulas())
def test_what_is_shown_is_what_is_computed(name):
    rule, random, compared = all_formulas()[name], np.random.default_rng(1), 0
    for _ in range(200):
        values = [
            round(float(v), 2)
            for v in random.uniform(0.1, 4, len(inspect.signature(rule.function).parameters))
        ]
        sheet = Worksheet()
        try:
            sheet(rule, *values)
            shown = float(evaluate(sheet.figures[0].numbers))
        except (ArithmeticError, TypeError, ValueError):  # outside the formula's domain
            continue
        assert shown == approx(sheet.figures[0].value, rel=1e-9)
        compared += 1
    assert compared >= 5

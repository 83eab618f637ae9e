"""Each formula's printed text gives the number beside it."""

import importlib
import inspect
import math
import pkgutil
import re

import numpy as np
import pytest
from pytest import approx

import bladefem.rules
from bladefem.rules.formula import Formula, Worksheet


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

"""A remedy is true: put into the case, it makes its check pass."""

import re
import tomllib

import pytest

import bladefem
from bladefem.checks import remedies

from parts_support import FP, STEEL, judged
from support import NK, case_path, coarse


def number_in(remedy):
    return float(re.search(r"at (?:least|most) ([\d.]+)", remedy)[1])


def test_numbers_are_rounded_to_the_safe_side():
    assert remedies.at_least("d", 411.01, "mm") == "needs d of at least 412 mm"
    assert remedies.at_most("d", 41.199, "mm") == "needs d of at most 41.1 mm"
    assert remedies.at_least("count", 6) == "needs count of at least 6"
    assert remedies.at_least("life", 40000.2, "h") == "needs life of at least 40001 h"


@pytest.mark.parametrize(
    ("table", "key", "wrong", "id"),
    [
        ("stock", "diameter_mm", 100, "rudder.stock.torque"),
        ("body", "section_modulus_cm3", 100, "rudder.body.bending"),
        ("neck_bearing", "height_mm", 900, "rudder.neck_bearing.height"),
    ],
)
def test_a_rudder(table, key, wrong, id):
    document = tomllib.loads(case_path("spade-rudder").read_text("utf-8"))

    def with_size(size):
        document["rudder"][table][key] = size
        return bladefem.check(bladefem.make_case(document)).checks[id]

    remedy = with_size(wrong).remedy
    mended = with_size(number_in(remedy))
    assert key in remedy and (mended.status, mended.remedy) == ("pass", "")
    assert mended.utilisation > 0.99


def shaft_check(aspect, diameter, rules=(), **keys):
    shaft = STEEL | {"diameter_mm": diameter, "bore_mm": 250} | keys
    tables = {"rules": {"ice_class": "PC5", **dict(rules)}, "parts": {"propeller_shaft": shaft}}
    return judged(FP, shaftline=None, **tables)[0][f"parts.propeller_shaft.{aspect}"]


@pytest.mark.parametrize("rules", [{}, NK])
@pytest.mark.parametrize("aspect", ["blade_failure", "peak_torque"])
def test_a_bored_shaft_is_solved_for(aspect, rules):
    torque = {"peak_torque_knm": 2000, "torque_amplitude_knm": 500}
    least = number_in(shaft_check(aspect, 300, rules, **torque).remedy)
    statuses = [shaft_check(aspect, d, rules, **torque).status for d in (least - 1, least)]
    assert statuses == ["fail", "pass"]


def test_a_failure_on_a_lower_bound_has_none():
    check = shaft_check("peak_torque", 255)
    assert (check.status, check.remedy) == ("fail", "")


def test_a_blade_is_told_the_strength_that_it_needs():
    static = coarse(rules={"ice_class": "PC1"}).checks["blade.static"]
    least = 1.3 * static.details["stress_mpa"]
    assert least <= number_in(static.remedy) < 1.1 * least and "bladefem size" in static.remedy

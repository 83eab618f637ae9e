"""From unit loads to those of the case."""

import math

from pytest import approx

from support import checked, coarse, expected


def test_the_steady_stress_is_near_a_cantilevers():
    # 150 kN of thrust and 68 kN of torque force at 0.72R, on a section with Z = 0.088 c t²
    angle = math.atan(3.45 / (2 * math.pi * 0.7))
    moment = (150 * math.cos(angle) + 68 * math.sin(angle)) * (1.44 - 0.7)
    beam = moment / (0.088 * 1.145 * 0.219**2) / 1000
    assert checked("open-fp").blade.steady.von_mises_mpa == approx(
        beam, rel=0.25
    )  # a rough formula


def test_force_over_area_is_lower_and_says_so():
    result = coarse(rules={"pressure": "force-over-area"})
    for number, case in expected("open-fp")["load_cases"].items():
        assert 0.88 < result.load_cases[number].pressure_mpa / case["pressure_mpa"] < 1
    assert any("less conservative" in warning for warning in result.warnings)

"""Places on either side of each border that UR W24 8.2 names."""

import pytest
from pytest import approx

from bladefem.rules.blade.casting import LEAST_VALUES, Zoning, is_high_skew, low_skew_reach

LOW, HIGH = Zoning(False, 0.2, 0.25), Zoning(True, 0.2, 0.25)


def letters(zoning, side, *places):
    return "".join(zoning.zone(side, *zip(*places, strict=True)))


def test_skew_is_high_over_25_degrees():
    assert (is_high_skew(25), is_high_skew(25.1)) == (False, True)


@pytest.mark.parametrize(("hub", "reach"), [(0.2, 0.4), (0.27, 0.4), (0.28, 0.42), (0.3, 0.45)])
def test_a_large_hub_moves_zone_a_outwards(hub, reach):
    assert low_skew_reach(hub) == approx(reach)
    zoning = Zoning(False, hub, hub + 0.05)
    assert letters(zoning, "face", (reach, 0.5), (reach + 0.001, 0.5)) == "AB"


@pytest.mark.parametrize("r_R", [0.21, 0.39])
def test_low_skew_across_the_chord_in_the_fillet_and_above(r_R):
    places = [(r_R, x_c) for x_c in (0.14, 0.15, 0.8, 0.81)]
    assert (letters(LOW, "face", *places), letters(LOW, "back", *places)) == ("BAAB", "BBBB")


@pytest.mark.parametrize("side", ["face", "back"])
def test_only_low_skew_has_a_zone_c(side):
    places = (0.7, 0.1), (0.71, 0.1), (1, 1)
    assert (letters(LOW, side, *places), letters(HIGH, side, *places)) == ("BCC", "BBB")


@pytest.mark.parametrize(("r_R", "x_c"), [(0.401, 0.301), (0.55, 0.4), (0.7, 0.5), (0.8, 0.75)])
def test_the_line_across_a_highly_skewed_face(r_R, x_c):
    assert letters(HIGH, "face", (r_R, x_c - 0.01), (r_R, x_c + 0.01), (r_R, 1)) == "BAA"


def test_high_skew_at_the_root_and_along_the_trailing_edge():
    assert letters(HIGH, "face", (0.21, 0), (0.39, 0), (0.9, 1), (0.91, 1)) == "AAAB"
    assert letters(HIGH, "back", (0.21, 0.84), (0.21, 0.86), (0.89, 0.86), (0.91, 1)) == "BAAB"


def test_the_line_starts_at_a_fillet_that_ends_beyond_04():
    assert letters(Zoning(True, 0.42, 0.5), "face", (0.49, 0), (0.6, 0.24), (0.6, 0.26)) == "ABA"


@pytest.mark.parametrize("high_skew", [False, True])
def test_all_of_a_bolted_blades_fillet_is_zone_a(high_skew):
    zoning = Zoning(high_skew, 0.3, 0.35, bolted=True)
    assert letters(zoning, "back", (0.34, 0.5), (0.36, 0.5)) == "AB"
    assert letters(zoning, "face", (0.34, 0), (0.34, 1), (0.44, 0.5)) == "AAA"


@pytest.mark.parametrize(("grade", "reference"), [("13Cr4Ni", 630), ("CU3", 383)])
def test_the_reference_strength_of_the_least_metal(grade, reference):
    least = LEAST_VALUES[grade]
    assert 0.6 * least.yield_mpa + 0.4 * least.tensile_mpa == approx(reference)

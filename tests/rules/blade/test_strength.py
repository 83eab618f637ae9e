"""Static strength in 6.3.

The expected figures were worked out from the rule text, apart from the package.
"""

from pytest import approx

from bladefem.rules.blade import strength as blade_strength


def test_static_formulas():
    assert blade_strength.reference_stress_2(245, 590) == approx(383)
    assert blade_strength.reference_stress_2(550, 750) == approx(525)
    assert blade_strength.bending_moment(0.7, 2, 1000) == approx(800)
    assert blade_strength.beam_stress(1.6, 800, 1, 0.2) == approx(320)
    assert blade_strength.actual_beam_factor(250, 800, 1, 0.2) == approx(1.25)

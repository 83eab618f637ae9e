"""The open-water formulas against hand calculations: 5000 kW at 150 rpm."""

import math

import pytest
from pytest import approx

from bladefem.rules.open_water import blade, cone, shafts


@pytest.mark.parametrize(
    ("pitch", "place", "width", "K1", "K2", "t"),
    [
        ("fixed", 0, 1.0, 26.948, 1.1393, 148.0),
        ("fixed", 1, 1.3, 8.702, 1.2037, 71.8),
        ("controllable", 0, 1.0, 22.905, 1.1058, 138.5),
        ("controllable", 1, 1.3, 8.947, 1.1894, 73.2),
    ],
)
def test_blade_thickness(pitch, place, width, K1, K2, t):
    """D = 4 m, 4 blades, an area ratio of 0.6, a pitch of 3.6 m, E = 0.2 m, CU3, C = 0.09."""
    station, Km = blade.STATIONS[pitch][place], blade.MATERIAL_FACTORS["CU3"]
    s = blade.pitch_factor(station.a, 3.6, 4)
    assert blade.load_factor(s, *station.load, 4, 3.6, 3.6) == approx(K1, abs=5e-4)
    found = blade.strength_factor(Km, 4, 1.5, 0.6, width, 4, 0.2, s, *station.spin)
    assert found == approx(K2, abs=5e-5)
    assert blade.thickness(K1, 5000, 0.09, K2, 4, 1.5, width) == approx(t, abs=0.05)


def test_40_degrees_of_skew():
    root, further = blade.STATIONS["fixed"]
    assert blade.skewed_thickness(148.0, root.B, 40) == approx(155.4, abs=0.05)
    assert blade.skewed_thickness(71.77, further.B, 40) == approx(82.5, abs=0.05)
    assert blade.outer_thickness(4, 0.8, 82.54) == approx(47.3, abs=0.05)


def test_a_small_propeller_has_a_greater_factor():
    assert [blade.material_factor(1, D) for D in (1, 2, 2.25, 2.5, 4)] == approx(
        [1.2, 1.2, 1.1, 1, 1]
    )


def test_shaft_diameters():
    found = [
        shafts.shaft_diameter(shafts.USUAL_DRIVE, k, 5000, 150, 600)
        for k in (shafts.FLANGED_INTERMEDIATE, shafts.KEYLESS)
    ]
    assert found == approx([290.7, 354.6], abs=0.05)


def test_the_pull_up_at_15_degrees():
    boss, shaft = cone.COPPER_ALLOYS["CU3"], cone.STEEL
    Fv = cone.shear_force(1, 5000 / (5 * math.pi), 350)
    B = cone.grip(cone.FRICTION, cone.SAFETY, 1 / 40)
    assert (Fv, B) == approx((1818.9, 0.012), rel=1e-4)
    P35 = cone.least_pressure(cone.SAFETY, 586.7, math.pi * 350 * 700, B, cone.FRICTION, Fv, 1 / 40)
    assert P35 == approx(52.23, abs=0.005)
    assert cone.cold_pull_up(7.463, 350, 1 / 40, boss.alpha, shaft.alpha, 15) == approx(8.233)
    assert cone.greatest_pressure(cone.YIELD_SHARE * 245, 2) == approx(73.5)

"""The blade against the other ice classes."""

from pytest import approx

from support import (
    checked,
    coarse,
)


def test_a_check_says_which_classes_the_blade_meets():
    classes = checked("open-fp").ice_classes
    assert [c.status for c in classes.values()] == ["fail"] * 3 + ["pass"] * 4
    # Eq. 2 goes with Hice^1.4, and PC4's utilisation is 0.81.
    assert classes["PC3"].utilisation / classes["PC4"].utilisation == approx((3 / 2.5) ** 1.4)
    alone = checked(rules={"ice_class": "PC2"})
    assert classes["PC2"].utilisation == approx(alone.checks["blade.static"].utilisation, rel=0.01)


def test_a_mesh_that_has_not_converged_passes_only_the_classes_far_below_the_limit():
    classes = coarse(mesh={"radial": 8, "chordwise": 8}).ice_classes
    assert (classes["PC4"].status, classes["PC7"].status) == ("unresolved", "pass")

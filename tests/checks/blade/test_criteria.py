"""What decides the blade's strength, and what only informs."""

from pytest import approx

from support import (
    FINNISH,
    coarse,
)


def test_a_baltic_root_that_meets_the_beam_formula_is_accepted():
    """A stubby fillet raises the stress at the root, which Eq. 41 does not see."""
    blade = {"fillet": "single", "fillet_radius_m": 0.02, "thickness_scale": 0.79}
    mesh = {"radial": 36, "chordwise": 14, "layers": 4, "tolerance_pct": 10}
    result = coarse("ducted-cp", rules=FINNISH, blade=blade, mesh=mesh)
    static = result.checks["blade.static"]
    assert max(case.utilisation for case in result.load_cases.values()) > 1.05
    assert (static.status, "beam formula" in static.note) == ("pass", True)
    assert static.utilisation == approx(result.checks["blade.beam"].utilisation)
    assert any("above the limit" in warning for warning in result.warnings)


def test_the_research_force_is_marked_and_decides_nothing():
    result = coarse(what_if={"ice_strength_mpa": 9, "attack_angle_deg": 0})
    by_hand = 93 * (9 * 0.5951 / 4) ** 0.287 * 0.625**1.36 * 8.5**0.712 * 4**2.02
    assert result.loads.what_if_fb_kn == approx(by_hand, rel=1e-4)
    check = result.checks["blade.what_if"]
    assert (result.verdict, check.status, check.utilisation > 1) == ("pass", "info", True)
    assert "not a rule load" in check.title

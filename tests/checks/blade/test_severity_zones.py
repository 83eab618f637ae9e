import numpy as np
import pytest
from pytest import approx

from bladefem.checks.blade.casting import node_zones, note_weld_repairs, outlines_of, zone_stresses
from bladefem.fem.solution import Nodes
from bladefem.results.blade import Casting
from bladefem.results.notice import Notices
from bladefem.rules.blade.casting import Zoning

from support import coarse, load

# In zone A, B and C; in the back's fillet; in the hub; and one that is not judged.
NODES = Nodes(
    points=np.zeros((6, 3)),
    r_R=np.array([0.4, 0.6, 0.8, 0.32, 0.2, 0.6]),
    x_c=np.full(6, 0.5),
    depth=np.array([0, 1, 0, 1, 0.5, 0]),
    thickness=np.ones(6),
    judged=np.arange(6) < 5,
    in_fillet=np.arange(6) == 3,
    near_fillet=np.arange(6) == 3,
    held=np.zeros(6, bool),
    in_hub=np.arange(6) == 4,
)
ZONING = Zoning(False, 0.3, 0.35)


def said(static, fatigue=(0, 0, 0), fatigue_decides=True):
    static, fatigue = (np.array([*values, 0, 0, 9]) for values in (static, fatigue))
    zones = zone_stresses(
        node_zones(ZONING, NODES, False), NODES, {"1": static / 2, "3": static}, fatigue
    )
    blade = {"skew_deg": 0, "high_skew": False, "bolted": False, "hub_r_R": 0.3}
    casting = Casting(rule="UR W24", outlines=[], zones=zones, **blade)
    note_weld_repairs(notices := Notices(), casting, fatigue_decides)
    return " | ".join(notice.message for notice in notices)


def test_the_fillet_and_the_flange_of_a_bolted_blade():
    assert "".join(node_zones(ZONING, NODES, has_flange=False)) == "ABCBCB"
    assert "".join(node_zones(Zoning(False, 0.3, 0.35, True), NODES, has_flange=True)) == "ABCAAB"


@pytest.mark.parametrize(
    ("static", "named"),
    [
        ((0.95, 0.69, 0.69), ""),
        ((0.95, 0.71, 0.69), "B"),
        ((0.95, 0.71, 0.71), "BC"),
        ((0.3, 0.51, 0.52), "C"),
        ((0.3, 0.49, 0.3), ""),
    ],
)
def test_what_counts_as_highly_stressed(static, named):
    warning = said(static)
    assert "".join(zone for zone in "ABC" if f"zone {zone} has" in warning) == named
    assert bool(warning) == bool(named) and " | " not in warning


def test_the_warning_names_the_place_and_the_load():
    assert "0.80 in load case 3 (back, r/R 0.60, x/c 0.50)" in said((0.9, 0.8, 0))
    assert "zone C has a utilisation of 0.90 in fatigue" in said((0.4, 0, 0), (0, 0, 0.9))
    assert said((0.4, 0, 0), (0, 0, 0.9), fatigue_decides=False) == ""


def test_the_outline_of_a_highly_skewed_face():
    face, _ = outlines_of(Zoning(True, 0.2, 0.25))
    corners = list(zip(face.r_R, face.x_c, strict=True))
    assert corners[:5] == [(0.2, 0), (0.4, 0), (0.4, 0.3), (0.7, 0.5), (0.9, 1)]
    assert corners[-1] == (0.2, 1)


def test_the_zones_of_a_solved_blade_hold_its_peaks():
    result = coarse()
    casting = result.blade.casting
    assert (casting.rule, casting.high_skew, casting.bolted) == ("UR W24", False, False)
    assert max(casting.outlines[0].r_R) == approx(0.45)
    for kind in ("static", "fatigue"):
        greatest = max(getattr(zone, kind).utilisation for zone in casting.zones.values())
        assert greatest == approx(result.checks[f"blade.{kind}"].utilisation)
    assert casting.zones["A"].static.side == "face" and casting.zones["C"].static.r_R > 0.7
    assert [n.level for n in result.notices if n.code == "weld_repair_zone"] == ["note"]


@pytest.mark.parametrize(
    ("material", "words"),
    [
        ({"elongation_pct": 16}, None),
        ({"yield_mpa": 244}, "UR W24 requires of CU3: material.yield_mpa is 244 instead of 245"),
        ({"grade": "CU4"}, "245 instead of 275, and material.tensile_mpa is 590 instead of 630"),
        (
            {"grade": "19Cr10Ni", "elongation_pct": 29},
            "material.elongation_pct is 29 instead of 30",
        ),
        ({"grade": "13Cr6Ni"}, None),
    ],
)
def test_a_metal_below_the_castings_rule(material, words):
    warnings = [text for text in load(material=material).warnings if "UR W2" in text]
    assert [words in text for text in warnings] == ([True] if words else [])

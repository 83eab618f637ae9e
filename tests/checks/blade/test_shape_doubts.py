"""A pass must not rest on what a table leaves open, nor on a mesh that misses the shape."""

import numpy as np
import pytest

import bladefem

from scripts.verification import agreement_study
from scripts.verification.formula_blades import FormulaBlade
from support import ROOT_KEYS, check, codes

DENSE = np.append(np.arange(0.3, 0.96, 0.05), [0.975, 1]).round(3)


def case_of(r_R, thickness, chord=None, skew=10, tip_rake=0, **keys):
    r_R = np.array(r_R)
    x = (r_R - 0.3) / 0.7
    chord = 1 + 1.68 * x - 1.96 * x**2 if chord is None else chord(x)
    sections = {"r/R": r_R, "chord_m": chord, "pitch_m": 3.4 + 0 * x, "camber_mm": 15 * chord}
    sections |= {"skew_deg": skew * x * (0.6 + 0.4 * x), "thickness_mm": thickness}
    sections["rake_m"] = tip_rake * np.maximum(10 * r_R - 9, 0) ** 2
    propeller = {"diameter_m": 4, "hub_diameter_m": 1.2, "blades": 4, "speed_rpm": 150}
    propeller |= {"pitch_control": "fixed", "position": "centre", "ducted": False}
    tables = {
        "rules": {"ice_class": "PC5"},
        "propeller": propeller,
        "blade": {"sections": sections, "profile": "naca66-a08", "root_section_r_R": 0.4},
        "material": {"grade": "CU3", "yield_mpa": 230, "tensile_mpa": 590},
    }
    return bladefem.make_case(tables, keys)


@pytest.mark.parametrize(
    ("rows", "thickness"),
    [
        ([0.3, 0.5, 0.7, 0.71, 1], [197, 146, 95, 93, 19]),
        ([0.3, 0.6, 0.65, 1], [230, 110, 108, 15]),
    ],
)
def test_a_curve_that_is_thicker_than_straight_lines_does_not_carry_a_pass(rows, thickness):
    straight = np.interp(DENSE, [*rows[:3], 1], [*thickness[:3], thickness[-1]])
    assert check(case_of(DENSE, straight)).verdict == "fail"
    coarse = check(case_of(rows, thickness))
    assert coarse.verdict == "incomplete"
    assert "thickness_between_rows" in codes(coarse, "query")


def test_an_ice_class_that_rests_on_the_curve_is_in_doubt():
    """With straight lines between these rows, the blade fails in PC5; see the test above."""
    keys = {"rules.ice_class": "PC7"}
    result = check(case_of([0.3, 0.5, 0.7, 0.71, 1], [197, 146, 95, 93, 19], **keys))
    assert result.verdict == result.ice_classes["PC6"].status == "pass"
    assert result.ice_classes["PC5"].status == "unresolved"
    assert result.ice_classes["PC5"].utilisation < 0.95


def test_a_tip_rake_that_the_rows_do_not_follow_does_not_carry_a_pass():
    def chord(x):
        return 0.6 + 0.9 * np.sqrt((1 - x).clip(0)) * (0.62 + 1.35 * x)

    def checked(rows):
        thickness = np.interp(rows, [0.3, 1], [220, 24])
        return check(case_of(rows, thickness, chord, skew=15, tip_rake=0.08))

    usual = np.arange(3, 11) / 10
    coarse, dense = checked(usual), checked(np.append(usual[:5], np.arange(64, 81) / 80))
    assert dense.verdict == "fail"
    assert coarse.checks["blade.static"].status == "pass"
    assert codes(coarse, "query") == {"bend_between_rows"}


@pytest.mark.parametrize(("degrees", "stronger"), [(5, 1.15), (10, 1.5)])
def test_a_knuckle_between_two_rows_does_not_carry_a_pass(degrees, stronger):
    """With 58 rows and ordinary CU3, the utilisation is 1.20 at 5° and about 1.58 at 10°."""
    r_R = np.array([0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
    out, rest = r_R - 0.3, 1 - r_R
    sections = {
        "r/R": r_R,
        "chord_mm": np.sqrt(rest) * (1135 + 1950 * out + 3500 * out**2),
        "pitch_mm": 3430 - 2300 * (r_R - 0.69) ** 2,
        "skew_deg": 40 * out * (r_R - 0.5),
        "rake_mm": 1800 * np.tan(np.radians(degrees)) * (r_R - 0.75).clip(0),
        "thickness_mm": 22 + 128 * rest / 0.7 + 20 * (rest / 0.7) ** 2,
        "camber_mm": rest * (20 + 130 * out),
    }
    keys = {"rules.ice_class": "PC6", "blade.fillet": "compound", "blade.sections": sections}
    keys |= {"material.yield_mpa": 245 * stronger, "material.tensile_mpa": 590 * stronger}
    keys |= {"propeller.diameter_m": 3.6, "propeller.hub_diameter_m": 1.08}
    keys |= {"propeller.speed_rpm": 160, "blade.root_section_r_R": None}
    result = check(case_of(r_R, sections["thickness_mm"], **keys))
    assert result.checks["blade.static"].status == "pass"
    assert codes(result, "query") == {"bend_between_rows"}
    assert result.verdict == "incomplete"


def test_a_fixed_mesh_does_not_understate_the_notch_at_an_edge():
    keys = {"blade.fillet": "single", "blade.fillet_radius_m": 0.05, "blade.fillet_edge_scale": 0.2}
    case = case_of(DENSE, np.interp(DENSE, [0.3, 1], [200, 40]), skew=30)
    case = case.varied(keys | {"blade.root_section_r_R": None, "mesh.tolerance_pct": 10})
    coarse, fine = (
        check(case.varied({"mesh.radial": n, "mesh.chordwise": n})).load_cases["5"] for n in (8, 30)
    )
    assert fine.in_fillet and fine.x_c > 0.98
    assert fine.von_mises_mpa < coarse.von_mises_mpa * (1 + coarse.error_pct / 100)


def test_the_corners_of_a_narrowing_tip_give_no_false_peak():
    def chord(x):
        return 0.45 + 1.05 * np.sqrt((1 - x).clip(0)) * (0.62 + 1.35 * x)

    rows = np.sort(np.append(DENSE, 0.99))
    case = case_of(
        rows, np.interp(rows, [0.3, 1], [220, 20]), chord, **{"mesh.max_unknowns": 60000}
    )
    result = check(case)
    assert all(each.settled and each.r_R < 0.98 for each in result.load_cases.values())


@pytest.mark.long
def test_a_blade_that_fails_with_sharp_corners_does_not_pass_as_a_table():
    """The study's solid of this blade has over 500 MPa at the corner of its trailing edge."""
    blade = FormulaBlade.seeded(9, 23)
    strengths = {"material.yield_mpa": 700, "material.tensile_mpa": 920}  # 495 MPa are allowed
    case = agreement_study.case_of(blade, blade.tables(10))
    result = check(case.varied(strengths | {"material.grade": "13Cr4Ni"}))
    assert result.checks["blade.static"].utilisation < 0.93
    assert "square_edge_at_root" in codes(result, "query")
    assert result.verdict == "incomplete"


@pytest.mark.long
def test_sizing_leaves_room_for_sharp_corners():
    keys = {"blade.fillet": "single", "blade.fillet_radius_m": 0.06, "blade.root_section_r_R": None}
    case = case_of(DENSE, np.interp(DENSE, [0.3, 1], [200, 50]), skew=35, **keys)
    assert bladefem.size(case).verdict == "pass"


@pytest.mark.long
def test_a_suggested_fillet_passes_when_it_is_stated():
    case = case_of(DENSE, np.interp(DENSE, [0.3, 1], [200, 50]), skew=35)
    root = check(case.varied({"blade.root_section_r_R": 0.32})).checks["blade.root"]
    assert root.status == "unresolved" and "trailing edge" in root.note
    keys = {"blade.fillet": "single", "blade.fillet_radius_m": root.details["passing_radius_m"]}
    assert check(case.varied(keys | {"blade.root_section_r_R": None})).verdict == "pass"


def weakened(factor):
    return {"material.yield_mpa": 230 * factor, "material.tensile_mpa": 590 * factor}


def test_the_beam_formula_does_not_pass_on_a_curve_between_distant_rows():
    rows, thickness = [0.3, 0.6, 0.8, 1], [170, 150, 100, 30]
    keys = {"rules.root_method": "beam-formula"} | ROOT_KEYS | weakened(0.76)
    assert check(case_of(DENSE, np.interp(DENSE, rows, thickness), **keys)).verdict == "fail"
    coarse = check(case_of(rows, thickness, **keys))
    assert coarse.verdict == "incomplete" and "thickness_between_rows" in codes(coarse, "query")

    lighter = check(case_of(rows, thickness, **keys | {"rules.ice_class": "PC7"}))
    assert lighter.verdict == "pass" and lighter.ice_classes["PC5"].status == "unresolved"

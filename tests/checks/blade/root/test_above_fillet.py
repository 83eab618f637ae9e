"""An assumed fillet can raise the stress on an edge well above its own end."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.checks.blade.root.study_range import is_covered, measures

from support import check, load

HUB_R_R, DIAMETER, THICKNESS = 0.327, 2.5, 0.1125
SPAN = np.array([0, 0.07, 0.15, 0.28, 0.42, 0.56, 0.7, 0.82, 0.92, 1])
NOSE, TAIL = [0, 0.005, 0.0125, 0.025, 0.05], [0.95, 0.97, 0.985, 0.995, 1]
X_C = np.array([*NOSE, *np.linspace(0.1, 0.9, 9), *TAIL])
FILLET = {"blade.fillet": "single", "blade.fillet_radius_m": 1.45 * THICKNESS}


def section(thickness, chord, edge):
    """Returns the thickness along the chord. The round trailing edge is a fraction of it."""
    nose = np.clip(1 - (1 - X_C / 0.4) ** 2, 0, 1) ** 0.25
    radius = max(0.015, edge * thickness / 2 / chord)
    rounding = np.sqrt(1 - np.clip((X_C - 1) / radius + 1, 0, 1) ** 2)
    tail = (edge + (1 - edge) * (1 - ((X_C - 0.4) / 0.6) ** 2)) * rounding
    return thickness * np.where(X_C < 0.4, nose, tail)


@pytest.fixture
def thick_edged(tmp_path):
    """A skewed blade whose trailing edge thins from 0.75 t to 0.1 t in a quarter of its span."""
    r_R = HUB_R_R + (1 - HUB_R_R) * SPAN
    chord = DIAMETER * (0.25 + 0.72 * SPAN * (1 - SPAN)) * (1 - 0.5 * SPAN**4)
    edges = 0.1 + 0.65 * np.maximum(1 - SPAN / 0.28, 0)
    half = np.array(list(map(section, THICKNESS * (1 - 0.5 * SPAN), chord, edges))) / 2
    camber = np.outer(0.08 * chord, X_C * (1 - X_C))
    tables = {
        "sections.csv": ("r/R,chord_m,pitch_m,skew_deg", [r_R, chord, 2 + 0 * r_R, 28 * SPAN]),
        "offsets.csv": (
            "r/R,x/c,back_m,face_m",
            [*np.meshgrid(r_R, X_C, indexing="ij"), camber + half, camber - half],
        ),
    }
    for name, (header, columns) in tables.items():
        rows = np.column_stack([column.ravel() for column in columns])
        np.savetxt(tmp_path / name, rows, "%.6f", ",", header=header, comments="")
    propeller = {"diameter_m": DIAMETER, "hub_diameter_m": HUB_R_R * DIAMETER, "blades": 4}
    drive = {"pitch_control": "fixed", "ducted": False, "speed_rpm": 240, "position": "centre"}
    blade = {name[:-4]: str(tmp_path / name) for name in tables}
    return {
        "rules": {"ice_class": "PC3", "icebreaker": True},
        "propeller": propeller | drive | {"reversing": True, "shaft_depth_m": 2.5},
        "blade": blade | {"root_section_r_R": HUB_R_R + 2 * 1.45 * THICKNESS / DIAMETER},
        "material": {"grade": "CU3", "yield_mpa": 245, "tensile_mpa": 590},
    }


def test_an_edge_that_thins_quickly_lies_outside_the_study(thick_edged):
    case = bladefem.make_case(thick_edged)
    # The edge loses about 60 mm over 235 mm of radius.
    assert 0.2 < measures(case)["taper at the trailing edge"] < 0.35
    assert not is_covered(case) and is_covered(load())


@pytest.mark.long
def test_the_blade_does_not_pass_if_the_same_fillet_fails_when_it_is_given(thick_edged):
    given = check(bladefem.make_case(thick_edged, FILLET))
    assert given.verdict == "fail" and not given.load_cases["5"].in_fillet

    assumed = check(bladefem.make_case(thick_edged))
    root = assumed.checks["blade.root"]
    assert (assumed.checks["blade.static"].status, root.status) == ("pass", "unresolved")
    assert root.utilisation == approx(given.checks["blade.static"].utilisation, rel=0.02)

    lighter = check(bladefem.make_case(thick_edged, {"rules.ice_class": "PC7"}))
    assert lighter.verdict == "pass" and lighter.ice_classes["PC3"].status != "pass"


@pytest.mark.long
def test_the_same_holds_for_a_load_of_the_user(thick_edged):
    patch = {"side": "face", "from_r_R": 0.6, "from_x_c": 0.8, "force_kn": 305}
    own = {"own_loads": [patch | {"name": "astern", "safety_factor": 1.3}]}
    tables = thick_edged | own | {"rules": {"ice_class": "PC7"}}
    given, assumed = (
        check(bladefem.make_case(tables, keys)).checks["own_loads.astern"] for keys in (FILLET, {})
    )
    assert (given.status, assumed.status) == ("fail", "unresolved")
    assert assumed.utilisation == approx(given.utilisation, rel=0.02)


@pytest.mark.long
def test_a_root_within_the_study_gets_no_pass_from_an_edge_without_a_margin():
    """Its thick trailing edge bends aft where the fillet ends, and the fillet adds 5 % there."""
    path = Path(__file__).with_name("concave_edge")
    case, fillet = bladefem.load_case(path), FILLET | {"blade.fillet_radius_m": 0.18125}
    given, assumed = check(bladefem.load_case(path, fillet)), check(case)
    assert is_covered(case) and given.verdict == "fail"
    root = assumed.checks["blade.root"]
    assert (assumed.checks["blade.static"].status, root.status) == ("pass", "unresolved")
    assert root.utilisation == approx(given.checks["blade.static"].utilisation, rel=0.01)


@pytest.mark.long
def test_the_beam_formula_does_not_answer_for_the_edge_outside_its_reach():
    path, by_beam = Path(__file__).with_name("concave_edge"), {"rules.root_method": "beam-formula"}
    fillet = FILLET | {"blade.fillet_radius_m": 0.18125}
    given, assumed = (check(bladefem.load_case(path, by_beam | keys)) for keys in (fillet, {}))
    assert (given.verdict, assumed.verdict) == ("fail", "incomplete")
    utilisation = given.checks["blade.static"].utilisation
    assert assumed.checks["blade.root"].utilisation == approx(utilisation, rel=0.01)

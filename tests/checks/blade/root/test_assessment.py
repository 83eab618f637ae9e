"""`blade.root`: the root of a blade whose case states no fillet."""

import pytest
from pytest import approx

import bladefem
from bladefem.checks.run import run_checks
from bladefem.fem.hexahedral.model import HexModel

from scripts.verification.blade_family import write_family_case
from solved import shared_solutions
from support import (
    COARSE,
    FINNISH,
    ROOT_KEYS,
    ROOT_MESH,
    case_path,
    check,
    checked,
    coarse,
    load,
    single,
    starter_case,
)

# On open-fp it implies a radius of 50 mm, whose true peak in PC4 is 272.5 MPa against 295.
NEAR = {"root_section_r_R": 0.325}
ROUGH = {"radial": 8, "chordwise": 8, "tolerance_pct": 10}
FINER = ROOT_MESH | {"radial": 16, "chordwise": 18}


def warning_of(result):
    (warning,) = [notice.message for notice in result.notices if notice.key == "blade.fillet"]
    return warning


def test_a_bound_passes_it_without_a_further_solution(monkeypatch):
    grids, solve = [], HexModel.solve
    monkeypatch.setattr(HexModel, "solve", lambda m, grid: grids.append(grid) or solve(m, grid))
    result = checked(mesh=ROOT_MESH, rules={"ice_class": "PC5"})
    root = result.checks["blade.root"]
    assert (root.status, root.is_bound, result.verdict) == ("pass", True, "pass")
    assert [grid.root for grid in grids] == [None, None]
    assert "conservative estimate" in root.note and result.governing != "blade.root"


@pytest.mark.parametrize(("root_r_R", "radius"), [(0.325, 0.05), (0.35, 0.1)])
def test_the_bound_lies_above_the_solved_value(root_r_R, radius):
    light = {"mesh": ROOT_MESH, "rules": {"ice_class": "PC7"}}
    bound = checked(blade={"root_section_r_R": root_r_R}, **light).checks["blade.root"]
    solved = checked(blade=single(radius), **light)
    peak = max(case.von_mises_mpa for case in solved.load_cases.values() if case.in_fillet)
    assert bound.is_bound and peak < bound.details["stress_mpa"] < 1.5 * peak


def test_a_root_that_the_factor_cannot_pass_is_bounded_by_one_coarse_mesh():
    stronger = {"yield_mpa": 1.03 * 245, "tensile_mpa": 1.03 * 590}  # it allows 303 MPa
    result = checked(blade=NEAR, mesh=FINER, material=stronger)
    root = result.checks["blade.root"]
    assert (root.status, root.is_bound, result.governing) == ("pass", True, "blade.root")
    assert "assumes a radius of 50 mm" in " ".join(str(result).split())
    assert 272.5 < root.details["stress_mpa"] < 303.4


def test_a_root_outside_the_range_of_the_study_is_solved_however_light_its_load():
    """Its fillet has a radius of a tenth of the thickness."""
    light = {"mesh": ROOT_MESH, "rules": {"ice_class": "PC7"}}
    root = checked(blade={"root_section_r_R": 0.31}, **light).checks["blade.root"]
    assert (root.status, root.is_bound) == ("pass", False)


def test_a_root_near_its_limit_is_solved():
    weaker = {"yield_mpa": 0.955 * 245, "tensile_mpa": 0.955 * 590}  # it allows 281 MPa
    root = checked(blade=NEAR, mesh=FINER, material=weaker).checks["blade.root"]
    assert (root.status, root.is_bound) == ("pass", False)
    assert root.details["stress_mpa"] == approx(272.5, rel=0.025)


def test_an_overstressed_root_is_unresolved_and_its_advice_passes(tmp_path):
    path, keys = starter_case(tmp_path), ROOT_KEYS | {"rules.ice_class": "PC2"}
    result = check(bladefem.load_case(path, keys))
    root = result.checks["blade.root"]
    assert (result.verdict, root.status) == ("incomplete", "unresolved")
    assert result.checks["blade.static"].status == "pass"
    assert root.details["stress_mpa"] == approx(320, rel=0.05)  # 247 MPa, times about 1.3
    assert result.ice_classes["PC2"].status == "unresolved"

    radius, warning = root.details["passing_radius_m"], warning_of(result)
    assert f"at least {1000 * radius:g} mm (blade.fillet_radius_m = {radius:g})" in warning
    assert "compound fillet" in warning
    stated = {f"blade.{key}": value for key, value in single(radius).items()}
    stated |= {f"mesh.{key}": value for key, value in FINER.items()}  # for its trailing edge
    assert check(bladefem.load_case(path, keys | stated)).verdict == "pass"


def test_a_peak_just_above_the_assumed_fillet_counts_as_it_does_for_a_given_one(tmp_path):
    """The blade has a square trailing edge, and passes everywhere else with 610 MPa allowed."""
    path = write_family_case(tmp_path, 124)
    stronger = {"material.yield_mpa": 2.07 * 245, "material.tensile_mpa": 2.07 * 590}
    fillet = {"blade.fillet": "single", "blade.fillet_radius_m": 0.314}
    given = check(bladefem.load_case(path, stronger | fillet))
    assert given.verdict == "fail" and not given.load_cases["5"].in_fillet

    assumed = check(bladefem.load_case(path, stronger | {"blade.root_section_r_R": 0.4527}))
    root = assumed.checks["blade.root"]
    assert (assumed.checks["blade.static"].status, root.status) == ("pass", "unresolved")
    assert root.utilisation == approx(given.checks["blade.static"].utilisation, rel=0.02)


def test_it_fails_where_no_fillet_could_pass():
    result = coarse(material={"yield_mpa": 120, "tensile_mpa": 250}, mesh=ROUGH)
    assert result.checks["blade.root"].status == "fail"
    assert "would not pass with any blade.fillet" in warning_of(result)


def test_a_fillet_that_has_not_settled_never_passes():
    result = checked(blade=NEAR, mesh=ROOT_MESH | {"tolerance_pct": 0.1})
    root = result.checks["blade.root"]
    assert (root.status, root.utilisation < 1) == ("unresolved", True)
    assert "did not converge" in root.note


def test_a_root_section_on_the_hub_never_passes():
    result = coarse(blade={"root_section_r_R": 0.3}, rules={"ice_class": "PC7"}, mesh=ROUGH)
    assert result.checks["blade.root"].status == "unresolved" and warning_of(result)
    assert "pass" not in [outcome.status for outcome in result.ice_classes.values()]


def test_fatigue_alone_can_stop_it():
    plain = coarse("ducted-cp").checks["blade.fatigue"].utilisation
    result = coarse("ducted-cp", fatigue={"strength_mpa": 156 * plain / 0.92})
    root = result.checks["blade.root"]
    assert [result.checks[f"blade.{name}"].status for name in ("static", "fatigue")] == ["pass"] * 2
    assert (root.status, root.clause, result.verdict) == ("unresolved", "6.3.3", "incomplete")
    assert root.utilisation > 1 and "fatigue" in root.note


def test_the_baltic_rules_accept_a_root_by_the_beam_formula():
    """With a strength that the beam formula just meets, and the solved fillet does not."""
    tables = {"rules": FINNISH, "mesh": ROOT_MESH}
    beam = checked(blade=NEAR, **tables).checks["blade.beam"].utilisation
    tables["material"] = {"yield_mpa": 245 * beam / 0.97, "tensile_mpa": 590 * beam / 0.97}
    stated = checked(blade=single(0.05), **tables)
    assert max(case.utilisation for case in stated.load_cases.values() if case.in_fillet) > 1.05
    assert checked(blade=NEAR, **tables).checks["blade.root"].status == "pass"


def test_no_ice_class_is_claimed_whose_root_is_not_shown(tmp_path):
    """The starter blade's root is over the limit in PC2, while the rest of it is not."""
    result = check(bladefem.load_case(starter_case(tmp_path), ROOT_KEYS))
    assert result.ice_classes["PC6"].status == "pass"
    assert result.ice_classes["PC2"].status == "unresolved"


def test_a_batch_row_has_the_roots_utilisation():
    (row,) = bladefem.batch(case_path(), overrides=COARSE, workers=1)
    assert row["root_utilisation"] == approx(coarse().checks["blade.root"].utilisation)


@pytest.mark.parametrize(("scale", "status"), [(1, "unresolved"), (0.8, "fail")])
def test_a_batch_gives_the_root_the_status_of_a_single_check(tmp_path, scale, status):
    keys = ROOT_KEYS | {"rules.ice_class": "PC2", "blade.thickness_scale": scale}
    case = bladefem.load_case(starter_case(tmp_path), keys)
    with shared_solutions():
        single = bladefem.check(case).checks["blade.root"]
        in_batch = run_checks(case, lambda _: None, advises=False)[0].checks["blade.root"]
    assert single.status == in_batch.status == status
    assert in_batch.utilisation == single.utilisation
    assert "passing_radius_m" not in in_batch.details


def roots_solved(case):
    """The findings of a batch's check, and the number of meshes that it solved with a fillet."""
    steps = []
    with shared_solutions():
        findings, _ = run_checks(case, steps.append, advises=False)
    return findings, sum("and the root" in step for step in steps)


def test_a_peak_far_below_the_limit_costs_the_root_no_mesh_and_no_ice_class():
    """Fatigue is near its limit in the fillet, and the static stress is at 63 % of its own."""
    scales = {"chord_scale": 1.06, "thickness_scale": 0.96}
    findings, meshes = roots_solved(load("ducted-cp", blade=scales))
    root = findings.checks["blade.root"]
    assert (root.status, root.is_bound, meshes) == ("pass", False, 2)
    given = checked("ducted-cp", blade=scales | single(0.08)).checks["blade.fatigue"]
    assert root.utilisation == approx(given.utilisation, rel=0.01)
    passed = [name for name, outcome in findings.ice_classes.items() if outcome.status == "pass"]
    assert passed == ["PC3", "PC4", "PC5", "PC6", "PC7"]


def test_a_batch_tries_no_other_fillet_on_a_root_that_nearly_passes():
    findings, meshes = roots_solved(load("ducted-cp", blade={"thickness_scale": 0.92}))
    root = findings.checks["blade.root"]
    assert (findings.verdict, root.status, meshes) == ("incomplete", "unresolved", 2)
    assert 1 < root.utilisation < 1.05

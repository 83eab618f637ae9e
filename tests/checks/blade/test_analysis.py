"""Refinement, and above all that nothing doubtful passes."""

from unittest.mock import patch

import pytest
from pytest import approx

import bladefem
from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.model import HexModel

from scripts.verification.blade_family import write_family_case
from support import check, checked, coarse, load


def analysed(case):
    """Without the trial fillets of `blade.root`, which leave the other checks alone."""
    with patch("bladefem.checks.blade.run._root_of", return_value=None):
        return check(case)


@pytest.mark.parametrize(
    "mesh",
    [
        {"radial": 8, "chordwise": 8},
        {"max_unknowns": 1000},
        {"tolerance_pct": 0.05, "max_unknowns": 30000},
    ],
)
def test_a_mesh_that_has_not_settled_never_passes(mesh):
    result = checked(mesh=mesh)
    static = result.checks["blade.static"]
    assert (result.verdict, static.status) == ("incomplete", "unresolved")
    assert static.utilisation < 1 and "r/R" in static.note


def test_the_singular_clamp_never_passes():
    result = analysed(
        load("ducted-cp", blade={"root_section_r_R": 0.36}, mesh={"max_unknowns": 90000})
    )
    assert result.checks["blade.static"].status == "unresolved"
    assert "r/R 0.36" in result.checks["blade.static"].note


def test_a_failed_analysis_is_incomplete_and_replaces_an_old_result(monkeypatch, tmp_path):
    def broken(*_):
        raise AnalysisError("the reactions do not balance the load")

    coarse().save(tmp_path)
    monkeypatch.setattr(HexModel, "solve", broken)
    result = coarse()
    result.save(tmp_path)
    assert result.verdict == "incomplete" and result.loads.qsmax_is_lower_bound
    assert '"verdict": "incomplete"' in (tmp_path / "results.json").read_text()
    assert not (tmp_path / "stress.vtu").exists()


def test_a_marginal_result_is_refined_further():
    plain = checked("ducted-cp")
    strength = 156 * plain.checks["blade.fatigue"].utilisation
    result = analysed(load("ducted-cp", fatigue={"strength_mpa": strength}))
    assert result.meshes[-1].unknowns > plain.meshes[-1].unknowns
    assert result.checks["blade.fatigue"].error_pct < plain.checks["blade.fatigue"].error_pct


def test_a_result_within_its_error_of_the_limit_says_so():
    strength = 156 * coarse("ducted-cp").checks["blade.fatigue"].utilisation
    result = coarse("ducted-cp", fatigue={"strength_mpa": strength})
    assert result.checks["blade.fatigue"].marginal and any("marginal" in w for w in result.warnings)


def test_a_mesh_too_large_for_memory_is_refused_before_it_is_built():
    with pytest.raises(bladefem.InputError, match="GB of memory"):
        bladefem.check(load(mesh={"radial": 5000, "chordwise": 5000}))


def test_a_fillet_is_judged_down_to_the_hub_and_settles():
    result = checked("ducted-cp", blade={"fillet": "compound"}, mesh={"tolerance_pct": 3})
    assert result.verdict == "pass"
    assert result.grid["judged"][result.grid["r_R"] > 0.36 + 1e-4].all()  # the hub is not
    root_thickness = float(load("ducted-cp").shape.blade.max_thickness(0.36))
    assert result.blade.root_section_r_R == approx(0.36 + root_thickness / 1.6)
    assert result.loads.fex_r_R >= result.blade.root_section_r_R
    assert result.blade.mass_kg > checked("ducted-cp").blade.mass_kg


def test_a_fillet_that_ends_past_half_radius_has_no_beam_check():
    result = coarse("ducted-cp", blade={"fillet": "single", "fillet_radius_m": 0.26})
    assert result.checks["blade.beam"].status == "not_checked"
    assert result.loads.fex_r_R == approx(0.36 + 0.26 / 1.6)


@pytest.mark.long
def test_the_error_estimate_covers_a_finer_mesh(tmp_path):
    path = write_family_case(tmp_path, 3)  # 60 degrees of skew
    result, finer = (
        analysed(bladefem.load_case(path, keys))
        for keys in ({}, {"mesh.radial": 60, "mesh.chordwise": 50})
    )
    for number, case in result.load_cases.items():
        assert case.settled
        assert case.von_mises_mpa == approx(
            finer.load_cases[number].von_mises_mpa, rel=case.error_pct / 100
        )

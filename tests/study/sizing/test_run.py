"""The lightest blade that passes."""

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.geometry.measurements import edge_thicknesses

from support import (
    COARSE,
    COARSE_FLAGS,
    ROOT,
    case_path,
    copy_case,
    load,
    run,
    run_script,
)

# Fine enough to see the round tip fail at its trailing edge.
MESH = {"radial": 16, "chordwise": 18, "tolerance_pct": 10}


@pytest.mark.long
def test_it_beats_any_uniform_scaling(rough_rounds, tmp_path):
    name, uniform = "round-tip", 1.02
    given = load(name, mesh=MESH)
    sizing = bladefem.size(given, tmp_path, report=False)
    result = bladefem.check(sized := bladefem.load_case(tmp_path))
    assert result.verdict == sizing.verdict == "pass"
    assert sized.shape.fillet.origin == "stated" and "blade.root" not in result.checks
    assert 0.97 <= result.checks[result.governing].utilisation <= 1
    assert result.to_dict() == bladefem.load_result(tmp_path).to_dict()
    assert "the sized mass includes the fillet, but the mass before" in sizing.note.lower()

    # This scale fails already, so every uniform scale that passes is heavier still.
    scaled = bladefem.check(
        load(name, mesh=MESH, blade={"thickness_scale": uniform, "fillet": "compound"})
    )
    assert scaled.verdict == "fail" and result.blade.mass_kg < scaled.blade.mass_kg

    old, new, r_R = given.shape.blade, sized.shape.blade, np.linspace(0.3, 1, 29)
    for kept in ("chord", "pitch", "skew", "rake"):
        assert getattr(new, kept)(r_R) == approx(getattr(old, kept)(r_R))
    assert new.offsets.camber == approx(old.offsets.camber, abs=1e-8)
    assert (np.diff(new.max_thickness(r_R)) < 0).all()
    assert sizing.after.shaft_diameter_mm == approx(160 * (result.loads.fex_kn / 100) ** (1 / 3))


@pytest.mark.long
def test_the_example_keeps_its_margin_and_its_edges(rough_rounds, tmp_path):
    printed = run_script(ROOT / "scripts" / "examples" / "sizing.py", tmp_path)
    result, blade = (
        bladefem.load_result(tmp_path / "sized"),
        bladefem.load_case(tmp_path / "sized").shape.blade,
    )
    assert "became" in printed and 0.87 <= result.checks[result.governing].utilisation <= 0.9
    assert np.min(edge_thicknesses(blade, blade.offsets.r_R)) >= 0.012 - 1e-7


def test_it_names_the_bound_in_the_way(rough_rounds, tmp_path):
    bounds = ["--set=sizing.max_thickness_mm=60", "--set=sizing.open_water=false"]
    done = run("size", case_path("ducted-cp"), "--out", tmp_path, *bounds, *COARSE_FLAGS)
    assert done.returncode == 1 and not (tmp_path / "case.toml").exists()
    assert "sizing.max_thickness_mm at r/R" in " ".join(done.stdout.split())
    written = [(tmp_path / name).read_text("utf-8") for name in ("sizing.html", "sizing.json")]
    assert all("Cavitation" in text and "Fastenings" in text for text in (done.stdout, *written))


def test_bounds_that_contradict_each_other():
    keys = {"sizing.max_thickness_scale": 1.1, "sizing.min_edge_thickness_mm": 90}
    sizing = bladefem.size(bladefem.load_case(case_path(), COARSE | keys | {"mesh.model": "solid"}))
    assert "uses the hexahedral model built from the sections, not the CAD solid" in sizing.note
    assert (sizing.verdict, sizing.after) == ("fail", None)
    assert all(key in sizing.note for key in keys)


def test_it_does_not_write_over_its_input(tmp_path):
    with pytest.raises(bladefem.InputError, match="that is an input"):
        bladefem.size(bladefem.load_case(copy_case(tmp_path)), tmp_path)


def test_sizing_keeps_the_edge_rule(rough_rounds, tmp_path):
    sizing = bladefem.size(
        bladefem.load_case(case_path("ducted-cp"), COARSE | {"rules.edition": "ur-i3-rev1"}),
        tmp_path,
        report=False,
    )
    assert sizing.verdict == "pass"
    assert 0.95 < bladefem.load_result(tmp_path).checks["blade.edge"].utilisation <= 1

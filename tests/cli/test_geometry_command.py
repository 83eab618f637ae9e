"""`geometry`, as a user or a script runs it."""

import json
import re

import pytest
from pytest import approx

from bladefem.geometry.cad.writer import write_stl

from scripts.verification.drawn_solids import write_step
from support import ROOT, case_path, load, run, run_fresh


@pytest.mark.parametrize("file", ["b.stl", "b.step"])
def test_a_cut_cad_file_is_refused(file, tmp_path):
    (write_stl if file == "b.stl" else write_step)(tmp_path / file, load().shape, 1)
    (tmp_path / file).write_bytes((tmp_path / file).read_bytes()[:30_000])
    done = run_fresh("geometry", tmp_path / file, "--json")
    assert (done.returncode, done.stdout) == (2, "") and file in done.stderr


def test_geometry_prints_and_draws_a_case_or_a_file(tmp_path):
    done = run("geometry", case_path(), "--json", "--out", tmp_path / "blade.png")
    assert json.loads(done.stdout)["expanded_area_ratio"] == approx(0.5951, rel=1e-3)
    assert (tmp_path / "blade.png").stat().st_size > 20_000
    assert re.search(
        r"Pitch ratio at 0.7R +1.1\b", run("geometry", ROOT / "geometries" / "ka.csv").stdout
    )
    assert "diameter_m" in run("geometry", ROOT / "geometries" / "open-fp" / "sections.csv").stderr

"""`failure`, as a script runs it."""

import json

from support import COARSE_FLAGS, case_path, run


def test_a_run_that_stops_gives_its_curve_and_no_load(tmp_path):
    flags = ["--set=failure.max_steps=3", "--set=failure.radial=8", *COARSE_FLAGS]
    done = run("failure", case_path(), "--json", "--out", tmp_path, *flags)
    found = json.loads(done.stdout)
    assert (done.returncode, found["verdict"]) == (3, "incomplete")
    assert (found["failure"]["fex_kn"], found["failure"]["qsex_knm"]) == (None, None)
    assert len(found["failure"]["curve"]["force_kn"]) == 4
    assert "as far as the analysis got" in (tmp_path / "report.html").read_text("utf-8")

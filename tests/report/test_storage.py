"""Saved results, whole and damaged."""

import json
import re
import shutil

import pytest

import bladefem

from support import run


def test_a_saved_result_opens_and_reports_again_unchanged(saved, tmp_path):
    result, folder = saved
    again = bladefem.load_result(folder)
    assert again.to_dict() == result.to_dict()
    assert (again.grid["case5_stress_mpa"] == result.grid["case5_stress_mpa"]).all()
    assert run("report", folder, "--out", tmp_path / "again.html").returncode == 0
    assert (tmp_path / "again.html").read_bytes() == (folder / "report.html").read_bytes()


@pytest.mark.parametrize(
    ("name", "damage", "words"),
    [
        ("results.json", lambda text: text[:500], "not a result"),
        (
            "results.json",
            lambda text: json.dumps(json.loads(text) | {"format_version": 99}),
            "newer",
        ),
        (
            "results.json",
            lambda text: re.sub(r'"von_mises_mpa": 1', '"von_mises_mpa": 2', text),
            "another run",
        ),
        ("stress.vtu", lambda text: text[:5000], "damaged"),
    ],
)
def test_a_damaged_result_is_refused(saved, tmp_path, name, damage, words):
    shutil.copytree(saved[1], tmp_path, dirs_exist_ok=True)
    (tmp_path / name).write_text(damage((tmp_path / name).read_text()))
    with pytest.raises(bladefem.InputError, match=words):
        bladefem.load_result(tmp_path)

"""The installed package runs outside the checkout."""

import os
import shutil
import subprocess
import sys

import pytest

from support import ROOT

# The starter's blade does not settle on the coarse mesh of the other tests.
MESH = ["--set=mesh.radial=14", "--set=mesh.chordwise=14", "--set=mesh.tolerance_pct=10"]


def pip(*arguments):
    subprocess.run(
        [sys.executable, "-m", "pip", "-q", *map(str, arguments)], check=True, timeout=200
    )


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_writes_and_checks_a_case(source, tmp_path):
    alone = ["--no-deps", "--no-build-isolation", "--no-index"]
    if source == "wheel":
        pip("wheel", *alone, "--wheel-dir", tmp_path, ROOT)
        package = next(tmp_path.glob("*.whl"))
    elif shutil.which("git") and (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("not a git checkout")
    pip("install", *alone, "--target", tmp_path / "site", package)

    def python(*arguments):
        env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=tmp_path, env=env, text=True
        )

    assert str(tmp_path) in python("-c", "import bladefem; print(bladefem.__file__)")
    python("-m", "bladefem", "init", "blade")
    if source == "wheel":  # pip builds the same wheel from git
        assert "PASS" in python("-m", "bladefem", "check", "blade", "--out", "out", *MESH)

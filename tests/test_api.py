"""The Python interface, as the README shows it."""

import re
import subprocess
import sys

from support import ROOT


def test_the_readmes_python_runs(tmp_path):
    code = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    (tmp_path / "example.py").write_text(code.replace('"cases/', f'r"{ROOT}/cases/'))
    printed = subprocess.check_output([sys.executable, "example.py"], cwd=tmp_path, text=True)
    assert printed.startswith("pass") and (tmp_path / "out" / "dtmb4119" / "stress.vtu").exists()

"""The Python interface, as the README shows it."""

import re

from support import ROOT, run_script


def test_the_readmes_python_runs(tmp_path):
    code = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    (tmp_path / "example.py").write_text(code.replace('"cases/', f'r"{ROOT}/cases/'))
    printed = run_script(tmp_path / "example.py", tmp_path)
    assert printed.startswith("pass") and (tmp_path / "out" / "dtmb4119" / "stress.vtu").exists()

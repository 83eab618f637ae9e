"""What only a fresh process shows: its imports, its libraries and its encoding."""

import os
import subprocess
import sys

from support import COARSE_FLAGS, case_path, run_fresh


def test_a_name_is_not_markup_and_survives_a_narrow_code_page():
    name, narrow = "--set=name=[/bold] [red]x", os.environ | {"PYTHONIOENCODING": "ascii"}
    done = run_fresh("check", case_path(), name, *COARSE_FLAGS, env=narrow)
    assert done.returncode == 0 and "[/bold] [red]x" in done.stdout


def test_the_light_commands_load_neither_gmsh_nor_vtk():
    code = (
        "import sys, bladefem, bladefem.cli.app\n"
        f"bladefem.loads(bladefem.load_case({str(case_path())!r}))\n"
        "print([m for m in ('gmsh', 'vtkmodules', 'scipy') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_missing_system_libraries_are_explained(tmp_path):
    (tmp_path / "gmsh.py").write_text(
        "raise OSError('libGLU.so.1: cannot open shared object file')"
    )
    done = run_fresh("check", case_path(), env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert done.returncode == 3 and "apt-get install libglu1-mesa" in done.stderr

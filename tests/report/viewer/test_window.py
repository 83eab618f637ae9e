"""Pictures through pyvista, without a display."""

import os

import numpy as np
import pytest
from PIL import Image

from bladefem.errors import AnalysisError
from bladefem.report.viewer import opengl

from support import COARSE_FLAGS, case_path, coarse, run, run_fresh

HEADLESS = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}


@pytest.fixture(scope="module")
def can_draw():
    try:
        opengl.require_opengl(on_screen=False)
    except AnalysisError as error:
        pytest.skip(str(error))


def test_a_screenshot_needs_no_display_and_prints_nothing(can_draw, tmp_path):
    coarse().save(tmp_path, report=False)
    done = run_fresh("view", tmp_path, "--screenshot", tmp_path / "blade.png", env=HEADLESS)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert (np.array(Image.open(tmp_path / "blade.png").convert("L")) < 200).mean() > 0.1
    assert run("view", tmp_path, "--case", "7", "--screenshot", tmp_path / "x.png").returncode == 2


def test_every_control_changes_the_picture(can_draw):
    from bladefem.report.viewer.window import View, Window

    result = coarse()
    window = Window(result, result._fields, View("5"), off_screen=True, window_size=[400, 300])
    window.add_controls()
    changes = [
        {"load_case": "3"}, {"field": "min_principal"}, {"field": "deflection"}, {"deformed": True},
        {"mesh": True}, {"patch": False}, {"section_r_R": 0.7},
        {"propeller": True}, {"field": "fatigue"},
    ]  # fmt: skip
    pictures = {window.plotter.screenshot().tobytes()}
    for change in changes:
        window.change(**change)
        pictures.add(window.plotter.screenshot().tobytes())
    window.plotter.close()
    assert len(pictures) == len(changes) + 1


def test_without_opengl_the_report_is_written_and_view_says_what_to_install(tmp_path):
    (tmp_path / "vtkmodules.py").write_text("import os; os.abort()")
    env = HEADLESS | {"PYTHONPATH": str(tmp_path)}
    done = run_fresh("check", case_path(), "--out", tmp_path / "out", *COARSE_FLAGS, env=env)
    assert done.returncode == 0
    assert (tmp_path / "out" / "report.html").exists()
    done = run_fresh("view", tmp_path / "out", "--screenshot", tmp_path / "x.png", env=env)
    assert done.returncode == 3 and "apt-get install libegl1" in done.stderr

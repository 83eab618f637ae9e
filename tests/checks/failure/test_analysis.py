"""The elastic-plastic analysis within a check. Meshes are coarse."""

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.case.tables.failure import FailureTable
from bladefem.checks.failure.analysis import FailureAnalysis, analyse_failure
from bladefem.checks.failure.results import _report
from bladefem.fem.plastic.model import FailureModel, Path
from bladefem.report.page import report_html
from bladefem.results.failure import Failure, Hinge
from bladefem.results.notice import Notices

from support import COARSE, COARSE_FAILURE, case_path, codes, load


def test_a_case_may_use_the_analysis_for_its_pyramid(tmp_path, monkeypatch):
    monkeypatch.setattr("bladefem.checks.failure.analysis.POSITIONS", (0.7,))  # for speed
    table = {f"failure.{key}": value for key, value in COARSE_FAILURE.items()} | {
        "failure.use_in_checks": True
    }
    result = bladefem.check(bladefem.load_case(case_path("geared-cp"), COARSE | table))
    failure, checks = result.failure, result.checks
    assert failure.curve.tip_deflection_m[-1] == approx(0.32, rel=0.01)
    assert failure.fex_kn == max(failure.curve.force_kn) > max(failure.other_curve.force_kn)
    assert failure.qsex_knm == max(push.spindle_torque_knm for push in failure.pushes)
    assert 1 < failure.fex_kn / result.loads.fex_kn < 1.4 and 0.36 < failure.hinge.r_R < 0.5
    assert checks["parts.thrust_bearing.blade_failure"].limit == failure.fex_kn
    assert checks["hub.slide_block"].value == approx(2000 / 3 * failure.qsex_knm / 0.24 / 14400)
    assert "failure_load_in_use" in codes(result, "warning")
    assert "needs the class society's approval" in report_html(result, result._fields)
    result.save(tmp_path, report=False)
    assert bladefem.load_result(tmp_path).grid["plastic_strain"].max() > 0.03


@pytest.mark.parametrize(
    ("fex", "used", "levels"),
    [
        (900, True, {"failure_fillet_missing": "query", "failure_load_in_use": "warning"}),
        (1100, True, {"failure_fillet_missing": "note", "failure_load_in_use": "warning"}),
        (1100, False, {"failure_fillet_missing": "note", "failure_load_above_formula": "warning"}),
    ],
)
def test_a_model_without_its_fillet_must_not_ease_the_checks(fex, used, levels):
    case = load(material={"elongation_pct": 16}, parts={"thrust_bearing": {"capacity_kn": 5000}})
    case = case.varied({"blade.fillet": None, "blade.fillet_radius_m": None})
    failure = Failure.model_construct(
        fex_kn=fex,
        qsex_knm=None,
        formula_fex_kn=1000,
        formula_qsex_knm=300,
        hinge=Hinge(r_R=case.blade.hub_r_R, x_c=0.5, plastic_strain=0.05),
        used_in_checks=used,
    )
    _report(notices := Notices(), case, FailureAnalysis(FailureTable()), failure)
    assert {notice.code: notice.level for notice in notices} == levels


def test_a_spindle_torque_is_never_settled_against_its_own_mesh(monkeypatch):
    """The coarse mesh stops off mid-chord, and the torque grows with every refinement."""

    def push(model, x_c, forward, _):
        radial = model.cells[0]
        path = Path(x_c, forward, np.zeros(0), forces=[1], spindle_torques=[radial * x_c])
        path.obstacle = "stopped" if radial < 14 and x_c != 0.5 else None
        return path

    monkeypatch.setattr(FailureModel, "push", push)
    analysis = analyse_failure(load(failure={"radial": 14}), lambda *_: None)
    assert analysis.spindle_torque is None and "still changes" in analysis.obstacle

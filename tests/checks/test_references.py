"""The reference blades at default settings, against results computed elsewhere."""

import pytest
from pytest import approx

from support import REFERENCES, checked, expected

LOAD_TOLERANCES = {"fex_kn": 0.01, "qsex_knm": 0.01}


def field_tolerance(name):
    # The other solver closed the nose and the tip of DTMB 4119 in its own way.
    return 0.03 if name == "dtmb4119" else 0.02


@pytest.mark.parametrize("name", REFERENCES)
def test_loads(name):
    loads = checked(name).to_dict()["loads"]
    tolerances = LOAD_TOLERANCES | {"qsmax_knm": field_tolerance(name)}
    for key, value in expected(name)["loads"].items():
        assert loads[key] == approx(value, rel=tolerances.get(key, 0.005)), key


@pytest.mark.parametrize("name", REFERENCES)
def test_load_cases(name):
    found, wanted = checked(name).to_dict()["load_cases"], expected(name)
    assert found.keys() == wanted["load_cases"].keys()
    for number, case in wanted["load_cases"].items():
        assert found[number]["force_kn"] == approx(case["force_kn"], rel=0.005)
        for key in ("pressure_mpa", "deflection_mm", "von_mises_mpa"):
            assert found[number][key] == approx(case[key], rel=field_tolerance(name)), (number, key)
        assert found[number]["spindle_torque_knm"] == approx(
            case["spindle_torque_knm"], abs=0.02 * wanted["loads"]["qsmax_knm"]
        )
        assert found[number]["r_R"] == approx(case["r_R"], abs=0.05)
        assert 0 < found[number]["error_pct"] <= 1


@pytest.mark.parametrize("name", REFERENCES)
def test_safety_factors(name):
    for key, check in expected(name)["checks"].items():
        tolerance = 0.01 if key == "blade.beam" else field_tolerance(name)
        assert checked(name).checks[key].value == approx(check["value"], rel=tolerance)


def test_verdicts():
    assert [checked(name).verdict for name in REFERENCES] == ["pass", "pass", "fail", "pass"]
    assert checked("open-fp").checks["blade.fatigue"].status == "not_required"
    assert checked("ducted-cp").checks["blade.fatigue"].status == "pass"
    assert checked("open-fp").checks["blade.beam"].status == "info"


def test_the_round_tip_fails_at_its_trailing_edge_not_at_its_tip():
    result = checked("round-tip")
    details = result.checks[result.governing].details
    assert (result.governing, details["load_case"]) == ("blade.static", "5")
    assert details["x_c"] > 0.95 and details["r_R"] < 0.7


def test_the_blades_own_beam_factor():
    # 164.7 MPa on the root section, against 214.4 MPa by Eq. 41 with C1 = 1.6
    found = checked("open-fp").checks["blade.beam"].details["c1"]
    assert found == approx(1.6 * 164.7 / 214.4, rel=0.02)

"""The case that a sizing writes."""

import pytest
from pytest import approx

import bladefem
from bladefem.study.sizing.sized_case import write_case

from support import COARSE, case_path, check, coarse, load


def test_a_flat_faced_blade_made_thinner_is_read_back(tmp_path):
    case = load("ka")
    thin = case.shape.blade.scaled(0.5)
    again = bladefem.load_case(write_case(tmp_path, case, thin)).shape.blade
    assert again.offsets.face == approx(thin.offsets.face, abs=1e-8)


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("two-stroke-fp", marks=pytest.mark.long),
        "geared-cp",
        "wageningen-b",
        "dtmb4119",
    ],
)
def test_a_written_case_stands_alone(name, tmp_path):
    case = bladefem.load_case(case_path(name), COARSE)
    again = check(bladefem.load_case(write_case(tmp_path, case, case.shape.blade)))
    utilisations = [
        {k: c.utilisation or 0 for k, c in r.checks.items()} for r in (again, coarse(name))
    ]
    assert utilisations[0] == approx(utilisations[1], rel=1e-5)

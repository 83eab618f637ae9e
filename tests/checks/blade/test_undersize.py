"""A blade that is cast thinner than drawn."""

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.study.sizing.sized_case import write_case

from support import coarse, load


@pytest.mark.parametrize("name", ["open-fp", pytest.param("geared-cp", marks=pytest.mark.long)])
def test_the_stresses_are_a_thinner_blades_and_the_rest_the_drawn_ones(name):
    root = {"root_section_r_R": load(name).blade_table.root_section_r_R}
    drawn, cast = coarse(name), coarse(name, blade={"undersize_pct": 3})
    thinner = coarse(name, blade=root | {"thickness_scale": 0.97})
    for id in ("blade.static", "blade.fatigue", "blade.beam"):
        assert cast.checks[id].utilisation == approx(thinner.checks[id].utilisation, rel=0.003)
        assert cast.checks[id].utilisation > 1.04 * drawn.checks[id].utilisation
    assert (cast.loads.fex_kn, cast.loads.qsex_knm) == (drawn.loads.fex_kn, drawn.loads.qsex_knm)
    assert cast.blade.radial.fex_kn == drawn.blade.radial.fex_kn
    assert cast.blade.mass_kg == approx(drawn.blade.mass_kg, rel=0.002)
    assert cast.geometry == drawn.geometry
    for id, check in drawn.checks.items():
        if id.startswith(("hub.", "parts.")) and check.utilisation:
            assert cast.checks[id].utilisation == approx(check.utilisation, rel=0.005)


def test_a_sized_case_keeps_it(tmp_path):
    case = load(blade={"undersize_pct": 2})
    again = bladefem.load_case(write_case(tmp_path, case, case.shape.blade))
    thickness = case.shape.blade.max_thickness(0.5)
    assert again.as_cast.blade.max_thickness(0.5) == approx(0.98 * thickness)


def test_a_share_in_place_of_a_percentage_warns():
    assert any("in percent" in w for w in load(blade={"undersize_pct": 0.02}).warnings)


def test_the_supports_take_the_whole_load():
    for case in coarse(blade={"fillet": "compound"}).load_cases.values():
        assert case.force_kn <= np.linalg.norm(case.applied_kn) < 1.1 * case.force_kn
        assert np.add(case.applied_kn, case.reaction_kn) == approx(0, abs=1e-3)


def test_a_fillet_weighs_the_same_on_a_thinner_blade():
    keys = {"fillet": "compound"}
    cast = coarse(blade=keys | {"undersize_pct": 10})
    assert cast.blade.mass_kg == approx(coarse(blade=keys).blade.mass_kg, rel=0.002)

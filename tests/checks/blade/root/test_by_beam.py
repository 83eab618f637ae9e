"""The cases in which Eq. 41 decides inside 0.5R: by `rules.root_method`, or by the edition."""

import re

from pytest import approx

from bladefem.checks.blade.analysis import analyse_sections
from bladefem.checks.blade.goals import goals_for_class
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.checks.blade.root.by_beam import outer_part
from bladefem.checks.loads import rule_loads
from bladefem.fem.model import Workspace
from bladefem.report.page import report_html
from bladefem.rules.formula import Worksheet

from support import FINNISH, ROOT_MESH, checked, codes, load, single

BY_BEAM = {"root_method": "beam-formula"}
TIGHT = {"blade": single(0.025), "mesh": ROOT_MESH}  # the fillet has about 350 MPa against 295


def test_a_tight_fillet_passes_by_the_formula_and_its_stress_is_still_shown():
    by_elements, result = checked(**TIGHT), checked(rules=BY_BEAM, **TIGHT)
    assert (by_elements.verdict, result.verdict) == ("fail", "pass")
    assert result.ice_classes["PC4"].status == "pass"
    shown = result.checks["blade.root_stress"]
    assert shown.status == "info" and "root_by_beam" in codes(result, "warning")
    assert shown.utilisation == approx(by_elements.checks["blade.static"].utilisation)
    first_page = report_html(result, None).split("</section>")[0]
    assert shown.title in first_page


def test_the_stress_that_is_shown_includes_the_assumed_fillet():
    result = checked(rules=BY_BEAM, blade={"root_section_r_R": 0.325}, mesh=ROOT_MESH)
    assert result.checks["blade.root_stress"].details["stress_mpa"] == approx(272.5, rel=0.04)


def test_a_root_that_misses_the_formula_fails():
    stout = {"blade": single(0.2), "mesh": ROOT_MESH}
    beam = checked(**stout).checks["blade.beam"].utilisation
    material = {"yield_mpa": 245 * beam / 1.02, "tensile_mpa": 590 * beam / 1.02}
    static = checked(rules=BY_BEAM, material=material, **stout).checks["blade.static"]
    assert static.status == "fail" and static.utilisation >= 1.02 - 1e-9


def test_finite_elements_still_decide_further_out():
    result = checked("round-tip", rules=BY_BEAM, mesh=ROOT_MESH | {"radial": 16, "chordwise": 18})
    static = result.checks["blade.static"]
    assert (static.status, static.details["r_R"] > 0.5) == ("fail", True)


def test_the_list_of_baltic_classes_accepts_the_root_as_a_check_of_each_class_does():
    """The fillet is overstressed in both classes, which have the same loads on this blade."""
    weak = TIGHT | {"material": {"yield_mpa": 190, "tensile_mpa": 440}}
    highest, own = (checked(rules=FINNISH | {"ice_class": c}, **weak) for c in ("IA Super", "IA"))
    assert own.verdict == "pass" and "root_by_beam" in codes(own, "warning")
    listed = highest.ice_classes["IA"]
    assert listed.status == "pass"
    assert listed.utilisation == approx(own.checks["blade.static"].utilisation, rel=0.03)


def test_a_root_that_reaches_half_the_radius_counts_only_from_there():
    case = load(blade=single(0.34))
    model = hex_model(case, rule_loads(Worksheet(), case))
    solution = model.solve(model.grading.grid((30, 10, 2)))
    r_R, outside = solution.nodes.r_R, solution.outside(0.5)
    assert solution.grid.lines[0][0] > 0.5 and outside[r_R >= 0.5].all()
    assert 0.47 <= r_R[outside].min() < 0.5
    assert not outside[(r_R > 0.47) & (r_R < 0.5)].all()


def test_a_baltic_root_that_just_misses_the_formula_needs_only_a_little_more_strength():
    def with_strength(factor):
        material = {"yield_mpa": 190 * factor, "tensile_mpa": 440 * factor}
        return checked(rules=FINNISH, material=material, **TIGHT).checks["blade.static"]

    factor = with_strength(1).utilisation / 1.03
    static, reference = with_strength(factor), factor * (0.6 * 190 + 0.4 * 440)
    assert static.status == "fail" and static.utilisation > 1.4
    assert "with the beam formula inside 0.5R, the utilisation is 1.03" in static.note
    needed = float(re.search(r"at least (\d+) MPa", static.remedy)[1])
    assert needed == approx(1.03 * reference, rel=0.01)
    assert with_strength(factor * needed / reference).status == "pass"


def test_the_outer_part_claims_no_smaller_error_than_the_analysis_it_comes_from():
    goals = goals_for_class(load(rules=FINNISH, **TIGHT), "IA Super")
    whole = analyse_sections(goals, Workspace())
    assert (outer_part(whole, goals).estimate.errors >= whole.estimate.errors).all()

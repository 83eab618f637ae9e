"""`rules.root_method = "beam-formula"`, under which Eq. 41 decides inside 0.5R."""

from pytest import approx

from bladefem.report.page import report_html

from support import ROOT_MESH, checked, codes, single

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

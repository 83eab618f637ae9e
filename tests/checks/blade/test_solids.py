"""Whole checks of drawn solids."""

import importlib.util
import shutil
from unittest.mock import patch

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.errors import AnalysisError
from bladefem.export.calculix import linear_deck
from bladefem.fem.tetrahedral.meshing import mesher
from bladefem.gmsh_session import gmsh_model

from scripts.verification import ccx
from scripts.verification.drawn_solids import (
    bolted_blade,
    filleted_on_hub,
    sharp_on_hub,
    write_step,
)
from support import LIKE_CASE_1, ROOT, case_path, check, checked, codes, expected, load, said

REFERENCE = ROOT.parent / "shared" / "reference" / "filleted"
NO_TABLE = dict.fromkeys(["sections", "offsets", "profile"])


def drawn(path, **mesh):
    return load(blade=NO_TABLE | {"file": str(path)}, mesh={"tolerance_pct": 5} | mesh)


def test_a_table_as_a_solid_agrees_with_the_reference_and_with_the_block():
    keys = {"mesh": {"model": "solid", "tolerance_pct": 3}, "propeller.hand": "left"}
    solid = check(bladefem.load_case(case_path(), keys | {"own_loads": [LIKE_CASE_1]}))
    block = checked()
    assert (solid.blade.model, block.blade.model) == ("solid", "block")
    library = "PARDISO" if importlib.util.find_spec("pypardiso") else "CHOLMOD"
    assert (solid.blade.solver, block.blade.solver) == (library, "frontal Cholesky")
    assert solid.blade.support == "on its root face"
    assert solid.checks["blade.root"].status == "pass"
    assert solid.blade.mass_kg == approx(block.blade.mass_kg, rel=0.005)
    assert solid.blade.steady.von_mises_mpa == approx(block.blade.steady.von_mises_mpa, rel=0.03)
    like, first = solid.load_cases["like 1"], expected("open-fp")["load_cases"]["1"]
    wanted = first["von_mises_mpa"] * like.force_kn / first["force_kn"]
    assert like.settled and like.von_mises_mpa == approx(wanted, rel=0.03)
    for number in block.load_cases:
        case = solid.load_cases[number]
        wanted = expected("open-fp")["load_cases"][number]["von_mises_mpa"]
        assert case.von_mises_mpa == approx(wanted, rel=0.03)
        own = block.load_cases[number]
        assert case.pressure_mpa == approx(own.pressure_mpa, rel=0.01)
        assert case.spindle_torque_knm == approx(own.spindle_torque_knm, rel=0.01)


@pytest.fixture(scope="module")
def filleted(tmp_path_factory):
    path = tmp_path_factory.mktemp("solid") / "filleted.step"
    filleted_on_hub(path, load().blade, 0.05)
    return path


def assert_is_the_filleted_reference(result, thickness_share=1):
    """The stresses come from another solver's tetrahedra, and CalculiX agrees with them."""
    peaks = [thickness_share**2 * case.von_mises_mpa for case in result.load_cases.values()]
    assert peaks == approx([273.7, 192.0, 181.7, 125.2, 241.6], rel=0.025)
    assert "fillet on the back" in result.checks["blade.static"].note
    assert result.blade.fillet.face.lower_radius_m == approx(0.05, rel=0.03)
    assert "blade.root" not in result.checks


@pytest.mark.long
def test_a_drawn_fillet_on_a_hub_is_assessed_on_tetrahedra(filleted):
    result = check(drawn(filleted, tolerance_pct=2.5))
    assert (result.verdict, result.blade.model) == ("pass", "solid")
    assert result.blade.support == "in the hub's bore"
    assert_is_the_filleted_reference(result)
    for case in result.load_cases.values():
        assert np.add(case.applied_kn, case.reaction_kn) == approx(0, abs=1e-3)


@pytest.mark.long
def test_a_drawn_fillet_is_assessed_in_the_hexahedral_model_too(filleted):
    assert_is_the_filleted_reference(check(drawn(filleted, model="block", tolerance_pct=2.5)))


@pytest.mark.long
def test_an_undersize_solid_fails_where_the_drawn_one_passes(filleted):
    """274 MPa is within the 295 that are allowed, but not at 95 % of the thickness."""
    result = check(drawn(filleted).varied({"blade.undersize_pct": 5}))
    assert (result.verdict, result.blade.model) == ("fail", "solid")
    assert_is_the_filleted_reference(result, 0.95)


@pytest.mark.long
def test_a_thin_wall_beneath_the_root_is_not_taken_for_a_support_unasked(tmp_path):
    sharp_on_hub(path := tmp_path / "thin.step", load().blade, bore_share=0.87)
    case = drawn(path).varied({"blade.root_section_r_R": None})
    result = check(case)
    assert (result.verdict, result.checks["blade.support"].status) == ("incomplete", "unresolved")
    assert "pass" not in {outcome.status for outcome in result.ice_classes.values()}
    assert check(case.varied({"mesh.support": "bore"})).verdict == "pass"


@pytest.mark.parametrize("cause", [AnalysisError("the mesher ran out of time"), MemoryError()])
def test_a_solid_that_cannot_be_analysed_passes_only_if_that_is_accepted(filleted, cause):
    case = drawn(filleted)
    with patch.object(mesher.Mesher, "mesh", side_effect=cause):
        result = check(case)
        accepted = check(case.varied({"accept.cad_fallback": "The hub is assessed separately."}))
    assert (result.verdict, codes(result, "query")) == ("incomplete", {"cad_fallback"})
    assert "pass" not in {outcome.status for outcome in result.ice_classes.values()}
    assert (accepted.verdict, accepted.blade.model) == ("pass", "block")


def test_a_scaled_solid_does_not_pass_without_its_hub_unasked(filleted):
    case = drawn(filleted).varied({"blade.thickness_scale": 1.1})
    assert codes(check(case), "query") == {"cad_solid_unused"}
    assert check(case.varied({"mesh.model": "block"})).verdict == "pass"


@pytest.mark.skipif(not REFERENCE.exists(), reason="the reference solid is not here")
@pytest.mark.long
def test_the_reference_solid_from_another_cad_model():
    result = check(bladefem.load_case(REFERENCE / "case.toml", {"mesh.tolerance_pct": 2.5}))
    assert (result.verdict, result.blade.support) == ("pass", "in the hub's bore")
    assert_is_the_filleted_reference(result)


@pytest.mark.long
def test_a_bolted_blade_from_its_file_to_every_output(tmp_path):
    path, blade = tmp_path / "bolted.step", load().shape.blade
    bolted_blade(path, blade)
    result = check(drawn(path))
    assert (result.verdict, result.blade.support) == ("pass", "on its seat")
    assert result.checks["blade.corners"].details["side"] == "hub"
    zones = result.blade.casting.zones
    assert result.blade.casting.bolted and zones["C"].static.r_R > 0.7
    greatest = max(zone.static.utilisation for zone in zones.values())
    assert greatest == approx(result.checks["blade.static"].utilisation)
    assert "the root without a fillet" in said(result, "singular_peak")
    held = result.grid.points[result.grid["held"] > 0]
    assert held[:, 2] == approx(0.45 * blade.hub_r_R * blade.radius, abs=1e-3)

    result.save(tmp_path / "out")
    assert "model of the CAD solid" in (tmp_path / "out" / "report.html").read_text("utf-8")
    again = bladefem.load_result(tmp_path / "out")
    assert set(again.grid.celltypes) == {24}  # VTK's quadratic tetrahedron

    with patch.object(mesher, "failure_of", return_value="the CAD library crashed on it"):
        coarse = {"radial": 10, "chordwise": 12, "tolerance_pct": 10}
        by_block, by_solid = (check(drawn(path, model=m, **coarse)) for m in ("auto", "solid"))
    assert by_block.blade.model == "block" and "crashed on it" in said(by_block, "cad_fallback")
    assert by_solid.verdict == "incomplete"
    assert "crashed" in by_solid.checks["blade.static"].note

    if shutil.which("ccx"):
        result = result.model_copy(update={"load_cases": {"1": result.load_cases["1"]}})
        (deck := tmp_path / "deck.inp").write_text(linear_deck(result, result._fields))
        ccx.run_ccx(deck)
        stresses, moved = ccx.peaks(deck)
        cases = result.load_cases.values()
        assert moved == approx([case.deflection_mm for case in cases], rel=1e-3)
        assert stresses == approx([case.von_mises_mpa for case in cases], rel=0.03)


def test_a_square_groove_never_passes_nor_does_one_mesh(tmp_path):
    write_step(path := tmp_path / "grooved.step", load().shape, 1)
    x, y, z = 1000 * load().shape.points(*np.array([[0.4], [0.4], [1.0]])).ravel()
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        occ.cut(occ.importShapes(str(path)), [(3, occ.addBox(x - 20, y - 20, z - 20, 40, 40, 40))])
        occ.synchronize()
        gmsh.write(str(path))
    result = check(drawn(path, model="solid", max_unknowns=1000, radial=8, chordwise=8))
    assert result.checks["blade.corners"].status == "unresolved"
    assert result.checks["blade.corners"].details["r_R"] == approx(0.4, abs=0.03)
    assert result.checks["blade.static"].status == "unresolved"
    assert "pass" not in {outcome.status for outcome in result.ice_classes.values()}
    assert any("exceed mesh.max_unknowns" in warning for warning in result.warnings)

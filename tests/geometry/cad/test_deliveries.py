"""CAD files are read as people deliver them, and nothing that they show is dropped."""

import numpy as np
import pytest
from pytest import approx

import bladefem
from bladefem.geometry.cad.kernel import read_exact
from bladefem.gmsh_session import gmsh_model

from scripts.verification.drawn_solids import lens_propeller, save_as_stl, write_step
from support import case_path, check, codes, load, run, said

NO_TABLE = dict.fromkeys(["sections", "offsets", "profile", "root_section_r_R"])


def drawn(path, **keys):
    return load(blade=NO_TABLE | {"file": str(path), "cad_axis": "+x"} | keys)


def volumes(path, file):
    path.write_bytes(file.solids)
    with gmsh_model({}) as gmsh:
        return [gmsh.model.occ.getMass(*solid) for solid in gmsh.model.occ.importShapes(str(path))]


@pytest.mark.parametrize(("name", "missing"), [("a.step", 0), ("a.iges", 0), ("a.step", 1)])
def test_loose_faces_are_sewn_with_their_void_and_a_gap_is_closed(tmp_path, name, missing):
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        occ.cut([(3, occ.addBox(0, 0, 0, 100, 80, 60))], [(3, occ.addSphere(50, 40, 30, 20))])
        occ.addCylinder(200, 0, 0, 0, 0, 50, 10)
        solids = occ.getEntities(3)
        for face in occ.getEntities(2)[: -missing or None]:
            occ.copy([face])
        occ.remove(solids, recursive=True)
        occ.synchronize()
        gmsh.write(str(tmp_path / name))
    file = read_exact(tmp_path / name, name[2:].upper())
    wanted = [np.pi * 10**2 * 50, 100 * 80 * 60 - 4 / 3 * np.pi * 20**3]
    assert sorted(volumes(tmp_path / "b.brep", file)) == approx(wanted, rel=1e-3)
    assert bool(len(file.patches)) == bool(missing)


def test_the_axis_of_a_tilted_cone_is_found(tmp_path):
    point, direction = np.array([300, -200, 50]), np.array([2, 3, 6]) / 7
    with gmsh_model({}) as gmsh:
        gmsh.model.occ.addCone(*point, *(100 * direction), 40, 25)
        gmsh.model.occ.synchronize()
        gmsh.write(str(tmp_path / "cone.step"))
    ((on_axis, along),) = read_exact(tmp_path / "cone.step", "STEP").axes
    assert along == approx(direction, abs=1e-6)
    assert np.cross(on_axis - point, direction) == approx(0, abs=1e-3)


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    write_step(path := tmp_path_factory.mktemp("cad") / "bare.step", load().shape, 1)
    return path


def drilled(bare, out, r_R, x_c, from_depth, radius_mm):
    depths = np.array([from_depth, 2.0])
    start, end = 1000 * load().shape.points(np.array([r_R]), np.array([x_c]), depths)[0, 0]
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        occ.cut(
            occ.importShapes(str(bare)), [(3, occ.addCylinder(*start, *(end - start), radius_mm))]
        )
        occ.synchronize()
        gmsh.write(str(out))
    return out


@pytest.mark.parametrize(
    ("r_R", "x_c", "from_depth", "radius_mm"),
    [(0.55, 0.4, -1, 20), (0.725, 0.2, -1, 60), (0.45, 0.6, 0.93, 15), (0.6, 1, -1, 40)],
)
def test_a_hole_or_a_recess_is_found_and_leaves_the_blade_whole(
    bare, tmp_path, r_R, x_c, from_depth, radius_mm
):
    case = drawn(drilled(bare, tmp_path / "a.step", r_R, x_c, from_depth, radius_mm))
    feature = case.shape.survey.feature
    assert (feature.r_R, feature.x_c) == approx((r_R, x_c), abs=0.06)
    assert case.blade.chord(r_R) == approx(load().blade.chord(r_R), rel=0.005)
    for key in ("hub_diameter_m", "expanded_area_ratio", "chord_07_m", "thickness_07_m"):
        assert case.particulars[key] == approx(load().particulars[key], rel=0.005)


@pytest.mark.long
def test_a_hole_that_is_not_in_the_model_keeps_it_from_passing(bare, tmp_path):
    holed = save_as_stl(drilled(bare, tmp_path / "a.step", 0.62, 0.4, -1, 20))
    plain, result = (
        check(drawn(path, root_section_r_R=0.38)) for path in (save_as_stl(bare), holed)
    )
    assert plain.verdict == "pass" and all(test.is_met for test in plain.blade.model_checks)
    assert (result.verdict, codes(result, "query")) == ("incomplete", {"cad_detail_left_out"})
    assert "r/R 0.6" in said(result, "cad_detail_left_out")
    result.save(tmp_path / "out")
    assert "<b>not met</b>" in (tmp_path / "out" / "report.html").read_text("utf-8")


@pytest.mark.parametrize("has_chamber", [False, True])
@pytest.mark.long
def test_a_hub_of_facets_passes_only_if_it_is_solid_beneath_the_root(tmp_path, has_chamber):
    lens_propeller(path := tmp_path / "a.step", chamber=has_chamber)
    result = check(drawn(save_as_stl(path), root_section_r_R=0.4))
    assert ("cad_hub_hollow" in codes(result, "query")) == has_chamber


@pytest.mark.long
def test_the_loads_count_from_the_hub_of_the_case(tmp_path):
    """The blades are 1 m wide everywhere, so four of them from 0.4 to 2 m have 6.4 m²."""
    lens_propeller(path := tmp_path / "a.step")
    result = check(drawn(path).varied({"propeller.hub_diameter_m": 0.8, "mesh.model": "block"}))
    assert result.loads.expanded_area_ratio == approx(6.4 / (4 * np.pi), rel=0.01)
    assert "blade_incomplete" in codes(result, "query")


@pytest.mark.long
def test_an_unclear_direction_in_an_assembly_gives_both_lines_and_both_drawings(tmp_path):
    lens_propeller(path := tmp_path / "a.step", duct=True)
    done = run("geometry", path, "--out", tmp_path / "both.png")
    assert done.returncode == 2
    assert 'cad_axis = "+x"' in done.stderr and 'cad_axis = "-x"' in done.stderr
    assert (tmp_path / "both.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(bladefem.InputError, match="solid 1 of 2 looks most like"):
        drawn(path, cad_axis=None)
    assert drawn(path).shape.drawing.has_hub


@pytest.mark.long
def test_a_hole_in_another_blade_is_checked_too(tmp_path):
    lens_propeller(path := tmp_path / "a.step")
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        occ.cut(occ.importShapes(str(path)), [(3, occ.addCylinder(-300, 1300, 0, 600, 0, 0, 20))])
        occ.synchronize()
        gmsh.write(str(path))
    case = drawn(path)
    (doubt,) = (notice for notice in case.notices if notice.code == "cad_blades_differ")
    assert not case.shape.survey.feature and doubt.alternative == {"blade.cad_spindle": "+y"}
    assert case.varied(doubt.alternative).shape.survey.feature.r_R == approx(0.65, abs=0.02)


@pytest.mark.long
def test_a_small_boss_on_the_root_of_another_blade_is_checked_too(tmp_path):
    """It stands where a fillet would, below the first section that is cut from the file."""
    path = tmp_path / "a.step"
    assert run("export", case_path(), "--all-blades", "--out", path).returncode == 0
    assert "cad_blades_differ" not in codes(drawn(path))
    place = load().shape.points(np.array([0.32]), np.array([0.4]), np.array([1.0]))[0, 0, 0]
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        boss = occ.addSphere(*(1000 * place * [1, -1, -1]), 45)
        occ.fuse(occ.importShapes(str(path)), [(3, boss)])
        occ.synchronize()
        gmsh.write(str(path))
    assert "along -z differs" in said(drawn(path), "cad_blades_differ")


@pytest.mark.long
def test_a_bare_solid_with_a_hole_is_meshed_with_it_and_is_not_sized_without_it(bare, tmp_path):
    """A hole in a plate in bending raises the stress by 1.5 to 3 times (Peterson)."""
    case = drawn(drilled(bare, tmp_path / "a.step", 0.62, 0.4, -1, 20), root_section_r_R=0.38)
    result, plain = check(case.varied({"mesh.tolerance_pct": 5})), check(load())
    assert result.blade.model == "solid" and "peak_at_detail" in codes(result, "warning")
    near = (abs(plain.grid["r_R"] - 0.62) < 0.03) & (abs(plain.grid["x_c"] - 0.4) < 0.05)
    without = plain.grid["case1_von_mises_mpa"][near].max()
    assert 1.4 < result.load_cases["1"].von_mises_mpa / without < 3
    sized = bladefem.size(case.varied({"mesh.tolerance_pct": 3}))
    assert sized.verdict == "incomplete" and "cad_detail_left_out" in codes(sized, "query")


@pytest.mark.long
def test_a_cavity_beneath_another_blade_keeps_facets_from_passing(tmp_path):
    lens_propeller(path := tmp_path / "a.step")
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        occ.cut(occ.importShapes(str(path)), [(3, occ.addBox(-400, -150, -550, 800, 300, 200))])
        occ.synchronize()
        gmsh.write(str(path))
    result = check(
        drawn(save_as_stl(path), root_section_r_R=0.4).varied({"rules.ice_class": "PC7"})
    )
    assert (result.verdict, codes(result, "query")) == ("incomplete", {"cad_blades_differ"})
    assert "along -z" in said(result, "cad_blades_differ")

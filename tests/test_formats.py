"""Exchange formats and CAD, in and out."""

import json
import re
from functools import cache

import meshio
import numpy as np
import pytest
import pyvista
from pytest import approx
from scipy.spatial.transform import Rotation

import bladefem
from bladefem.geometry.cad.writing import surface_of, write_step, write_stl
from bladefem.geometry.writing import ist_text

from scripts.verification.blade_family import write_family_case
from support import ROOT, blade_of, case_path, checked, distance, expected, load, run

SAMPLES = ROOT.parent / "shared" / "samples"
needs_samples = pytest.mark.skipif(not SAMPLES.exists(), reason="the shared samples are not here")


@cache
def skewed():
    return load("round-tip").solid.blade


def columns():
    """The skewed, raked blade by hand, from the definitions of the formats."""
    o, f = skewed().outline, skewed().offsets
    r = 2 * o.r_R
    return o, f, r, np.arctan(o.pitch / (2 * np.pi * r)), f.thickness.max(axis=1)


def rows(*values):
    return "".join(" ".join(f"{v:.8g}" for v in row) + "\n" for row in np.column_stack(values))


def ist():
    o, f, r, phi, t = columns()
    total_rake = o.rake + r * o.skew * np.tan(phi)
    text = "PROPGEOM\nid\ncomment\n0.25 0.075 4 0.59\n18 26\n"
    text += rows(
        o.r_R, o.chord / 4, o.pitch / 4, total_rake / 4, np.degrees(o.skew), t / o.chord, 0 * t
    )
    return text + "".join(rows(f.x_c, f.back[i] / c, f.face[i] / c) for i, c in enumerate(o.chord))


def pff():
    o, f, r, phi, t = columns()
    to_edge = o.chord / 2 - r * o.skew / np.cos(phi)
    text = "banner\nname\n* PropDiameter HubDiameter Scale AeA0 Mass\n"
    text += "4000 1200 1 0.59 0\n* I P\n0 0\n* Z\n4 1 18 26 1 0\n"
    for i in range(18):
        text += f"* r/R r c\n{o.r_R[i]} {1000 * r[i]} {1000 * o.chord[i]} 0 0\n* pitch\n"
        text += rows(*(1000 * np.array([[o.pitch[i]], [to_edge[i]], [0], [t[i]], [o.rake[i]]])))
        text += "* stations\n" + rows(f.x_c, 1000 * f.back[i], 1000 * f.face[i])
    return text


def openprop():
    o, _, _, phi, t = columns()
    return (
        "\t\t Propeller Geometry Table\n\nPropeller Diameter \t = 4.0000 m\n"
        "Number of Blades \t = 4\n"
        "Propeller Hub Diameter \t = 1.2000 m\n"
        "Meanline  Type: NACA a=0.8\nThickness Type: NACA 65A010\n"
        " r/R\t c/D\t t0/c\t f0/c\t P/D\t pitch\t skew\t rake/D\n \t(deg)\t(deg)\n"
        + rows(
            o.r_R,
            o.chord / 4,
            t / o.chord,
            0 * t,
            o.pitch / 4,
            np.degrees(phi),
            np.degrees(o.skew),
            o.rake / 4,
        )
        + "\nr/R \t [ ], radial position / propeller radius\n"
    )


@pytest.mark.parametrize("write", [ist, pff, openprop])
def test_exchange_formats_agree_on_a_skewed_blade(write, tmp_path):
    (tmp_path / "blade.txt").write_text(write())
    blade = blade_of(tmp_path / "blade.txt", "round-tip")
    for key in ("chord", "pitch", "skew", "rake", "max_thickness"):
        at = skewed().outline.r_R
        assert getattr(blade, key)(at) == approx(getattr(skewed(), key)(at), abs=1e-6), key
    if write is not openprop:
        assert max(distance(skewed(), blade)) < 1e-6


def test_a_model_is_scaled_with_a_note(tmp_path):
    (tmp_path / "m").write_text(ist())
    case = load("round-tip", blade={"sections": None, "offsets": None, "file": str(tmp_path / "m")})
    assert case.warnings == ("m has a diameter of 0.25 m; it is scaled to 4 m",)


@pytest.mark.parametrize("write", [ist, pff, openprop])
def test_a_cut_or_garbled_exchange_file_is_refused(write, tmp_path):
    text, random = write(), np.random.default_rng(0)
    for _ in range(25):
        at = int(random.integers(len(text) * 0.4, len(text) * 0.8))
        for damaged in (text[:at], text[:at] + "?x" + text[at:]):
            (tmp_path / "blade").write_text(damaged)
            try:
                blade = blade_of(tmp_path / "blade", "round-tip")
            except bladefem.InputError as error:
                assert "blade" in str(error)
            else:  # the damage fell on a label
                assert len(damaged) > len(text) and blade.chord(0.7) == approx(1.55)


@pytest.mark.parametrize(
    ("name", "file", "flags"),
    [
        ("round-tip", "b.csv", []),
        ("round-tip", "b.ist", []),
        ("dtmb4119", "b.ist", []),
        ("round-tip", "b.stl", []),
        ("dtmb4119", "b.stl", ["--all-blades"]),
        ("ducted-cp", "b.stl", ["--all-blades"]),
        ("round-tip", "b.step", []),
        ("ducted-cp", "b.step", ["--all-blades"]),
    ],
)
def test_round_trip(name, file, flags, tmp_path):
    assert run("export", case_path(name), "--out", tmp_path / file, *flags).returncode == 0
    gap, thickness = distance(load(name).solid.blade, blade_of(tmp_path / file, name))
    assert gap < 0.001 and thickness < 0.01


@pytest.mark.parametrize("seed", [0, 3, 8])
def test_round_trip_of_seeded_blades(seed, tmp_path):
    path = write_family_case(tmp_path, seed)
    solid = bladefem.load_case(path).solid
    write_stl(tmp_path / "b.stl", solid, 1)
    (tmp_path / "b.ist").write_text(ist_text(solid.blade, "b"))
    for file in ("b.stl", "b.ist"):
        again = bladefem.load_case(
            path, {"blade.sections": None, "blade.offsets": None, "blade.file": file}
        )
        gap, thickness = distance(solid.blade, again.solid.blade)
        assert gap < 0.001 and thickness < 0.01


def test_the_stl_is_watertight_and_the_step_a_solid_of_the_right_volume(tmp_path):
    import gmsh

    solid, volume = load("ducted-cp").solid, checked("ducted-cp").blade.mass_kg / 7700 * 1e9
    write_stl(tmp_path / "b.stl", solid, 4)
    surface = pyvista.read(tmp_path / "b.stl")
    assert surface.is_manifold and np.linalg.det(
        surface.points[surface.regular_faces].astype(float)
    ).sum() / 6 == approx(4 * volume, rel=0.002)
    write_step(tmp_path / "b.step", solid, 1)
    gmsh.initialize(interruptible=False)
    try:
        gmsh.model.occ.importShapes(str(tmp_path / "b.step"), highestDimOnly=False)
        assert [len(gmsh.model.occ.getEntities(d)) for d in range(4)] == [8, 12, 6, 1]
        assert gmsh.model.occ.getMass(3, 1) == approx(volume, rel=0.002)
        gmsh.model.occ.synchronize()
        gmsh.write(str(tmp_path / "b.iges"))
    finally:
        gmsh.finalize()
    assert distance(solid.blade, blade_of(tmp_path / "b.iges", "ducted-cp"))[0] < 0.001


def moved_stl(path, count, turn, shift, scale=1.0, change=lambda points: points):
    points, faces = surface_of(load().solid)
    blades = [
        Rotation.from_euler("x", 360 * i / count, degrees=True).apply(change(points))
        for i in range(count)
    ]
    cells = np.vstack([faces + i * len(points) for i in range(count)])
    mesh = meshio.Mesh(scale * (turn.apply(np.vstack(blades)) + shift), [("triangle", cells)])
    mesh.write(path, binary=True)
    return path


@pytest.mark.parametrize(
    ("count", "turn", "shift", "scale"),
    [
        (4, Rotation.from_rotvec([0.4, 1.1, -0.7]), [3, -2, 7], 1000),
        (1, Rotation.from_euler("y", 90, degrees=True), [0, 0, 0], 1 / 0.0254),
        (1, Rotation.from_euler("z", 180, degrees=True), [9, 5, -4], 1),
    ],
)
def test_the_unit_and_the_axis_are_found(count, turn, shift, scale, tmp_path):
    blade = blade_of(moved_stl(tmp_path / "b.stl", count, turn, shift, scale))
    assert max(distance(load().solid.blade, blade)) < 0.003


def test_a_tilted_blade_needs_its_axis_stated(tmp_path):
    turn = Rotation.from_rotvec([0.4, 1.1, -0.7])
    path = moved_stl(tmp_path / "b.stl", 1, turn, [3, -2, 7])
    with pytest.raises(bladefem.InputError, match="cad_"):
        blade_of(path)
    stated = {
        "cad_axis": turn.apply([1, 0, 0]).tolist(),
        "cad_spindle": turn.apply([0, 0, 1]).tolist(),
    }
    blade = blade_of(path, cad_origin=[3, -2, 7], cad_unit="m", **stated)
    assert max(distance(load().solid.blade, blade)) < 0.003


def test_a_poor_fit_is_refused(tmp_path):
    def rippled(points):
        return points + np.outer(0.02 * np.sin(np.hypot(*points.T[1:]) * 10 * np.pi), [1, 0, 0])

    with pytest.raises(bladefem.InputError, match="poor fit"):
        blade_of(moved_stl(tmp_path / "b.stl", 1, Rotation.identity(), 0, change=rippled))


@pytest.mark.parametrize("file", ["b.stl", "b.step"])
def test_a_cut_cad_file_is_refused(file, tmp_path):
    (write_stl if file == "b.stl" else write_step)(tmp_path / file, load().solid, 1)
    (tmp_path / file).write_bytes((tmp_path / file).read_bytes()[:30_000])
    done = run("geometry", tmp_path / file, "--json")
    assert (done.returncode, done.stdout) == (2, "") and file in done.stderr


def test_geometry_prints_and_draws_a_case_or_a_file(tmp_path):
    done = run("geometry", case_path(), "--json", "--out", tmp_path / "blade.png")
    assert json.loads(done.stdout)["expanded_area_ratio"] == approx(0.5951, rel=1e-3)
    assert (tmp_path / "blade.png").stat().st_size > 20_000
    assert re.search(
        r"pitch_ratio_07 +1.1\b", run("geometry", ROOT / "geometries" / "ka.csv").stdout
    )
    assert "diameter_m" in run("geometry", ROOT / "geometries" / "open-fp" / "sections.csv").stderr


@needs_samples
@pytest.mark.parametrize("file", ["open-fp.stl", "open-fp.step"])
def test_the_reference_blade_through_cad(file):
    keys = {"sections": None, "offsets": None, "file": str(SAMPLES / "cad" / file)}
    found, wanted = bladefem.check(load(blade=keys)).to_dict(), expected("open-fp")
    assert found["verdict"] == "pass"
    assert {key: found["loads"][key] for key in wanted["loads"]} == approx(
        wanted["loads"], rel=0.01
    )
    for number, case in wanted["load_cases"].items():
        assert found["load_cases"][number]["von_mises_mpa"] == approx(
            case["von_mises_mpa"], rel=0.03
        )


@needs_samples
def test_other_peoples_files():
    def read(name):
        return run("geometry", SAMPLES / "public" / name, "--json")

    for name in ("propeller_and_shaft.stl", "propeller_and_shaft.iges"):
        blade = json.loads(read(name).stdout)
        assert (blade["blades"], blade["diameter_m"]) == (5, approx(0.25, rel=0.002))
    assert (
        max(
            distance(
                load("dtmb4119").solid.blade, blade_of(SAMPLES / "public" / "P4119.DAT", "dtmb4119")
            )
        )
        < 0.001
    )
    assert "t0/c" in read("DefaultPropeller_Geometry.txt").stderr
    assert read("propeller.stp").returncode in (0, 2)

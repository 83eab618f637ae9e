"""The written solids, as other programs see them."""

import numpy as np
import pyvista
from pytest import approx

from bladefem.geometry.cad.writer import write_stl

from scripts.verification.drawn_solids import write_step
from support import blade_of, checked, distance, load


def test_the_stl_is_watertight_and_the_step_a_solid_of_the_right_volume(tmp_path):
    import gmsh

    shape, volume = load("ducted-cp").shape, checked("ducted-cp").blade.mass_kg / 7700 * 1e9
    write_stl(tmp_path / "b.stl", shape, 4)
    surface = pyvista.read(tmp_path / "b.stl")
    assert surface.is_manifold and np.linalg.det(
        surface.points[surface.regular_faces].astype(float)
    ).sum() / 6 == approx(4 * volume, rel=0.002)
    write_step(tmp_path / "b.step", shape, 1)
    gmsh.initialize(interruptible=False)
    try:
        gmsh.model.occ.importShapes(str(tmp_path / "b.step"), highestDimOnly=False)
        assert [len(gmsh.model.occ.getEntities(d)) for d in range(4)] == [8, 12, 6, 1]
        assert gmsh.model.occ.getMass(3, 1) == approx(volume, rel=0.002)
        gmsh.model.occ.synchronize()
        gmsh.write(str(tmp_path / "b.iges"))
    finally:
        gmsh.finalize()
    assert distance(shape.blade, blade_of(tmp_path / "b.iges", "ducted-cp"))[0] < 0.001

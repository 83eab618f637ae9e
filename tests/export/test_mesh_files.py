"""Each mesh format, read by a program that its users have."""

import shutil

import gmsh
import numpy as np
import pytest
import pyvista
from pytest import approx

from bladefem.export.mesh_files import write_mesh
from bladefem.results.fields import Fields

from scripts.verification import ccx
from support import coarse

VOLUMES = """*INCLUDE, INPUT=mesh.inp
*MATERIAL, NAME=M
*ELASTIC
1, 0.3
*SOLID SECTION, ELSET=BLADE, MATERIAL=M
*BOUNDARY
NALL, 1, 3
*STEP
*STATIC
*EL PRINT, ELSET=BLADE, TOTALS=ONLY
EVOL
*END STEP
"""


@pytest.fixture(params=["hexahedra", "tetrahedra"])
def mesh(request):
    """The fields, and their volume."""
    if request.param == "hexahedra":
        result = coarse("ducted-cp")
        return result._fields, result.blade.mass_kg / result.inputs["material"]["density_kg_m3"]
    corners = np.vstack([np.zeros(3), np.eye(3)]) - 1e-5 / 3  # numbers of many characters
    middles = corners[[[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]]].mean(axis=1)
    return Fields(np.vstack([corners, middles]), np.arange(10)[None], {}, 1), 1 / 6


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (the command ccx) is not installed")
def test_calculix_reads_the_abaqus_mesh(mesh, tmp_path):
    write_mesh(tmp_path / "mesh.inp", mesh[0], "abaqus")
    (deck := tmp_path / "deck.inp").write_text(VOLUMES)
    ccx.run_ccx(deck)
    assert float(deck.with_suffix(".dat").read_text().split()[-1]) == approx(mesh[1], rel=0.01)


@pytest.mark.parametrize("name", ["vtu", "vtk"])
def test_vtk_reads_its_formats(name, mesh, tmp_path):
    write_mesh(path := tmp_path / f"mesh.{name}", mesh[0], name)
    grid = pyvista.read(path)
    assert set(grid.point_data) == set(mesh[0].values)
    assert grid.tessellate().volume == approx(mesh[1], rel=0.01)


@pytest.mark.parametrize("name", ["gmsh", "gmsh22"])
def test_gmsh_reads_its_formats(name, mesh, tmp_path):
    write_mesh(path := tmp_path / "mesh.msh", mesh[0], name)
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.open(str(path))
        (kind,) = gmsh.model.mesh.getElementTypes(3)
        points, weights = gmsh.model.mesh.getIntegrationPoints(kind, "Gauss4")
        jacobians = gmsh.model.mesh.getJacobians(kind, points)[1].reshape(-1, len(weights))
    finally:
        gmsh.finalize()
    assert (jacobians @ weights).sum() == approx(mesh[1], rel=0.01)

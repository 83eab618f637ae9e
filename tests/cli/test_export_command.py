"""`export` of a mesh."""

import meshio
import numpy as np
import pytest

from support import COARSE_FLAGS, case_path, run


@pytest.mark.parametrize(
    ("name", "flags"),
    [("m.msh", []), ("m.vtk", []), ("m.inp", ["--format", "abaqus"])],
)
def test_the_mesh_is_exported(name, flags, tmp_path):
    assert (
        run(
            "export", case_path("ducted-cp"), "--out", tmp_path / name, *flags, *COARSE_FLAGS
        ).returncode
        == 0
    )
    mesh = meshio.read(tmp_path / name, file_format="gmsh" if name == "m.msh" else None)
    corners = mesh.points[mesh.cells_dict["hexahedron20"][:, [0, 1, 3, 4]]]
    assert (
        len(corners) == 10 * 12 * 2 and (np.linalg.det(corners[:, 1:] - corners[:, :1]) > 0).all()
    )

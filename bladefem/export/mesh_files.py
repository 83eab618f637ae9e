"""Writes and reads the last mesh in other programs' formats, in m."""

from pathlib import Path

import meshio
import meshio.vtu
import numpy as np

from bladefem.export.calculix import mesh_lines
from bladefem.results.fields import Fields


def write_mesh(path: Path, fields: Fields, file_format: str) -> None:
    if file_format == "abaqus":  # CalculiX cannot read what meshio writes
        lines = ["*HEADING", "Propeller blade mesh from bladefem; m", *mesh_lines(fields, 1)]
        path.write_text("\n".join(lines) + "\n", "ascii")
        return
    mesh = meshio.Mesh(
        fields.points, [("tetra10" if fields.is_solid else "hexahedron20", fields.elements)]
    )
    options: dict[str, object] = {}
    if file_format in ("vtu", "vtk"):
        mesh.point_data = dict(fields.values)
    if file_format == "vtu":
        sliver = np.arange(len(fields.elements)) >= fields.first_sliver
        mesh.cell_data = {"sliver": [sliver.astype(np.uint8)]}
        options = {"compression": None}  # zlib would take a tenth of a check's time
    mesh.write(path, file_format=file_format, **options)


def read_vtu(path: Path) -> Fields:
    mesh = meshio.vtu.read(str(path))
    sound = int((mesh.cell_data["sliver"][0] == 0).sum())
    return Fields(mesh.points, mesh.cells[0].data, mesh.point_data, sound)

"""The fields as a pyvista grid."""

import pyvista

from bladefem.arrays import Floats
from bladefem.results.fields import Fields


def to_grid(fields: Fields) -> pyvista.UnstructuredGrid:
    grid = bare_grid(fields, fields.points.copy())
    for name, values in fields.values.items():
        grid.point_data[name] = values.copy()
    return grid


def bare_grid(fields: Fields, points: Floats) -> pyvista.UnstructuredGrid:
    kinds = pyvista.CellType
    kind = kinds.QUADRATIC_TETRA if fields.is_solid else kinds.QUADRATIC_HEXAHEDRON
    return pyvista.UnstructuredGrid({kind: fields.elements}, points)

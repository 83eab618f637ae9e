"""The fields as a pyvista grid."""

import pyvista

from bladefem.results.fields import Fields


def to_grid(fields: Fields) -> pyvista.UnstructuredGrid:
    cells = {pyvista.CellType.QUADRATIC_HEXAHEDRON: fields.elements}
    grid = pyvista.UnstructuredGrid(cells, fields.points.copy())
    for name, values in fields.values.items():
        grid.point_data[name] = values.copy()
    return grid

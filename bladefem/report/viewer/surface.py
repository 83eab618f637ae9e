"""The outside of the mesh as triangles and grid lines, for drawing."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Ints
from bladefem.results.fields import Fields

MOST_QUADS = 3000  # on one side; a finer mesh is drawn through its corner nodes alone

# The nodes around each face of a hexahedron, corners and middles in turn, seen from outside.
_FACES = np.array(
    [
        [0, 11, 3, 10, 2, 9, 1, 8],
        [4, 12, 5, 13, 6, 14, 7, 15],
        [0, 8, 1, 17, 5, 12, 4, 16],
        [1, 9, 2, 18, 6, 13, 5, 17],
        [2, 10, 3, 19, 7, 14, 6, 18],
        [3, 11, 0, 16, 4, 15, 7, 19],
    ]
)
_TETRAHEDRON_FACES = np.array(
    [[0, 6, 2, 5, 1, 4], [0, 4, 1, 8, 3, 7], [1, 5, 2, 9, 3, 8], [0, 7, 3, 9, 2, 6]]
)
_QUARTERS = [(5, 0, 1), (1, 2, 3), (3, 4, 5), (1, 3, 5)]
_FINE = [(7, 0, 1), (1, 2, 3), (3, 4, 5), (5, 6, 7), (1, 3, 5), (5, 7, 1)]
_COARSE = [(0, 1, 2), (2, 3, 0)]


@dataclass(frozen=True, eq=False)
class Skin:
    """The surface of a mesh, with the node numbers of the whole mesh."""

    sides: dict[str, Ints]  # triangles (n, 3) of the face, the back and the rest
    segments: Ints  # (n, 2), along the elements' borders

    @property
    def triangles(self) -> Ints:
        return np.vstack(list(self.sides.values()))


def skin_of(fields: Fields) -> Skin:
    rings = _outer_faces(fields.elements, _TETRAHEDRON_FACES if fields.is_solid else _FACES)
    if not fields.is_solid:
        rings = _welded(fields)[rings]
    depth = fields.values["depth"][rings]
    on_face, on_back = (depth == 0).all(axis=1), (depth == 1).all(axis=1)
    if fields.is_solid:
        # Along an edge a node may belong to both sides, so the middles decide.
        on_face, on_back = ((depth[:, 1::2] == side).sum(axis=1) >= 2 for side in (0, 1))
        pattern = _QUARTERS
    else:
        rings, pattern = _split_quads(fields, rings, coarsely=on_face.sum() > MOST_QUADS)
    sides = {"face": on_face, "back": on_back, "rest": ~(on_face | on_back)}
    segments = np.stack([rings, np.roll(rings, 1, axis=1)], axis=-1).reshape(-1, 2)
    return Skin(
        {name: rings[chosen][:, pattern].reshape(-1, 3) for name, chosen in sides.items()},
        np.unique(np.sort(segments, axis=1), axis=0),
    )


def _split_quads(
    fields: Fields, rings: Ints, coarsely: bool
) -> tuple[Ints, list[tuple[int, int, int]]]:
    # The middle of each face is split along its shorter diagonal, or a curved one looks jagged.
    across = np.linalg.norm(
        fields.points[rings[:, [1, 3]]] - fields.points[rings[:, [5, 7]]], axis=2
    )
    rings = np.where(across[:, :1] > across[:, 1:], np.roll(rings, 2, axis=1), rings)
    return (rings[:, ::2], _COARSE) if coarsely else (rings, _FINE)


def _outer_faces(elements: Ints, faces: Ints) -> Ints:
    """The faces that belong to one element only. Two middle nodes identify a face."""
    rings = elements[:, faces].reshape(-1, faces.shape[1])
    middles = np.sort(rings[:, 1::2], axis=1).astype(np.int64)
    keys = middles[:, 0] * (elements.max() + 1) + middles[:, 1]
    _, first, counts = np.unique(keys, return_index=True, return_counts=True)
    return rings[np.sort(first[counts == 1])]


def _welded(fields: Fields) -> Ints:
    """Maps each node to the first one at its position, so that two blocks show no seam."""
    places = np.rint(fields.points / abs(fields.points).max() * 1e9)
    _, first, same = np.unique(places, axis=0, return_index=True, return_inverse=True)
    return first[same.ravel()]

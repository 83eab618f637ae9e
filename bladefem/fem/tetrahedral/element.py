"""The ten-node tetrahedron and its six-node face: scikit-fem's, whose node order is VTK's."""

from functools import cache

import numpy as np
from skfem import ElementTetP2, ElementTriP2
from skfem.quadrature import get_quadrature_tet, get_quadrature_tri

from bladefem.arrays import Floats
from bladefem.fem.hexahedral.element import Samples

# The two ends of the edge on which each middle node lies.
EDGES = np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]])
# Corners, then middles, seen from outside.
FACES = np.array([[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6]])
MIRRORED = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]


def _samples(points: Floats, weights: Floats) -> Samples:
    element = ElementTetP2() if len(points) == 3 else ElementTriP2()
    functions = [element.lbasis(points, node) for node in range(len(element.doflocs))]
    values, slopes = (np.array(part) for part in zip(*functions, strict=True))
    return Samples(values.T.copy(), slopes.transpose(2, 1, 0).copy(), weights)


@cache
def gauss_points(dimensions: int) -> Samples:
    return _samples(*(get_quadrature_tet if dimensions == 3 else get_quadrature_tri)(2))


@cache
def at_nodes(dimensions: int) -> Samples:
    places = (ElementTetP2 if dimensions == 3 else ElementTriP2).doflocs
    return _samples(places.T, np.zeros(len(places)))


@cache
def to_nodes(dimensions: int) -> Floats:
    """Weights (node, Gauss point) that carry a value out along straight lines."""
    places = (ElementTetP2 if dimensions == 3 else ElementTriP2).doflocs
    nodes = np.column_stack([np.ones(len(places)), places])
    return np.asarray(nodes @ np.linalg.inv(gauss_points(dimensions).values @ nodes))


@cache
def subdivided(parts: int = 4) -> Samples:
    """Gauss points of the small triangles that a face falls into, for loads that end within it."""
    points, weights = get_quadrature_tri(2)
    corners = [np.array([[i], [j]]) for i in range(parts) for j in range(parts - i)]
    upright = [corner + points for corner in corners]
    hanging = [corner + 1 - points for corner in corners if corner.sum() < parts - 1]
    return _samples(np.hstack(upright + hanging) / parts, np.tile(weights, parts**2) / parts**2)


def tangents(nodes: Floats, samples: Samples) -> Floats:
    """dx/dξ as (element, point, ξ, x), from positions (element, node, x)."""
    count, directions, width = samples.slopes.shape
    return (samples.slopes.reshape(-1, width) @ nodes).reshape(len(nodes), count, directions, 3)


def determinants(nodes: Floats, samples: Samples) -> Floats:
    along = tangents(nodes, samples)
    return np.asarray((along[:, :, 0] * np.cross(along[:, :, 1], along[:, :, 2])).sum(axis=-1))


def gradients(nodes: Floats) -> tuple[Floats, Floats]:
    """dN/dx (element, Gauss point, x, node), and the volume that each point stands for."""
    samples = gauss_points(3)
    inverse = np.linalg.inv(tangents(nodes, samples))
    return inverse @ samples.slopes, determinants(nodes, samples) * samples.weights


def normals(nodes: Floats, samples: Samples) -> tuple[Floats, Floats]:
    """The unit normals (face, point, xyz) of element faces, and the area of each point."""
    along = tangents(nodes, samples)
    vectors = np.cross(along[:, :, 0], along[:, :, 1])
    lengths = np.maximum(np.linalg.norm(vectors, axis=-1), 1e-300)
    return vectors / lengths[..., None], lengths * samples.weights

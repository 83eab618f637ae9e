"""The 20-node hexahedron: scikit-fem's shape functions and quadrature, in VTK's node order.

Two Gauss points are used in each direction, since with three a thin skewed element locks. Slivers
get three: with two they wobble freely and fake a peak.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from skfem import ElementHexS2
from skfem.quadrature import get_quadrature_line

from bladefem.arrays import Floats
from bladefem.fem.hexahedral.mesh import NODE_STEPS


@dataclass(frozen=True)
class Samples:
    """The shape functions at some points of the unit cube."""

    values: Floats  # (point, node)
    slopes: Floats  # (point, direction, node)
    weights: Floats  # (point,)


@cache
def gauss(count: int = 2) -> tuple[Floats, Floats]:
    """The Gauss points and weights on the interval from 0 to 1."""
    points, weights = get_quadrature_line(2 * count - 1)
    return points[0], weights


@cache
def volume_samples(count: int = 2) -> Samples:
    return _sample([gauss(count)] * 3)


@cache
def face_samples(axis: int, side: int) -> Samples:
    rules = [gauss()] * 3
    rules[axis] = (np.array([float(side)]), np.ones(1))
    return _sample(rules)


def _sample(rules: list[tuple[Floats, Floats]]) -> Samples:
    points, weights = (
        np.array(np.meshgrid(*along, indexing="ij")).reshape(3, -1)
        for along in zip(*rules, strict=True)
    )
    return samples_at(points, weights.prod(axis=0))


def samples_at(points: Floats, weights: Floats) -> Samples:
    """Evaluates the shape functions at `points`, which are (direction, point)."""
    element = ElementHexS2()
    own_steps = np.rint(2 * element.doflocs).tolist()
    functions = [element.lbasis(points, own_steps.index(steps)) for steps in NODE_STEPS.tolist()]
    values, slopes = (np.array(part) for part in zip(*functions, strict=True))
    return Samples(values.T.copy(), slopes.transpose(2, 1, 0).copy(), weights)


def tangents(corners: Floats, samples: Samples) -> Floats:
    """dx/dξ as (element, point, ξ, x), from node positions (element, node, x)."""
    return (samples.slopes.reshape(-1, 20) @ corners).reshape(len(corners), -1, 3, 3)


def gradients(corners: Floats, samples: Samples) -> tuple[Floats, Floats]:
    """dN/dx as (element, point, x, node), and the Jacobian's determinant (element, point)."""
    along = tangents(corners, samples)
    normals = np.cross(along[:, :, [1, 2, 0]], along[:, :, [2, 0, 1]])
    determinant = (along[:, :, 0] * normals[:, :, 0]).sum(axis=-1)
    with np.errstate(divide="ignore", invalid="ignore"):  # callers refuse a zero determinant
        inverse = normals.swapaxes(2, 3) / determinant[..., None, None]
        return inverse @ samples.slopes, determinant

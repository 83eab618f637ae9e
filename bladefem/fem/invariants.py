"""Measures of a stress (..., 6), whose components are xx, yy, zz, xy, yz, xz."""

import numpy as np

from bladefem.arrays import Floats


def von_mises(stress: Floats) -> Floats:
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    normal = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2
    return np.asarray(np.sqrt(normal / 2 + 3 * (xy**2 + yz**2 + xz**2)))


def principal(stress: Floats) -> Floats:
    """(..., 3), greatest first. The closed form is ten times faster than an eigensolver here."""
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    mean, size = (xx + yy + zz) / 3, von_mises(stress) / 3
    a, b, c = xx - mean, yy - mean, zz - mean
    determinant = a * b * c + 2 * xy * yz * xz - a * yz**2 - b * xz**2 - c * xy**2
    cube = 2 * size * size * size
    angle = np.arccos(np.clip(determinant / np.where(cube > 0, cube, 1), -1, 1)) / 3
    greatest, least = (mean + 2 * size * np.cos(angle + turn) for turn in (0, 2 * np.pi / 3))
    return np.stack([greatest, 3 * mean - greatest - least, least], axis=-1)


def greatest_principal_magnitude(stress: Floats) -> Floats:
    values = principal(stress)
    return np.asarray(np.maximum(values[..., 0], -values[..., 2]))

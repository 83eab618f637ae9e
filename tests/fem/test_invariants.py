"""Principal and equivalent stresses."""

import numpy as np
from pytest import approx

from bladefem.fem.invariants import principal, von_mises

from scripts.verification import elements


def test_invariants_against_an_eigensolver():
    tensors = np.random.default_rng(0).normal(size=(200, 3, 3))
    tensors = np.concatenate(
        [tensors + tensors.swapaxes(1, 2), [np.eye(3), np.diag([2.0, 0, 0]), np.zeros((3, 3))]]
    )
    exact = np.linalg.eigvalsh(tensors)[:, ::-1]
    assert principal(tensors[:, *elements.VOIGT]) == approx(exact, abs=1e-6)
    equivalent = np.sqrt(((exact - np.roll(exact, 1, axis=1)) ** 2).sum(axis=1) / 2)
    assert von_mises(tensors[:, *elements.VOIGT]) == approx(equivalent)

"""Finite-element solutions that are found once in a test run, and shared by all its workers.

A solution is known by every number of its model and its grid, so cases that differ only in
loads or strengths share it. It is kept as a file, so each test gets a copy of its own.
"""

import dataclasses
import hashlib
import os
import pickle
from contextlib import contextmanager, nullcontext
from unittest.mock import patch

import numpy as np

from bladefem.fem.hexahedral.model import HexModel

# Set for each test by conftest.py. With None, nothing is read and nothing is kept.
folder = None


def content(value):
    """Bytes that are equal only for equal values. What it does not know, it refuses."""
    if dataclasses.is_dataclass(value):
        fields = [getattr(value, field.name) for field in dataclasses.fields(value)]
        return type(value).__name__.encode() + content(fields)
    if isinstance(value, dict):
        return b"dict" + content(list(value.items()))
    if isinstance(value, list | tuple):
        return b"list" + b"".join(hashlib.sha256(content(item)).digest() for item in value)
    if isinstance(value, np.ndarray):
        return f"{value.dtype} {value.shape}".encode() + value.tobytes()
    if isinstance(value, bytes):
        return value
    if isinstance(value, str | int | float | np.generic | os.PathLike | None):
        return repr(value).encode()
    raise TypeError(f"a {type(value).__name__} cannot be part of a key")


def once(key, compute):
    if folder is None:
        return compute()
    file = folder / hashlib.sha256(content(key)).hexdigest()
    if file.exists():
        return pickle.loads(file.read_bytes())
    value = compute()
    # Another worker must see the file whole or not at all.
    draft = file.with_suffix(f".{os.getpid()}")
    draft.write_bytes(pickle.dumps(value))
    draft.replace(file)
    return value


@contextmanager
def shared_solutions():
    """Within it, no blade is solved twice on one grid."""
    solve = HexModel.solve

    def solve_once(model, grid):
        return once((model, grid), lambda: solve(model, grid))

    with patch.object(HexModel, "solve", solve_once) if folder else nullcontext():
        yield

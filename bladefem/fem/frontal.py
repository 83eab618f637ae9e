"""Cholesky factorisation by nested dissection of the mesh's own grid.

The grid is halved again and again. Each part is a dense matrix (a front) whose inner unknowns
LAPACK eliminates before the halves are joined, so no sparse matrix is ever built.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy.linalg.blas import dgemm, dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf

from bladefem.arrays import Floats, Ints, Mask
from bladefem.errors import AnalysisError

LEAF_ELEMENTS = 8
Cells = tuple[int, int, int]


@dataclass
class _Front:
    halves: tuple["_Front", ...]
    elements: Ints  # of a leaf
    own: slice  # the unknowns eliminated here, in the order of elimination
    border: Ints  # the later unknowns that they touch, ascending
    lower: Floats = field(init=False)
    coupling: Floats = field(init=False)


class Dissection:
    """The order of elimination for one grid and one set of supports."""

    def __init__(self, blocks: list[Cells], element_dofs: Ints, fixed: Mask) -> None:
        """The elements come block by block, each ordered like an array of its cells."""
        self.size = int((~fixed).sum())
        # Fixed unknowns keep this rank, which sorts last and is dropped from each front.
        self.rank = np.full(len(fixed), self.size)
        self.element_dofs = element_dofs
        self.fronts: list[_Front] = []
        self._users = np.bincount(element_dofs.ravel(), minlength=len(fixed))
        self._free = ~fixed
        ends = np.cumsum([math.prod(cells) for cells in blocks])
        numbers = np.split(np.arange(len(element_dofs)), ends[:-1])
        parts = [
            self._split(part.reshape(cells)) for part, cells in zip(numbers, blocks, strict=True)
        ]
        if len(parts) > 1:
            self._join(parts)
        for front in self.fronts:
            front.border = np.sort(self.rank[front.border])

    def _split(self, elements: Ints) -> tuple[_Front, Ints]:
        """The front of these elements, and how many of them use each unknown of its border."""
        if elements.size <= LEAF_ELEMENTS or max(elements.shape[:2]) == 1:
            dofs, uses = np.unique(self.element_dofs[elements], return_counts=True)
            return self._add((), elements.ravel(), dofs, uses)
        axis = int(elements.shape[1] > elements.shape[0])
        parts = np.split(elements, [elements.shape[axis] // 2], axis)
        return self._join([self._split(part) for part in parts])

    def _join(self, parts: list[tuple[_Front, Ints]]) -> tuple[_Front, Ints]:
        halves, counts = zip(*parts, strict=True)
        dofs, where = np.unique(np.concatenate([h.border for h in halves]), return_inverse=True)
        uses = np.bincount(where, np.concatenate(counts)).astype(np.intp)
        return self._add(halves, np.zeros(0, np.intp), dofs, uses)

    def _add(
        self, halves: tuple[_Front, ...], elements: Ints, dofs: Ints, uses: Ints
    ) -> tuple[_Front, Ints]:
        inner, free = uses == self._users[dofs], self._free[dofs]
        start = self.fronts[-1].own.stop if self.fronts else 0
        own = dofs[inner & free]
        self.rank[own] = start + np.arange(len(own))
        front = _Front(halves, elements, slice(start, start + len(own)), dofs[~inner & free])
        self.fronts.append(front)
        return front, uses[~inner & free]


class Cholesky:
    """The factors of one stiffness matrix, for any number of loads."""

    def __init__(self, order: Dissection, matrices_of: Callable[[Ints], Floats]) -> None:
        self._order = order
        waiting: list[Floats] = []
        for front in order.fronts:
            ranks = np.concatenate([np.arange(front.own.start, front.own.stop), front.border])
            own = len(ranks) - len(front.border)
            if front.halves:
                blocks = _joined(
                    ranks, own, [(h.border, waiting.pop()) for h in front.halves[::-1]]
                )
            else:
                places = np.searchsorted(ranks, order.rank[order.element_dofs[front.elements]])
                blocks = _assembled(len(ranks), own, places, matrices_of(front.elements))
            waiting.append(_eliminate(front, *blocks))

    def solve(self, forces: Floats) -> Floats:
        """Displacements (unknown, load) for forces (unknown, load); fixed unknowns stay at 0."""
        order = self._order
        x = np.zeros((order.size + 1, forces.shape[1]))
        x[order.rank] = forces
        x[-1] = 0
        fronts = [front for front in order.fronts if front.lower.size]
        for front in fronts:
            x[front.own] = dtrsm(1.0, front.lower, x[front.own], lower=1)
            if front.border.size:
                x[front.border] -= dgemm(1.0, front.coupling, x[front.own])
        for front in reversed(fronts):
            if front.border.size:
                x[front.own] -= dgemm(1.0, front.coupling, x[front.border], trans_a=1)
            x[front.own] = dtrsm(1.0, front.lower, x[front.own], lower=1, trans_a=1)
        return x[order.rank]


def _assembled(size: int, own: int, places: Ints, matrices: Floats) -> tuple[Floats, ...]:
    flat = places[:, :, None] * (size + 1) + places[:, None, :]
    summed = np.bincount(flat.ravel(), matrices.ravel(), (size + 1) ** 2)
    whole = summed.astype(float, copy=False).reshape(size + 1, -1).T
    return whole[:own, :own], whole[own:size, :own], whole[own:size, own:size]


def _joined(ranks: Ints, own: int, halves: list[tuple[Ints, Floats]]) -> tuple[Floats, ...]:
    """Add the halves' lower triangles. A border is a few straight runs, so slices serve."""
    rest = len(ranks) - own
    blocks = tuple(np.zeros(shape, order="F") for shape in [(own, own), (rest, own), (rest, rest)])
    for border, matrix in halves:
        if not border.size:
            continue
        places = np.searchsorted(ranks, border)
        breaks = np.flatnonzero((np.diff(places) != 1) | (places[1:] == own)) + 1
        runs = []
        for start, stop in pairwise([0, *breaks.tolist(), len(places)]):
            late, first = int(places[start] >= own), int(places[start])
            first -= late * own
            runs.append((late, slice(first, first + stop - start), slice(start, stop)))
        for i, (row_late, rows, from_rows) in enumerate(runs):
            for column_late, columns, from_columns in runs[: i + 1]:
                blocks[row_late + column_late][rows, columns] += matrix[from_rows, from_columns]
    return blocks


def _eliminate(front: _Front, own: Floats, coupling: Floats, rest: Floats) -> Floats:
    """Factorise the front's own unknowns; return what they leave on its border."""
    front.lower, front.coupling = own, coupling
    if not own.size:
        return rest
    front.lower, failed = dpotrf(own, lower=1, clean=0, overwrite_a=1)
    if failed:
        raise AnalysisError("the stiffness matrix is not positive definite")
    if not rest.size:
        return rest
    front.coupling = dtrsm(1.0, front.lower, coupling, side=1, lower=1, trans_a=1, overwrite_b=1)
    return np.asarray(dsyrk(-1.0, front.coupling, 1.0, rest, lower=1, overwrite_c=1))

"""Cholesky factorisation by nested dissection of the mesh's own grid.

Each part is a dense matrix (a front). LAPACK eliminates its inner degrees of freedom before the
halves are joined, so no sparse matrix is ever built. Only the lower triangles are used.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg.blas import dgemm, dsyrk, dtrmm
from scipy.linalg.lapack import dpotrf, dtrtri

from bladefem.arrays import Floats, Ints
from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.dissection import Dissection, Front

WIDEST_ON_STACK = 1200


class Cholesky:
    """The factors of one stiffness matrix, for any number of loads.

    With `may_be_indefinite`, a front that is not positive definite is inverted directly.
    """

    def __init__(
        self,
        order: Dissection,
        matrices_of: Callable[[Ints], Floats],
        may_be_indefinite: bool = False,
    ) -> None:
        self._order, self._matrices_of = order, matrices_of
        self._may_be_indefinite = may_be_indefinite
        self._factors: list[tuple[Front, Floats, Floats]] = []
        self._whole_inverses: dict[Front, Floats] = {}
        # Fresh memory costs more than the arithmetic on it. So the factors share one array, and
        # what the fronts leave on their borders shares another, as a stack.
        self._unused = np.zeros(sum(f.size * (f.size + len(f.border)) for f in order.fronts))
        top = order.fronts[-1]
        self._eliminate(top, np.zeros(_room(top)), upwards=True)

    def solve(self, forces: Floats) -> Floats:
        """Solves for displacements. Arrays are (degree of freedom, load); fixed ones stay 0."""
        order = self._order
        x = np.zeros((order.size + 1, forces.shape[1]))
        x[order.rank] = forces
        x[-1] = 0
        # Transposed, a run of rows is a matrix that BLAS can work on in place.
        for front, inverse, coupling in self._factors:
            own = dtrmm(1.0, inverse, x[front.own].T, side=1, lower=1, trans_a=1, overwrite_b=1)
            if coupling.size:
                x[front.border] -= dgemm(1.0, own, coupling, trans_b=1).T
            if front in self._whole_inverses:
                x[front.own] = self._whole_inverses[front] @ x[front.own]
        for front, inverse, coupling in reversed(self._factors):
            own = x[front.own].T
            if coupling.size:
                dgemm(-1.0, x[front.border].T, coupling, 1.0, own, overwrite_c=1)
            dtrmm(1.0, inverse, own, side=1, lower=1, overwrite_b=1)
        return x[order.rank]

    def _eliminate(self, front: Front, room: Floats, upwards: bool) -> Floats:
        """Returns the front's Schur complement, at one end of `room`; its halves use the other."""
        size, border = front.size, len(front.border)
        halves, free = [], room
        for half in front.halves:
            halves.append((half, self._eliminate(half, free, not upwards)))
            free = _split(free, _on_stack(half), not upwards)[1]
        entries = _split(free, border**2, upwards)[0] if _on_stack(front) else np.zeros(border**2)
        rest = entries.reshape((border, border), order="F")
        own, coupling = self._take(size, size), self._take(border, size)
        if not halves:
            whole = self._assembled(front)
            own[:] = whole[:size, :size]
            coupling[:] = whole[size:, :size]
            rest[:] = whole[size:, size:]
        elif not size:
            rest[:] = 0
        for half, left in halves:
            _add(half, left, False, (own, coupling))
        if size:
            self._factorise(front, own, coupling, rest)
        for half, left in halves:
            _add(half, left, True, (rest, rest))
        return rest

    def _factorise(self, front: Front, own: Floats, coupling: Floats, rest: Floats) -> None:
        """Factorises a front in place. A leaf's `rest` is added to; any other is overwritten."""
        self._factors.append((front, own, coupling))
        kept = own.copy() if self._may_be_indefinite else None
        if not dpotrf(own, lower=1, clean=0, overwrite_a=1)[1]:
            # Multiplying by the inverse takes half the time of substituting.
            dtrtri(own, lower=1, overwrite_c=1)
            if coupling.size:
                dtrmm(1.0, own, coupling, side=1, lower=1, trans_a=1, overwrite_b=1)
                dsyrk(-1.0, coupling, float(not front.halves), rest, lower=1, overwrite_c=1)
            return
        if kept is None:
            raise AnalysisError("the stiffness matrix is not positive definite")
        try:
            inverse = np.asarray(np.linalg.inv(np.tril(kept) + np.tril(kept, -1).T), float)
        except np.linalg.LinAlgError:
            raise AnalysisError("the stiffness matrix is singular") from None
        self._whole_inverses[front], carried = inverse, coupling @ inverse
        rest[:] = (0 if front.halves else rest) - carried @ coupling.T
        own[:], coupling[:] = np.eye(len(own)), carried

    def _take(self, rows: int, columns: int) -> Floats:
        taken, self._unused = _split(self._unused, rows * columns, True)
        return taken.reshape((rows, columns), order="F")

    def _assembled(self, leaf: Front) -> Floats:
        size = leaf.size + len(leaf.border)
        flat = leaf.places[:, :, None] * (size + 1) + leaf.places[:, None, :]
        summed = np.zeros((size + 1) ** 2)
        np.add.at(summed, flat.ravel(), self._matrices_of(leaf.elements).ravel())
        return summed.reshape(size + 1, -1).T[:size, :size]


def _add(half: Front, left: Floats, staying: bool, targets: tuple[Floats, Floats]) -> None:
    """Adds columns of a half's Schur complement: those `staying` on the border, or the rest."""
    for number, (stays, columns, from_columns) in enumerate(half.moves):
        if stays == staying:
            for row_stays, rows, from_rows in half.moves[number:]:
                block = targets[row_stays][rows, columns]
                block += left[from_rows, from_columns]


def _split(room: Floats, count: int, upwards: bool) -> tuple[Floats, Floats]:
    """Splits `count` entries off the start of `room` (or its end); returns them and the rest."""
    cut = count if upwards else len(room) - count
    return (room[:cut], room[cut:]) if upwards else (room[cut:], room[:cut])


def _on_stack(front: Front) -> int:
    """The number of a front's entries on the stack. A very wide border is allocated apart."""
    return len(front.border) ** 2 if len(front.border) <= WIDEST_ON_STACK else 0


def _room(front: Front) -> int:
    """The greatest number of stack entries in use at once, for this front and all below it."""
    most = waiting = 0
    for half in front.halves:
        most = max(most, waiting + _room(half))
        waiting += _on_stack(half)
    return max(most, waiting + _on_stack(front))

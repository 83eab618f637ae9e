"""The order of elimination: the grid is halved recursively, and each cut is eliminated last.

A cut is a few contiguous runs of degrees of freedom, so the fronts are planned as ranges.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from bladefem.arrays import Ints, Mask

# A smaller leaf would eliminate too little for the cost of passing on its border.
LEAF_ELEMENTS, LEAF_COLUMNS = 8, 4
Cells = tuple[int, int, int]
Run = tuple[int, int]  # a range of ranks
# Whether a run of a half's border lies on the joined border too; where it goes; where it is from.
Move = tuple[bool, slice, slice]


@dataclass(eq=False)
class Front:
    halves: tuple["Front", ...]
    leaves: range  # those below it
    elements: Ints  # of a leaf
    own: slice = field(init=False)  # the ranks that are eliminated here
    runs: list[Run] = field(init=False)  # the later ranks that they touch: its border
    border: Ints = field(init=False)  # the same, one by one
    moves: list[Move] = field(init=False)  # of its border, into the front that it is a half of
    places: Ints = field(init=False)  # of a leaf: (element, unknown); a fixed one comes last

    @property
    def size(self) -> int:
        return int(self.own.stop - self.own.start)


class Dissection:
    """The elimination order for one grid and its supports. Each front follows its halves."""

    def __init__(self, blocks: list[Cells], element_dofs: Ints, fixed: Mask) -> None:
        """The elements come block by block, each ordered like an array of its cells."""
        self.fronts: list[Front] = []
        self._leaves: list[Front] = []
        ends = np.cumsum([math.prod(cells) for cells in blocks])
        numbers = np.split(np.arange(len(element_dofs)), ends[:-1])
        parts = [self._split(n.reshape(cells)) for n, cells in zip(numbers, blocks, strict=True)]
        if len(parts) > 1:
            self._join(*parts)
        leaf_of = np.empty(len(element_dofs), np.intp)
        for number, leaf in enumerate(self._leaves):
            leaf_of[leaf.elements] = number

        owner = np.where(fixed, len(self.fronts), self._owners(element_dofs, leaf_of, len(fixed)))
        self.size = int((~fixed).sum())
        self.rank = np.empty(len(fixed), np.intp)
        self.rank[np.argsort(owner, kind="stable")] = np.arange(len(fixed))
        self.rank[fixed] = self.size  # which sorts last, and is dropped from each front
        stops = np.bincount(owner, minlength=len(self.fronts)).cumsum().tolist()
        for front, start, stop in zip(self.fronts, [0, *stops], stops, strict=False):
            front.own = slice(start, stop)
        self._plan_leaves(self.rank[element_dofs], leaf_of)
        for front in self.fronts:
            if front.halves:
                _plan_join(front)

    def _split(self, elements: Ints) -> Front:
        rows, columns, _ = elements.shape
        if elements.size <= LEAF_ELEMENTS or rows * columns <= LEAF_COLUMNS:
            number = len(self._leaves)
            self._leaves.append(Front((), range(number, number + 1), elements.ravel()))
            self.fronts.append(self._leaves[-1])
            return self.fronts[-1]
        if columns > rows:
            cut = _middle(columns)
            return self._join(self._split(elements[:, :cut]), self._split(elements[:, cut:]))
        cut = _middle(rows)
        return self._join(self._split(elements[:cut]), self._split(elements[cut:]))

    def _join(self, first: Front, second: Front) -> Front:
        leaves = range(first.leaves.start, second.leaves.stop)
        self.fronts.append(Front((first, second), leaves, first.elements[:0]))
        return self.fronts[-1]

    def _owners(self, element_dofs: Ints, leaf_of: Ints, count: int) -> Ints:
        """Finds the smallest front that contains all elements of each degree of freedom."""
        users = np.repeat(leaf_of, element_dofs.shape[1])
        first, last = np.full(count, len(self._leaves)), np.zeros(count, np.intp)
        np.minimum.at(first, element_dofs.ravel(), users)
        np.maximum.at(last, element_dofs.ravel(), users)
        numbers = {front: number for number, front in enumerate(self.fronts)}
        halves = [front.halves or (front, front) for front in self.fronts]
        lower, upper = np.array([[numbers[half] for half in pair] for pair in halves]).T
        cuts = np.array([pair[1].leaves.start for pair in halves])
        owner = np.full(count, len(self.fronts) - 1)
        while True:
            cut = cuts[owner]
            below = np.where(first >= cut, upper[owner], np.where(last < cut, lower[owner], owner))
            if (below == owner).all():
                return owner
            owner = below

    def _plan_leaves(self, ranks: Ints, leaf_of: Ints) -> None:
        stride = self.size + 2  # so that no run reaches from one leaf into the next
        keys, places = np.unique(leaf_of[:, None] * stride + ranks, return_inverse=True)
        starts = np.searchsorted(keys, stride * np.arange(len(self._leaves) + 1))
        places = places.reshape(ranks.shape) - starts[leaf_of, None]
        for leaf in self._leaves:
            leaf.places, leaf.runs = places[leaf.elements], []
        breaks = np.flatnonzero(np.diff(keys, prepend=-2) != 1)
        lengths = np.diff(breaks, append=len(keys))
        for key, length in zip(keys[breaks].tolist(), lengths.tolist(), strict=True):
            number, start = divmod(key, stride)
            leaf = self._leaves[number]
            run = max(start, leaf.own.stop), min(start + length, self.size)
            if run[0] < run[1]:
                leaf.runs.append(run)
        for leaf in self._leaves:
            leaf.border = _listed(leaf.runs)


def _middle(count: int) -> int:
    """The index at which to cut, preferably even, so that the parts split into whole leaves."""
    return count // 2 if count < 4 else 2 * ((count + 1) // 4)


def _plan_join(front: Front) -> None:
    end = front.own.stop
    front.runs = []
    for start, stop in sorted(run for half in front.halves for run in half.runs if run[1] > end):
        start = max(start, end)
        if front.runs and start <= (last := front.runs[-1])[1]:
            front.runs[-1] = last[0], max(stop, last[1])
        else:
            front.runs.append((start, stop))
    front.border = _listed(front.runs)
    for half in front.halves:
        half.moves = _moves(half, front)


def _moves(half: Front, front: Front) -> list[Move]:
    moves: list[Move] = []
    end, at = front.own.stop, 0
    for run in half.runs:
        for start, stop in ((run[0], min(run[1], end)), (max(run[0], end), run[1])):
            if (length := stop - start) <= 0:
                continue
            stays = start >= end
            to = _place(front.runs, start) if stays else start - front.own.start
            goes_on = moves and moves[-1][0] == stays and moves[-1][1].stop == to
            _, rows, from_rows = moves.pop() if goes_on else (stays, slice(to, to), slice(at, at))
            at += length
            moves.append((stays, slice(rows.start, to + length), slice(from_rows.start, at)))
    return moves


def _place(runs: list[Run], rank: int) -> int:
    return sum(min(stop, rank) - start for start, stop in runs if start < rank)


def _listed(runs: list[Run]) -> Ints:
    return np.concatenate([np.arange(*run) for run in runs or [(0, 0)]])

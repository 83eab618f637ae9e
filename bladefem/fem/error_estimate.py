"""Estimates the discretisation error of the peaks of some fields."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.solution import Solution

# Gives positive fields (node, goal) from a solution and one recovery of its stress (node, load, 6).
FieldsOf = Callable[[Solution, Floats], Floats]


@dataclass(frozen=True, eq=False)
class Estimate:
    """The peaks on the last mesh. Errors are shares of the peak."""

    peaks: Floats  # (goal,)
    nodes: Ints  # (goal,): where each peak lies
    errors: Floats  # (goal,)
    fields: Floats  # (node, goal), 0 where not judged
    doubts: Floats  # (second opinion, node, goal): the local error

    def with_allowance(self, shares: Floats) -> "Estimate":
        """Widens the errors by what the peaks would gain if each node rose by its share."""
        gains = (self.fields * (1 + shares)).max(axis=0) / self.peaks - 1
        return replace(self, errors=self.errors + gains)


def estimate(history: Sequence[Solution], fields_of: FieldsOf, allowance: float = 1) -> Estimate:
    """Estimates each error as the greater of two measures, since either can be small by chance.

    One is the change since the mesh before. The other is how far any node would rise above the
    peak with its local error added, which also finds a rival peak that the mesh hides.

    One mesh alone has no change, so the `allowance` is added to its error. By default that is
    100 %, since it proves nothing.
    """
    last = history[-1]
    fields = judged_fields(last, fields_of)
    doubts = np.array(
        [
            abs(fields_of(last, other) * last.judged[:, None] - fields)
            for other in last.stress.second_opinions
        ]
    )
    peaks = fields.max(axis=0)
    local = (fields + doubts.sum(axis=0)).max(axis=0) - peaks
    if len(history) == 1:
        errors = local / peaks + allowance
    else:
        change = abs(judged_fields(history[-2], fields_of).max(axis=0) - peaks)
        errors = np.maximum(local, change) / peaks
    return Estimate(peaks, fields.argmax(axis=0), errors, fields, doubts)


def judged_fields(solution: Solution, fields_of: FieldsOf) -> Floats:
    return fields_of(solution, solution.stress.nodal) * solution.judged[:, None]

"""A straight beam on elastic supports, by the force method. Any consistent units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats

PIECES = 400  # between two places where anything changes


@dataclass(frozen=True, eq=False)
class Bent:
    reactions: Floats  # against the load
    piece: Floats  # the height of each piece's middle, twice: for its lower and its upper end
    shear: Floats  # of all that acts below that end, and the same for the moment
    moment: Floats


def bend(
    breaks: Sequence[float],
    load: Callable[[Floats], Floats],
    stiffness: Callable[[Floats], Floats],
    supports: Floats,
    compliance: Floats,
) -> Bent:
    """Solves the beam. The line `load` and the `stiffness` (EI) are smooth between the `breaks`."""
    places = np.unique([*breaks, *supports])
    z = np.interp(np.arange((len(places) - 1) * PIECES + 1) / PIECES, range(len(places)), places)
    middle, length = (z[1:] + z[:-1]) / 2, np.diff(z)
    shear = np.concatenate([[0], np.cumsum(load(middle) * length)])
    moment = np.concatenate([[0], np.cumsum((shear[1:] + shear[:-1]) / 2 * length)])
    arms = np.maximum(middle - supports[:, None], 0)  # (support, piece)
    weighted = arms * length / stiffness(middle)
    # Unknowns: the reactions, then the shift and the tilt of the upper end.
    rigid = np.column_stack([np.ones_like(supports), z[-1] - supports])
    matrix = np.block([[weighted @ arms.T + compliance, rigid], [rigid.T, np.zeros((2, 2))]])
    known = [*(weighted @ (moment[1:] + moment[:-1]) / 2), shear[-1], moment[-1]]
    reactions = np.linalg.solve(matrix, known)[:-2]
    # Each side of each piece, so that the jump at a support shows both its values.
    sides = np.column_stack([z[:-1], z[1:]])
    ends = np.column_stack([np.arange(len(middle)), np.arange(1, len(z))])
    passed = reactions @ (arms > 0)
    levers = np.maximum(sides[..., None] - supports, 0)
    return Bent(
        reactions,
        middle.repeat(2),
        (shear[ends] - passed[:, None]).ravel(),
        (moment[ends] - levers @ reactions).ravel(),
    )

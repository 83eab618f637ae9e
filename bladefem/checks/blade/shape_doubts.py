"""Tests the guesses about the shape that a table leaves open, by the stress that they could add."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.model import Case
from bladefem.checks.blade.analysis import Analysis
from bladefem.checks.blade.beam_formula import BEAM_TO_R_R, accepts_root, beam_stresses
from bladefem.checks.blade.goals import Goal, Goals, columns_of
from bladefem.checks.loads import root_radii
from bladefem.fem.error_estimate import judged_fields
from bladefem.fem.model import Model
from bladefem.fem.solution import Nodes
from bladefem.geometry.blade import Blade
from bladefem.geometry.knuckles import turns_in_gaps
from bladefem.results.notice import Notices

SQUARE_EDGE, FEW_ROWS, BEND = "square_edge_at_root", "thickness_between_rows", "bend_between_rows"
# Sharp corners raised the stress by up to 13.5 % in scripts/verification/agreement_study.py.
IF_SHARP = 1.15
# These are judgements: rows this close define the shape, and a bulge this small is a fair curve's.
CLOSE_ROWS, LEAST_BULGE = 0.06, 1.01
# Knuckles in the rake added up to this much stress for each radian, once close rows showed them.
FOR_A_RADIAN = 5.5
CLOSE_AT_A_BEND, LEAST_TURN = 0.03, 0.035  # r/R and radians; judgements


def open_factors(
    case: Case,
    model: Model[Any],
    nodes: Nodes,
    codes: Sequence[str] = (SQUARE_EDGE, FEW_ROWS, BEND),
) -> Floats:
    """Returns how much the stress at each node could rise by guesses that are not accepted."""
    accepted, factors = case.inputs.accept or {}, _factors(case, model, nodes)
    unaccepted = [factors[code] for code in codes if code in factors and code not in accepted]
    return np.asarray(np.max([np.ones(len(nodes.r_R)), *unaccepted], axis=0))


def rests_on_a_guess(analysis: Analysis[Any], goals: Goals, deciding: list[Goal]) -> bool:
    """Whether the analysed blade could exceed these goals, if a guess about its shape is wrong."""
    factors = open_factors(goals.case, analysis.model, analysis.solution.nodes)
    if not deciding or (factors == 1).all():
        return False
    fields = judged_fields(analysis.solution, goals)[:, columns_of(deciding)]
    return bool((fields.max(axis=1) * factors)[factors > 1].max() > 1)


def note_shape_doubts(
    notices: Notices, analyses: Sequence[tuple[Analysis[Any], list[Goal]]], of_beam: str | None
) -> None:
    """Raises a query for each guess on which a pass rests. Each analysis comes with its goals."""
    findings = {FEW_ROWS: of_beam} if of_beam else {}
    for analysis, deciding in analyses:
        nodes = analysis.solution.nodes
        utilisations = analysis.estimate.fields[:, columns_of(deciding)].max(axis=1, initial=0)
        for code, factors in _factors(analysis.goals.case, analysis.model, nodes).items():
            raised = np.where(factors > 1, utilisations * factors, 0)
            if utilisations[factors > 1].max(initial=0) <= 1 < raised.max():
                node = int(raised.argmax())
                word = {SQUARE_EDGE: _square_edge, FEW_ROWS: _few_rows, BEND: _bend}[code]
                findings[code] = word(analysis, node, utilisations[node], raised[node])
    for code, finding in findings.items():
        notices.add(code, finding)


def doubt_of_beam_formula(goals: Goals) -> str | None:
    """Returns the finding if Eq. 41 passes only with a smooth curve between the table's rows."""
    case = goals.case
    if _is_drawn(case) or not accepts_root(goals):
        return None
    utilisations = np.array(beam_stresses(goals.scaling)) / goals.allowable
    blade, r_R = case.as_cast.blade, root_radii(case.root_section_r_R, BEAM_TO_R_R)
    raised = utilisations * _between_rows(blade, r_R)
    if raised.max() <= 1:
        return None
    worst = int(raised.argmax())
    return _thickness_at(blade, r_R[worst], utilisations[worst], raised[worst])


def has_open_bend(blade: Blade) -> bool:
    return bool(_open_turns(blade).any())


def _factors(case: Case, model: Model[Any], nodes: Nodes) -> dict[str, Floats]:
    blade, square = model.shape.blade, np.where(model.on_rounded_corners(nodes), IF_SHARP, 1.0)
    if _is_drawn(case):
        return {SQUARE_EDGE: square}
    r_R, of_node = np.unique(nodes.r_R.clip(blade.hub_r_R, 1), return_inverse=True)
    turns = _open_turns(blade) * (not case.blade_table.series)  # a series has no other drawing
    return {
        SQUARE_EDGE: square,
        FEW_ROWS: _between_rows(blade, r_R)[of_node],
        BEND: 1 + FOR_A_RADIAN * turns[blade.outline.r_R[1:-1].searchsorted(r_R)][of_node],
    }


def _is_drawn(case: Case) -> bool:
    """A CAD solid has been compared with its sections, and is itself meshed if they may mislead."""
    return bool(case.as_drawn.drawing) and case.inputs.mesh.model != "block"


def _between_rows(blade: Blade, r_R: Floats) -> Floats:
    """Returns how much the bending stress would rise with straight lines between distant rows."""
    rows = blade.offsets.r_R
    straight = np.interp(r_R, rows, blade.max_thickness(rows))
    bulge = blade.max_thickness(r_R) / np.maximum(straight, 1e-9)
    gap = np.diff(rows)[rows[1:-1].searchsorted(r_R)]
    is_doubtful = (gap > CLOSE_ROWS) & (bulge > LEAST_BULGE) & (r_R <= rows[-1])
    return np.where(is_doubtful, bulge**2, 1)


@lru_cache(maxsize=2)  # each ice class asks again
def _open_turns(blade: Blade) -> Floats:
    """Returns for each gap between rows the turn of a knuckle in it or beside it, if it is wide."""
    turns, gaps = turns_in_gaps(blade), np.diff(blade.outline.r_R)
    return np.where((gaps > CLOSE_AT_A_BEND) & (turns > LEAST_TURN), turns, 0)


def _bend(analysis: Analysis[Any], node: int, utilisation: float, raised: float) -> str:
    blade, r_R = analysis.model.shape.blade, analysis.solution.nodes.r_R[node]
    rows, turns = blade.outline.r_R, _open_turns(blade)
    # The rows do not show which of several gaps holds the knuckle, so all are named.
    ends = rows[np.flatnonzero(np.diff(turns > 0, prepend=False, append=False))].reshape(-1, 2)
    stretches = " and ".join(f"from r/R {start:.3g} to {stop:.3g}" for start, stop in ends)
    return (
        "The rake, the skew or the outline changes direction by up to "
        f"{np.degrees(turns.max()):.0f}° {stretches}. The rows of the section table are too far "
        "apart there to show how sharp the bend is. With a gentle curve, the utilisation at r/R "
        f"{r_R:.2f} is {utilisation:.2f}. With a sharp bend, the blade could fail."
    )


def _square_edge(analysis: Analysis[Any], node: int, utilisation: float, raised: float) -> str:
    edge = "leading" if analysis.solution.nodes.x_c[node] < 0.5 else "trailing"
    return (
        f"The {edge} edge is square at the root, and has a utilisation of {utilisation:.2f} "
        "there. This assumes that its corners are rounded off. With sharp corners, the "
        f"utilisation could be {raised:.2f}."
    )


def _few_rows(analysis: Analysis[Any], node: int, utilisation: float, raised: float) -> str:
    r_R = analysis.solution.nodes.r_R[node]
    return _thickness_at(analysis.model.shape.blade, r_R, utilisation, raised)


def _thickness_at(blade: Blade, r_R: float, utilisation: float, raised: float) -> str:
    rows = blade.offsets.r_R
    inner = rows[1:-1].searchsorted(r_R)
    curved = 1000 * float(blade.max_thickness(r_R))
    straight = 1000 * np.interp(r_R, rows, blade.max_thickness(rows))
    return (
        f"The section table has no row between r/R {rows[inner]:g} and {rows[inner + 1]:g}. At "
        f"r/R {r_R:.2f}, a smooth curve through the rows gives a thickness of {curved:.1f} mm and "
        f"a utilisation of {utilisation:.2f}. A straight line gives {straight:.1f} mm, and a "
        f"utilisation of about {raised:.2f}."
    )

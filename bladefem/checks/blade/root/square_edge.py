"""Tests the assumption that the corners of a square edge are rounded off in the root fillet."""

from bladefem.checks.blade.analysis import RuleAnalysis
from bladefem.checks.blade.goals import Goal, columns_of
from bladefem.fem.hexahedral.model import HexModel
from bladefem.results.notice import Notices

# Sharp corners raised the stress by up to this factor in scripts/verification/agreement_study.py.
IF_SHARP = 1.07
AT_THE_EDGE = 0.02  # of the chord


def note_square_edges(notices: Notices, analysis: RuleAnalysis, deciding: list[Goal]) -> None:
    """Raises a query where the root passes only if the corners of an edge are rounded off."""
    model, nodes = analysis.model, analysis.solution.nodes
    if not (deciding and isinstance(model, HexModel) and model.root):
        return
    utilisations = analysis.estimate.fields[:, columns_of(deciding)].max(axis=1)
    for edge in model.root.edges:
        near = abs(nodes.x_c - (not edge.leading)) <= AT_THE_EDGE
        utilisation = utilisations[near & (nodes.r_R <= model.root.top_r_R)].max(initial=0)
        if edge.is_square and utilisation <= 1 < IF_SHARP * utilisation:
            notices.add(
                "square_edge_at_root",
                f"The {'leading' if edge.leading else 'trailing'} edge is square at the root, and "
                f"has a utilisation of {utilisation:.2f} there. This assumes that its corners are "
                f"rounded off. With sharp corners it could be {IF_SHARP * utilisation:.2f}.",
            )

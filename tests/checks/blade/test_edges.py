"""The edge rule. Expected figures are worked by hand, as written."""

import math

from pytest import approx

from bladefem.checks.blade.edges import gauged_edges

from support import (
    coarse,
    load,
)


def test_the_edge_rule_by_hand():
    """The trailing edge at 0.7R: x = 0.025 · 1550 mm, and σref = 383 MPa."""
    edges = {g.edge: g for g in gauged_edges(load(), "PC4")}
    trailing, i = edges["trailing edge"], abs(edges["trailing edge"].r_R - 0.7).argmin()
    required = trailing.utilisation[i] * trailing.thickness[i]
    assert required == approx(38.75 * 2.5 * 1.1 * math.sqrt(48 / 383), rel=1e-3)
    assert edges["tip"].distance == approx(0.025 * 804.98)
    assert [g.factors[0] for g in edges.values()] == [3.5, 5, 2.5]
    assert len(gauged_edges(load("ducted-cp"), "PC3")) == 2
    assert (
        max(g.distance.max() for g in gauged_edges(load(blade={"chord_scale": 1.5}), "PC4")) == 45
    )
    assert coarse().checks["blade.edge"].status == "info"

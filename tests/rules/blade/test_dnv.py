"""The DNV method, against its paper."""

from pytest import approx

from bladefem.rules.blade import dnv as dnv_blade


def test_the_dnv_papers_example():
    damage = dnv_blade.miner_sum((275 + 170) / 2, 58 * 0.1 ** (1 / 4.5), 8.8e7)
    assert round(damage, 1) == 1.1 and damage == approx(1.08, abs=0.005)

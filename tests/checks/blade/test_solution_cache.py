"""Which cases share their finite-element solutions."""

import bladefem
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.checks.run import run_checks
from bladefem.fem.hexahedral.model import HexModel

from support import (
    COARSE,
    case_path,
)


def test_loads_and_strengths_share_the_solutions(monkeypatch):
    solved, solve, shared = [], HexModel.solve, SolutionCache()
    monkeypatch.setattr(HexModel, "solve", lambda *given: solved.append(1) or solve(*given))
    counts = []
    for keys in (
        {},
        {"rules.ice_class": "PC6", "material.yield_mpa": 300, "propeller.speed_rpm": 140},
        {"material.poisson_ratio": 0.3},
        {"material.poisson_ratio": 0.3, "propeller.hand": "left"},
    ):
        run_checks(bladefem.load_case(case_path(), COARSE | keys), print, shared)
        counts.append(len(solved))
    assert counts == [3, 3, 6, 9]  # two meshes of the blade, and one with its assumed fillet

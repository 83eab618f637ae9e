"""The solutions that the tests share cannot pass from one test into another's assertions."""

from dataclasses import replace

import pytest

from bladefem.fem.hexahedral.model import HexModel
from bladefem.geometry.shape import BladeShape

from solved import content, once
from support import coarse, flat_sector


def test_a_changed_result_is_not_handed_on():
    coarse().checks.clear()
    assert "blade.static" in coarse().checks


def test_a_test_that_patches_solves_for_itself(monkeypatch):
    solved, solve = [], HexModel.solve
    monkeypatch.setattr(HexModel, "solve", lambda *given: solved.append(1) or solve(*given))
    coarse(), coarse()
    assert len(solved) == 6  # each check solves its mesh, a coarser one and the root


def test_a_key_holds_every_number():
    blade = flat_sector()
    others = [blade.scaled(1 + 1e-12), replace(blade, left_handed=True), blade, flat_sector()]
    keys = [content(BladeShape(other)) for other in others]
    assert len(set(keys)) == 3 and keys[2] == keys[3]
    assert [once("this test", lambda n=n: n) for n in (1, 2)] == [1, 1]
    with pytest.raises(TypeError):
        content(object())

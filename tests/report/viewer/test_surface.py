"""The surface that is drawn."""

import numpy as np
import pytest

from bladefem.report.viewer import surface

from support import coarse


@pytest.mark.parametrize("most_quads", [3000, 20])
def test_the_drawn_surface_is_closed_also_when_thinned(most_quads, monkeypatch):
    monkeypatch.setattr(surface, "MOST_QUADS", most_quads)
    triangles = surface.skin_of(coarse()._fields).triangles
    edges = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2))
    assert triangles.min() >= 0 and set(np.unique(edges, axis=0, return_counts=True)[1]) == {2}

"""Which fields drive the next mesh."""

from types import SimpleNamespace

import numpy as np
import pytest

from bladefem.fem.model import Targets

ERRORS = np.array([0.015, 0.015, 0.03])
EXCUSED = [False, True, True]


@pytest.mark.parametrize(
    ("meshes", "leeway", "driving"),
    [
        (2, 0, [True, True, True]),
        (2, 2, [True, False, True]),
        (3, 0, [True, False, False]),
        (3, 2, [True, False, False]),
    ],
)
def test_only_an_excused_field_is_dropped_and_early_only_if_it_is_near(meshes, leeway, driving):
    targets = Targets(None, 0.01, 10**6, excused=lambda *_: EXCUSED)
    pursued = targets.pursued([None] * meshes, SimpleNamespace(errors=ERRORS), leeway)
    assert np.broadcast_to(np.isfinite(pursued.tolerances), 3).tolist() == driving

"""The aim of the first tetrahedral mesh."""

from unittest.mock import patch

import numpy as np
import pytest

from bladefem.checks.blade.analysis import targets_of
from bladefem.checks.blade.goals import goals_for_class
from bladefem.checks.blade.load_scaling import hex_model
from bladefem.errors import AnalysisError
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.tetrahedral.aim import aimed
from bladefem.fem.tetrahedral.recovery import RESOLVED_TURN
from bladefem.fem.tetrahedral.sizes import first_sizes

from support import load, single

RADIUS = 0.05


@pytest.fixture(scope="module")
def arguments():
    goals = goals_for_class(load(blade=single(RADIUS)), "PC4")
    model = hex_model(goals.case, goals.scaling.loading)
    return first_sizes(model.shape), model, model.shape.fillet, targets_of(goals)


def test_the_fillet_is_resolved_at_its_peak_and_no_element_grows(arguments):
    """Load case 1 has its peak on the back, at a third of the chord, high in the fillet."""
    plain, model, *_ = arguments
    sizes, blade = aimed(*arguments), model.shape.blade
    r_R = np.array([blade.hub_r_R + 0.7 * RADIUS / blade.radius])
    near_peak = model.shape.points(r_R, np.linspace(0.25, 0.45, 41), np.ones(1)).reshape(-1, 3)
    assert sizes.at(near_peak).min() < RESOLVED_TURN * RADIUS < plain.at(near_peak).min()
    assert (sizes.at(plain.sources) <= 1.1 * plain.at(plain.sources)).all()


def test_a_shape_that_the_hexahedra_cannot_fill_keeps_its_sizes(arguments):
    with patch.object(HexModel, "solve", side_effect=AnalysisError("an inverted element")):
        assert aimed(*arguments) is arguments[0]

"""The load that bends the blade."""

from pytest import approx

from bladefem.checks.failure.analysis import failure_model

from support import COARSE_FAILURE, load


def test_the_load_is_a_unit_force_at_four_fifths_of_the_radius():
    model = failure_model(load(failure=COARSE_FAILURE))
    forces = model.load(0.7, False)
    assert forces.sum(axis=0) == approx(-model.direction)
    weights = forces @ -model.direction
    assert (weights @ model.mesh.along(0), weights @ model.mesh.along(1)) == approx(
        (0.8, 0.7), abs=0.01
    )

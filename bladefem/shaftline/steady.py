"""The steady response to harmonic torques. Torques are reduced to the propeller's speed."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.shaftline.plant import Plant


def swings(plant: Plant, rates: Floats, water_damping: Floats, torques: Floats) -> Floats:
    """Complex angles (..., node) under torques (..., node) at angular frequencies (...)."""
    w = rates[..., None, None]
    damping = plant.relative_damping_matrix + np.diag(plant.absolute_damping)
    dynamic = plant.stiffness_matrix + 1j * w * damping - w**2 * np.diag(plant.inertia)
    dynamic[..., 0, 0] += 1j * rates * water_damping
    loads = np.broadcast_to(torques, dynamic.shape[:-1])
    return np.asarray(np.linalg.solve(dynamic, loads[..., None])[..., 0])


def shaft_torques(plant: Plant, angles: Floats) -> Floats:
    return np.asarray(angles @ plant.twist.T * plant.stiffness)


def extremes(
    plant: Plant, speeds: Floats, water_damping: Floats, orders: Floats, torques: Floats
) -> tuple[Floats, Floats]:
    """The least and the greatest torque (speed, shaft) under sines (order, node) together."""
    least, greatest = np.zeros((2, len(speeds), len(plant.shafts)))
    if not len(orders):
        return least, greatest
    turns = np.exp(1j * np.outer(np.linspace(0, period(orders), 1440, endpoint=False), orders))
    for row, (speed, water) in enumerate(zip(speeds, water_damping, strict=True)):
        history = (turns @ shaft_torques(plant, swings(plant, speed * orders, water, torques))).imag
        least[row], greatest[row] = history.min(axis=0), history.max(axis=0)
    return least, greatest


def period(orders: Floats) -> float:
    """The angle after which all orders repeat together."""
    multiples = np.arange(1, 101)[:, None] * orders / orders.min()
    whole = abs(multiples - multiples.round()).max(axis=1) < 1e-6
    return float(2 * np.pi / orders.min() * (whole.argmax() + 1 if whole.any() else 100))

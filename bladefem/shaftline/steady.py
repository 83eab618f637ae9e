"""The steady response to harmonic torques. Torques are reduced to the propeller's speed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.shaftline.plant import TIE, Plant

LEAST_DAMPING = 1e-6  # of critical; a judgement: a mode with less is undamped (steel has more)
LEAST_EXCITATION = 1e-8  # of the torques; a judgement: a mode that takes less is not excited


@dataclass(frozen=True, eq=False)
class Unbounded:
    """An undamped mode, and an order that excites it."""

    mode: int  # from 1; the first of those that share its frequency
    rate: float
    order: float
    strain_shares: Floats  # (shaft,)

    @property
    def speed(self) -> float:
        return self.rate / self.order


def swings(
    plant: Plant, rates: Floats, water_damping: Floats, torques: Floats, by_mode: bool = False
) -> Floats:
    """Complex angles (..., node) under torques (..., node) at angular frequencies (...).

    An undamped mode is left out at its own frequency. That is right only if the torques do not
    excite it, so ask `unbounded` before trusting the angles. `by_mode` takes ψ as the time domain
    does, for a run to start from.
    """
    w = rates[..., None, None]
    losses = w * _damping(plant) + (w * plant.losses_by_mode if by_mode else plant.loss_matrix)
    dynamic = plant.stiffness_matrix + 1j * losses - w**2 * np.diag(plant.inertia)
    dynamic[..., 0, 0] += 1j * rates * water_damping
    loads = np.broadcast_to(torques, dynamic.shape[:-1]).astype(complex)
    water = np.broadcast_to(water_damping, rates.shape)
    meeting = _meets(plant, rates)  # (..., mode)
    for place in map(tuple, np.argwhere(meeting.any(axis=-1))):
        group = next(group for group in plant.mode_groups if meeting[place][group].any())
        shapes = _undamped(plant, group, water[place])
        if len(shapes):
            # Without its load the mode rests, and a spring on it alone makes the matrix regular.
            momenta = shapes * plant.inertia
            loads[place] -= shapes @ loads[place] @ momenta
            dynamic[place] += rates[place] ** 2 * momenta.T @ momenta
    return np.asarray(np.linalg.solve(dynamic, loads[..., None])[..., 0])


def unbounded(
    plant: Plant, speeds: Floats, water_damping: Floats, orders: Floats, torques: Floats
) -> Iterator[Unbounded]:
    """The undamped resonances that sines ([speed,] order, node) excite at these speeds."""
    torques = np.broadcast_to(torques, (len(speeds), *torques.shape[-2:]))
    meeting = _meets(plant, np.outer(speeds, orders))  # (speed, order, mode)
    for group in plant.mode_groups:
        for row, sine in np.argwhere(meeting[..., group].any(axis=-1)):
            shapes = _undamped(plant, group, water_damping[row])
            loads = torques[row, sine]
            taken = np.linalg.norm(shapes @ loads)
            if taken > LEAST_EXCITATION * np.linalg.norm(loads / np.sqrt(plant.inertia)):
                rate = float(plant.modes[0][group[0]])
                shares = plant.strain_shares(shapes)
                yield Unbounded(int(group[0]) + 1, rate, float(orders[sine]), shares)


def _damping(plant: Plant) -> Floats:
    return plant.viscous_matrix + np.diag(plant.absolute_damping)


def _meets(plant: Plant, rates: Floats) -> Mask:
    """Marks (..., mode) whether each angular frequency equals that of each mode."""
    return abs(rates[..., None] / plant.modes[0] - 1) <= TIE


def _undamped(plant: Plant, group: Ints, water_damping: float) -> Floats:
    """The mixes (mix, node) of these modes that nothing damps, each of unit modal inertia."""
    rate, shapes = plant.modes[0][group[0]], plant.unit_shapes[group]
    damping = _damping(plant) + plant.loss_matrix / rate
    damping[0, 0] += water_damping
    ratios, mixes = np.linalg.eigh(shapes @ damping @ shapes.T / (2 * rate))
    return np.asarray(mixes[:, ratios < LEAST_DAMPING].T @ shapes)


def shaft_torques(plant: Plant, angles: Floats) -> Floats:
    return np.asarray(angles @ plant.twist.T * plant.stiffness)


def extremes(
    plant: Plant, speeds: Floats, water_damping: Floats, orders: Floats, torques: Floats
) -> tuple[Floats, Floats]:
    """The least and the greatest torque (speed, shaft) under sines ([speed,] order, node)."""
    least, greatest = np.zeros((2, len(speeds), len(plant.shafts)))
    if not len(orders):
        return least, greatest
    turns = np.exp(1j * np.outer(np.linspace(0, period(orders), 1440, endpoint=False), orders))
    torques = np.broadcast_to(torques, (len(speeds), *torques.shape[-2:]))
    for row, (speed, water) in enumerate(zip(speeds, water_damping, strict=True)):
        angles = swings(plant, speed * orders, water, torques[row])
        history = (turns @ shaft_torques(plant, angles)).imag
        least[row], greatest[row] = history.min(axis=0), history.max(axis=0)
    return least, greatest


def period(orders: Floats) -> float:
    """The angle after which all orders repeat together."""
    multiples = np.arange(1, 101)[:, None] * orders / orders.min()
    whole = abs(multiples - multiples.round()).max(axis=1) < 1e-6
    return float(2 * np.pi / orders.min() * (whole.argmax() + 1 if whole.any() else 100))

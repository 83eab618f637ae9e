"""The mass-elastic model, reduced to the propeller's speed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.errors import InputError

TIE = 1e-6  # figures that differ by less than this share are equal, so that rounding picks nothing


@dataclass(frozen=True)
class Mass:
    name: str
    inertia: float
    damping: float = 0  # absolute
    drive_share: float = 0
    firing_angle: float = 0
    take_off_power: float = 0  # kW at the nominal speed


@dataclass(frozen=True)
class Shaft:
    name: str
    ends: tuple[int, int]  # masses
    stiffness: float
    damping: float = 0
    relative_damping: float = 0  # ψ: the energy lost in a cycle, over the elastic energy


@dataclass(frozen=True)
class Gear:
    ends: tuple[int, int]
    ratio: float  # the first mass's speed over the second's


@dataclass(frozen=True)
class Harmonic:
    """On each driving mass: torque · sin(order · (its angle − its firing angle) + phase)."""

    order: float
    torque: float
    phase: float = 0


@dataclass(frozen=True, eq=False)
class Plant:
    """A gear is rigid, so its masses share a node. Node 0 is the propeller's."""

    masses: Sequence[Mass]
    shafts: Sequence[Shaft]
    harmonics: Sequence[Harmonic]
    node: Ints  # (mass,)
    ratio: Floats  # (mass,): its speed over the propeller's
    twist: Floats  # (shaft, node): 1 at the end away from the propeller, -1 at the other

    def at_nodes(self, values: Sequence[float], power: int) -> Floats:
        """A torque is reduced by the first power of the speed ratio, an inertia by the second."""
        return np.bincount(self.node, np.array(values) * self.ratio**power).astype(float)

    @cached_property
    def shaft_ratio(self) -> Floats:
        return self.ratio[[shaft.ends[0] for shaft in self.shafts]]

    @cached_property
    def inertia(self) -> Floats:
        return self.at_nodes([mass.inertia for mass in self.masses], 2)

    @cached_property
    def stiffness(self) -> Floats:
        """(shaft,)"""
        return np.array([shaft.stiffness for shaft in self.shafts]) * self.shaft_ratio**2

    @cached_property
    def stiffness_matrix(self) -> Floats:
        return self.twist.T * self.stiffness @ self.twist

    @cached_property
    def drive(self) -> Floats:
        """Each node's share of the driving power."""
        shares = self.at_nodes([mass.drive_share for mass in self.masses], 0)
        return np.asarray(shares / shares.sum())

    @cached_property
    def take_off_power(self) -> Floats:
        return self.at_nodes([mass.take_off_power for mass in self.masses], 0)

    @cached_property
    def beyond(self) -> Floats:
        """(shaft, node): 1 for the nodes that a shaft parts from the propeller."""
        return np.pad(np.linalg.inv(self.twist[:, 1:]).T.round(), [(0, 0), (1, 0)])

    @cached_property
    def modes(self) -> tuple[Floats, Floats]:
        """Angular frequencies, ascending, and shapes (mode, node), without the rigid turning."""
        scale = 1 / np.sqrt(self.inertia)
        # Singular values keep a soft mode exact beside a flange that is very much stiffer.
        _, rates, shapes = np.linalg.svd(
            np.sqrt(self.stiffness)[:, None] * self.twist * scale, full_matrices=False
        )
        rates, shapes = rates[::-1], shapes[::-1]
        for group in _equal_rates(rates):
            if len(group) > 1:
                shapes[group] = _settled(shapes[group])
        shapes = shapes * scale
        return rates, shapes / np.take_along_axis(shapes, first_greatest(abs(shapes))[:, None], 1)

    @cached_property
    def mode_groups(self) -> list[Ints]:
        """The modes, by frequency. Three or more equal branches give several modes of one."""
        return _equal_rates(self.modes[0])

    @cached_property
    def distinct_rates(self) -> Floats:
        """(group,)"""
        return self.modes[0][[group[0] for group in self.mode_groups]]

    def strain_shares(self, shapes: Floats) -> Floats:
        """(shaft,): its greatest share of the strain energy in any mix of modes of one rate."""
        energy = self.stiffness * (shapes @ self.twist.T) ** 2  # (mode, shaft)
        return np.asarray((energy / energy.sum(axis=1, keepdims=True)).sum(axis=0))

    @cached_property
    def relative_damping_matrix(self) -> Floats:
        """ψ becomes viscous at the mode in which its shaft holds most of the strain energy."""
        shares = np.array([self.strain_shares(self.modes[1][group]) for group in self.mode_groups])
        # In a tie the higher mode counts, since it gives less damping.
        own_rate = self.distinct_rates[::-1][first_greatest(shares[::-1].T)]
        viscous, psi = np.array([(s.damping, s.relative_damping) for s in self.shafts]).T
        damping = viscous * self.shaft_ratio**2 + psi * self.stiffness / (2 * np.pi * own_rate)
        return np.asarray(self.twist.T * damping @ self.twist)

    @cached_property
    def absolute_damping(self) -> Floats:
        return self.at_nodes([mass.damping for mass in self.masses], 2)

    @cached_property
    def engine_orders(self) -> Floats:
        """(harmonic,), in cycles to a turn of the propeller."""
        return np.array([harmonic.order for harmonic in self.harmonics]) * self.driver_ratio

    @cached_property
    def driver_ratio(self) -> float:
        return float(self.ratio[np.argmax([mass.drive_share for mass in self.masses])])

    @cached_property
    def engine_torques(self) -> Floats:
        """Complex amplitudes (harmonic, node) of the sines."""
        torques = np.zeros((len(self.harmonics), len(self.inertia)), complex)
        for row, h in zip(torques, self.harmonics, strict=True):
            for mass, node, ratio in zip(self.masses, self.node, self.ratio, strict=True):
                if mass.drive_share:
                    phase = h.phase - h.order * mass.firing_angle
                    row[node] += ratio * h.torque * np.exp(1j * phase)
            row[abs(row) < 1e-12 * h.torque] = 0  # engines on one gear may cancel
        return torques


def first_greatest(values: Floats) -> Ints:
    """As `argmax` along the last axis, but of values that tie it takes the first."""
    return np.argmax(values >= (1 - TIE) * values.max(axis=-1, keepdims=True), axis=-1)


def _equal_rates(rates: Floats) -> list[Ints]:
    gaps = np.flatnonzero(np.diff(rates) > TIE * rates[1:])
    return np.split(np.arange(len(rates)), gaps + 1)


def _settled(vectors: Floats) -> Floats:
    """Orthonormal rows (mode, node) that depend only on the space that the given ones span."""
    projector = vectors.T @ vectors
    rows = []
    for _ in vectors:
        node = first_greatest(projector.diagonal())
        row = projector[node] / np.sqrt(projector[node, node])
        projector = projector - np.outer(row, row)
        rows.append(row)
    return np.array(rows)


def assemble(
    masses: Sequence[Mass],
    shafts: Sequence[Shaft],
    gears: Sequence[Gear] = (),
    harmonics: Sequence[Harmonic] = (),
    propeller: int = -1,
) -> Plant:
    """Walk outwards from the propeller. The parts must form one tree."""
    node, ratio = np.full(len(masses), -1), np.ones(len(masses))
    node[propeller] = 0
    twist = np.zeros((len(shafts), len(shafts) + 1))
    waiting: list[tuple[int, Shaft | Gear]] = [*enumerate(shafts), *enumerate(gears)]
    while reached := [entry for entry in waiting if node[list(entry[1].ends)].max() >= 0]:
        waiting.remove(reached[0])
        index, link = reached[0]
        near, far = link.ends if node[link.ends[0]] >= 0 else link.ends[::-1]
        if node[far] >= 0:
            raise InputError(
                f"{masses[near].name!r} and {masses[far].name!r} are joined twice, or in a ring"
            )
        if isinstance(link, Gear):
            node[far] = node[near]
            ratio[far] = ratio[near] * link.ratio ** (1 if far == link.ends[0] else -1)
        else:
            node[far], ratio[far] = node.max() + 1, ratio[near]
            twist[index, [node[far], node[near]]] = 1, -1
    if node.min() < 0:
        raise InputError(f"nothing joins {masses[int(node.argmin())].name!r} to the propeller")
    driving = ratio[[bool(mass.drive_share) for mass in masses]]
    if harmonics and np.ptp(driving) > 1e-6 * driving.max():
        raise InputError("harmonics need all driving masses to turn at one speed")
    return Plant(masses, shafts, harmonics, node, ratio, twist)

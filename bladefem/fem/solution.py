"""The nodal results of a finite-element model, whatever its elements."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.geometry.pressure import Pressure

# The loads that follow the patches in every solution, each of unit size: 1 kg/m³ at 1 rad/s,
# 1 MN of thrust on this blade, 1 MNm of torque on this blade.
ROTATION, THRUST, TORQUE = -3, -2, -1


@dataclass(frozen=True, eq=False)
class Nodes:
    """The position of each node on the blade."""

    points: Floats
    r_R: Floats
    x_c: Floats
    depth: Floats  # 0 on the face and 1 on the back
    thickness: Floats  # the greatest of the section through it, fillet included
    judged: Mask
    in_fillet: Mask
    near_fillet: Mask  # in it, or just above its end, where it still raises the stress
    held: Mask
    in_hub: Mask  # or in a flange

    @property
    def nearness_to_edge(self) -> Floats:
        """0 in the middle 40 % of the chord, rising to 1 in the outer 15 % at each edge."""
        return np.asarray(np.interp(abs(self.x_c - 0.5), (0.2, 0.35), (0, 1)))

    def among(self, chosen: Mask) -> "Nodes":
        return Nodes(*(values[chosen] for values in vars(self).values()))

    @classmethod
    def joined(cls, parts: "list[Nodes]") -> "Nodes":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*map(np.concatenate, columns))


class Recovered(Protocol):
    """Stresses at the nodes, as arrays (node, load, 6)."""

    @property
    def nodal(self) -> Floats: ...

    @property
    def second_opinions(self) -> list[Floats]:
        """The stress by other methods. Each gap to `nodal` is a part of the local error."""
        ...


@dataclass(frozen=True)
class Volume:
    """The volume of the blade with its fillet, without the hub."""

    size: float
    centroid: Floats
    polar_moment: float  # about the shaft, m⁵


@dataclass(frozen=True)
class VolumeMiss:
    """The share by which the mesh of one piece of a CAD solid exceeds that piece's volume."""

    share: float
    from_r_R: float
    to_r_R: float


@dataclass(frozen=True, eq=False)
class Zones:
    """The nodes in each kind of singular zone of a CAD solid. No node lies in two."""

    root: Mask  # inside the root section of a blade that is drawn without a fillet
    support: Mask
    corners: Mask
    near_corners: Mask | None = None  # clear nodes whose stress a corner still raises

    @property
    def clear(self) -> Mask:
        return ~(self.root | self.support | self.corners)


SUPPORT_PLACES = {
    "bore": "in the hub's bore",
    "seat": "on its seat",
    "root": "on its root face",
    "core": "in the hub's core",
}
THIN_WALL = 0.4  # root thicknesses; a rigid support that is nearer eases the fillet. A judgement.


@dataclass(frozen=True, eq=False)
class Support:
    """The surface on which a CAD solid is fixed."""

    kind: str  # a key of SUPPORT_PLACES
    held: Mask  # (node,)
    rim: Mask  # (node,): where the fixed surface meets the free one
    wall: float  # the metal between it and the root, in root thicknesses
    is_flat: bool

    @property
    def place(self) -> str:
        return SUPPORT_PLACES[self.kind]

    @property
    def is_under_thin_wall(self) -> bool:
        return self.kind != "root" and self.wall < THIN_WALL


@dataclass(frozen=True, eq=False)
class Solution(ABC):
    """The response to 1 MPa on each patch, to the user's loads, and to the running loads."""

    nodes: Nodes
    displacement: Floats  # (node, xyz, load)
    stress: Recovered
    forces: Floats  # (node, xyz, load)
    force: Floats  # (xyz, load)
    moment: Floats  # (xyz, load), about the origin
    reaction: Floats  # (xyz, load), from the stress beside the supports
    patch_areas: Floats
    volume: Volume
    zones: Zones
    support: Support | None  # None where the model builds its own support
    judged_from_r_R: float
    includes_root: bool  # whether it has the blade's true fillet, on an elastic hub
    solver: str

    @property
    def judged(self) -> Mask:
        return self.nodes.judged

    def at(self, chosen: Mask) -> "tuple[Solution, Floats]":
        """Returns the solution and its stress for evaluating fields at the chosen nodes alone."""
        return replace(self, nodes=self.nodes.among(chosen)), self.stress.nodal[chosen]

    def corner_bounds(self, fields: Floats) -> Floats:
        """Returns upper estimates (node, goal) of the fields at sharp corners, and 0 elsewhere."""
        return np.zeros_like(fields)

    @property
    def volume_miss(self) -> VolumeMiss | None:
        """The piece of a CAD solid whose volume the mesh misses most."""
        return None

    @property
    def remedies(self) -> tuple[str, ...]:
        """The unusual means that were needed to mesh a CAD solid."""
        return ()

    @property
    def ties(self) -> tuple[Ints, Ints, Floats] | None:
        """The nodes that are tied to others, with their masters and weights."""
        return None

    @property
    def first_sliver(self) -> int:
        """The index from which the elements need full integration."""
        return len(self.elements)

    @property
    @abstractmethod
    def elements(self) -> Ints:
        """The elements, each with a positive volume as other programs need it."""

    @property
    @abstractmethod
    def unknowns(self) -> int: ...

    @property
    @abstractmethod
    def element_counts(self) -> dict[str, Any]:
        """The size of the mesh, under the keys of results.json."""

    @abstractmethod
    def on_section(self, r_R: float) -> Ints:
        """Returns the nodes that stand for the section at this radius."""

    @abstractmethod
    def outside(self, r_R: float) -> Mask:
        """Returns the nodes from this radius outwards, or from a little further in."""

    @abstractmethod
    def smears(self, pressure: Pressure) -> bool:
        """Whether the elements are too wide to represent this load."""

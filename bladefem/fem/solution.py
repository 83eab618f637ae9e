"""What the finite elements give, node by node, on a block or on a solid."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.fem.hexahedral.mesh import Grid, Mesh
from bladefem.fem.hexahedral.recovery import Stress
from bladefem.fem.hexahedral.ties import Tie

# The loads that follow the patches in every solution, each of unit size: 1 kg/m³ at 1 rad/s,
# 1 MN of thrust on this blade, 1 MNm of torque on this blade.
ROTATION, THRUST, TORQUE = -3, -2, -1


@dataclass(frozen=True, eq=False)
class Nodes:
    """Where each node lies on the blade."""

    points: Floats
    r_R: Floats
    x_c: Floats
    depth: Floats  # 0 on the face and 1 on the back
    thickness: Floats  # the greatest of the section through it, fillet included
    judged: Mask
    in_fillet: Mask
    held: Mask
    in_hub: Mask  # or in a flange

    def among(self, chosen: Mask) -> "Nodes":
        return Nodes(*(values[chosen] for values in vars(self).values()))

    @classmethod
    def joined(cls, parts: "list[Nodes]") -> "Nodes":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*map(np.concatenate, columns))


class Recovered(Protocol):
    """Arrays are (node, load, 6)."""

    @property
    def nodal(self) -> Floats: ...

    @property
    def second_opinions(self) -> list[Floats]:
        """By other methods. Each gap to `nodal` is one part of the local error."""
        ...


@dataclass(frozen=True, eq=False)
class Stresses:
    """Of each block, from the hub outwards."""

    blocks: tuple[Stress, ...]

    @cached_property
    def nodal(self) -> Floats:
        return _joined([block.nodal() for block in self.blocks])

    @cached_property
    def second_opinions(self) -> list[Floats]:
        return [_joined([block.second_opinion(axis) for block in self.blocks]) for axis in range(3)]


@dataclass(frozen=True)
class Volume:
    """Of the blade with its fillet, without the hub."""

    size: float
    centroid: Floats
    polar_moment: float  # about the shaft, m⁵


@dataclass(frozen=True, eq=False)
class Solution(ABC):
    """The answer to 1 MPa on each patch, to the user's own loads, and to the running loads."""

    nodes: Nodes
    displacement: Floats  # (node, xyz, load)
    stress: Recovered
    forces: Floats  # (node, xyz, load)
    force: Floats  # (xyz, load)
    moment: Floats  # (xyz, load), about the origin
    reaction: Floats  # (xyz, load), from the stress beside the supports
    patch_areas: Floats
    volume: Volume

    @property
    def judged(self) -> Mask:
        return self.nodes.judged

    def at(self, chosen: Mask) -> "tuple[Solution, Floats]":
        """What goals need in order to give their fields at these nodes alone."""
        return replace(self, nodes=self.nodes.among(chosen)), self.stress.nodal[chosen]

    @property
    @abstractmethod
    def elements(self) -> Ints:
        """With a positive volume, as other programs need them."""

    @property
    @abstractmethod
    def unknowns(self) -> int: ...

    @abstractmethod
    def on_section(self, r_R: float) -> Ints:
        """The nodes that stand for it."""

    @abstractmethod
    def outside(self, r_R: float) -> Mask:
        """The nodes from this radius outwards, or from a little further in."""


@dataclass(frozen=True, eq=False)
class HexSolution(Solution):
    stress: Stresses
    tie: Tie | None

    @property
    def meshes(self) -> list[Mesh]:
        return [block.mesh for block in self.stress.blocks]

    @property
    def grid(self) -> Grid:
        return self.meshes[-1].grid

    @property
    def elements(self) -> Ints:
        starts = np.cumsum([0, *(len(mesh.points) for mesh in self.meshes)])
        return np.vstack(
            [m.upright_elements + n for m, n in zip(self.meshes, starts, strict=False)]
        )

    @property
    def unknowns(self) -> int:
        return self.grid.unknowns

    def on_section(self, r_R: float) -> Ints:
        """In a filleted root no row lies on it, so each line of nodes gives its nearest."""
        nodes = self.nodes
        off = abs(nodes.r_R - r_R)
        if off.min() < 1e-9:
            return np.flatnonzero(off < 1e-9)
        on_skin = np.flatnonzero(np.isin(nodes.depth, (0, 1)))
        on_skin = on_skin[np.argsort(off[on_skin])]
        lines = 2 * nodes.depth[on_skin] + nodes.x_c[on_skin]
        return on_skin[np.unique(lines, return_index=True)[1]]

    def outside(self, r_R: float) -> Mask:
        lines = self.grid.lines[0]
        # A root's block that reaches past the radius has no line inside it.
        return self.nodes.r_R >= lines[lines <= r_R].max(initial=r_R - 0.03)

    @property
    def first_sliver(self) -> int:
        return sum(mesh.first_sliver for mesh in self.meshes)


def _joined(parts: list[Floats]) -> Floats:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)

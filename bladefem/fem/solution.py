"""What the finite elements give, node by node, whatever blocks the mesh has."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bladefem.arrays import Floats, Ints, Mask
from bladefem.fem.joining import Tie
from bladefem.fem.mesh import Grid, Mesh
from bladefem.fem.recovery import Stress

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

    @classmethod
    def joined(cls, parts: "list[Nodes]") -> "Nodes":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*map(np.concatenate, columns))


@dataclass(frozen=True, eq=False)
class Stresses:
    """Of each block, from the hub outwards. Arrays are (node, load, 6)."""

    blocks: tuple[Stress, ...]

    @cached_property
    def nodal(self) -> Floats:
        return _joined([block.nodal() for block in self.blocks])

    def second_opinion(self, axis: int) -> Floats:
        return _joined([block.second_opinion(axis) for block in self.blocks])


@dataclass(frozen=True)
class Volume:
    """Of the blade with its fillet, without the hub."""

    size: float
    centroid: Floats
    polar_moment: float  # about the shaft, m⁵


@dataclass(frozen=True, eq=False)
class Solution:
    """The answer to 1 MPa on each patch, then to the three running loads."""

    nodes: Nodes
    tie: Tie | None
    displacement: Floats  # (node, xyz, load)
    stress: Stresses
    force: Floats  # (xyz, load)
    moment: Floats  # (xyz, load), about the origin
    patch_areas: Floats
    volume: Volume

    @property
    def judged(self) -> Mask:
        return self.nodes.judged

    @property
    def meshes(self) -> list[Mesh]:
        return [block.mesh for block in self.stress.blocks]

    @property
    def grid(self) -> Grid:
        return self.meshes[-1].grid

    @property
    def elements(self) -> Ints:
        """With a positive volume, as other programs need them."""
        starts = np.cumsum([0, *(len(mesh.points) for mesh in self.meshes)])
        return np.vstack(
            [m.upright_elements + n for m, n in zip(self.meshes, starts, strict=False)]
        )

    @property
    def first_sliver(self) -> int:
        return sum(mesh.first_sliver for mesh in self.meshes)


def _joined(parts: list[Floats]) -> Floats:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)

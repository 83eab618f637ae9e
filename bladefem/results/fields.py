"""The mesh and its nodal values, which are too large for results.json."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from bladefem.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Ties:
    """Nodes that move as a weighted sum of others, where fine elements meet coarse ones."""

    nodes: Ints
    masters: Ints  # (tied node, master)
    weights: Floats


@dataclass(frozen=True, eq=False)
class Fields:
    """Values at the nodes of the last mesh, by the names that stress.vtu gives them."""

    points: Floats
    elements: Ints
    values: dict[str, NDArray[Any]]  # (node,) or (node, component), in single precision
    first_sliver: int  # elements from here on are integrated fully
    ties: Ties | None = None

    @property
    def is_solid(self) -> bool:
        """Whether the mesh is that of the tetrahedral model rather than the hexahedral one."""
        return bool(self.elements.shape[1] == 10)


@dataclass(frozen=True, eq=False)
class PlasticProblem:
    """One elastic-plastic load path as input for another solver, in MN, m and MPa."""

    title: str
    mesh: Fields
    elastic: tuple[float, float]  # Young's modulus and Poisson's ratio
    hardening: list[tuple[float, float]]  # true stress and plastic strain
    load: Floats  # (node, xyz), summing to a unit force
    tip: int
    travel: float  # of the load, along itself
    greatest_force: float

"""The interface that the hexahedral and the tetrahedral model share, and their refinement."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from bladefem.arrays import Floats, Mask
from bladefem.errors import AnalysisError
from bladefem.fem.error_estimate import Estimate, FieldsOf, estimate
from bladefem.fem.hexahedral.elasticity import Elastic
from bladefem.fem.patches import OwnLoads, Patch
from bladefem.fem.solution import Nodes, Solution
from bladefem.geometry.pressure import Pressure
from bladefem.geometry.shape import BladeShape

MESHES_FOR_ALL = 3  # a judgement

Progress = Callable[[str], None]
Plan = TypeVar("Plan")  # what a model needs in order to build one mesh
Solve = Callable[[Plan, Sequence[Solution]], Solution]  # given the solutions before it


@dataclass(frozen=True)
class Workspace:
    """Where an analysis reports its progress, and looks for meshes that are already solved."""

    progress: Progress = lambda _: None
    cached: Callable[[Any, Any], Any] | None = None  # solves a model on a grid, or recalls that
    solids: dict[object, tuple[Solution, ...] | AnalysisError] = field(default_factory=dict)
    advises: bool = True  # whether meshes may be solved only to advise the user


@dataclass(frozen=True, eq=False)
class Targets:
    """What a refinement must achieve, and the most that it may cost."""

    fields: FieldsOf
    tolerances: Floats | float
    most_unknowns: int
    deciding: Sequence[int] = ()  # the fields for which sharp corners are refined
    narrow_loads: tuple[Pressure, ...] = ()  # loads that may be narrower than the elements
    fixed_cells: tuple[int, int, int] | None = None  # a hexahedral mesh that is not to be refined
    # Which fields need not converge. They still drive the first few meshes, for good figures.
    excused: Callable[[Sequence[Solution], Estimate], Sequence[bool] | bool] = lambda *_: False

    def excess(self, unknowns: int) -> str | None:
        if unknowns <= self.most_unknowns:
            return None
        return f"the next mesh, of {unknowns:,} degrees of freedom, would exceed mesh.max_unknowns"

    def pursued(self, history: Sequence[Solution], state: Estimate, leeway: float) -> "Targets":
        """Returns the targets that still drive the refinement after these meshes.

        On the first few, an excused field is dropped only within `leeway` times its tolerance.
        """
        if len(history) < MESHES_FOR_ALL and not leeway:
            return self
        dropped = np.asarray(self.excused(history, state))
        if len(history) < MESHES_FOR_ALL:
            dropped = dropped & (state.errors <= leeway * self.tolerances)
        return replace(self, tolerances=np.where(dropped, np.inf, self.tolerances))


@dataclass(frozen=True, eq=False)
class Model(ABC, Generic[Plan]):
    """A blade under pressure patches, the user's loads and its steady running loads."""

    shape: BladeShape
    material: Elastic
    patches: tuple[Patch, ...]
    root_section_r_R: float
    own_loads: OwnLoads = field(default=(), kw_only=True)
    # The results are scaled to those of a plate this much thinner than `shape`, in bending.
    thinning: float = field(default=1, kw_only=True)

    kind: ClassVar[Literal["block", "solid"]]
    # An estimate far below the tolerance is partly luck, so it is moved this far towards it.
    unseen_share: ClassVar[float] = 0
    minor_leeway: ClassVar[float] = 0  # see `Targets.pursued`
    marginal_rounds: ClassVar[int] = 0  # of further refinement, for a peak close to its limit

    @property
    def fillet_error(self) -> float:
        """The relative error of the fillet's stress that comes from measuring its shape."""
        return 0

    def on_rounded_corners(self, nodes: Nodes) -> Mask:
        """Marks the nodes at which a square edge is assumed to be rounded off in the fillet."""
        return np.zeros_like(nodes.judged)

    @abstractmethod
    def first_mesh(self, targets: Targets) -> Plan: ...

    @abstractmethod
    def next_mesh(
        self, history: Sequence[Any], state: Estimate, targets: Targets, added: int
    ) -> Plan | None:
        """Plans a finer mesh if one is needed, or raises why it cannot. `added` counts so far."""

    @abstractmethod
    def solver(self, targets: Targets, workspace: Workspace) -> AbstractContextManager[Solve[Plan]]:
        """Provides the function that builds and solves a planned mesh."""


# A fixed mesh is not refined into the fillet at an edge, and can miss three times its error there.
UNSEEN_IN_A_NOTCH = 3


class Refined(NamedTuple):
    history: tuple[Solution, ...]
    estimate: Estimate
    obstacle: str | None = None  # why a finer mesh that was needed could not be solved


def refine(
    model: Model[Any], targets: Targets, workspace: Workspace, earlier: Sequence[Solution] = ()
) -> Refined:
    """Adds meshes to the `earlier` ones until the targets are met, or no finer mesh is possible."""
    obstacle = None
    with model.solver(targets, workspace) as solve:
        history = tuple(earlier) or (solve(model.first_mesh(targets), ()),)
        state = estimate(history, targets.fields)
        try:
            while plan := model.next_mesh(
                history,
                state,
                targets.pursued(history, state, model.minor_leeway),
                len(history) - len(earlier),
            ):
                history = (*history, solve(plan, history))
                state = estimate(history, targets.fields)
        except AnalysisError as error:
            obstacle = str(error)
    if not targets.fixed_cells:
        wanted = targets.tolerances
        room = np.where(np.isfinite(wanted), np.maximum(wanted - state.errors, 0), 0)
        state = replace(state, errors=state.errors + model.unseen_share * room)
    else:
        nodes = history[-1].nodes
        in_notch = nodes.in_fillet * nodes.nearness_to_edge
        state = state.with_allowance(UNSEEN_IN_A_NOTCH * np.outer(in_notch, state.errors))
    return Refined(history, state, obstacle)

"""A peak utilisation with its error and its place, and how it stands against the limit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from bladefem.checks.blade.goals import Goal
from bladefem.fem.solution import Nodes
from bladefem.results.check import Status

# A peak cannot matter if it stays below this share of the limit with so many times its error
# added. Both are judgements, far outside the shortfalls of scripts/verification/error_study.py.
FAR_BELOW, ERRORS = 0.8, 3


@dataclass(frozen=True)
class Place:
    r_R: float
    x_c: float
    side: str  # face, back, inside or hub
    in_fillet: bool

    @classmethod
    def of(cls, nodes: Nodes, node: int) -> "Place":
        side = {0.0: "face", 1.0: "back"}.get(float(nodes.depth[node]), "inside")
        if nodes.in_hub[node]:
            side = "hub"
        return cls(
            float(nodes.r_R[node]), float(nodes.x_c[node]), side, bool(nodes.in_fillet[node])
        )

    @property
    def details(self) -> dict[str, float | str]:
        return {"r_R": self.r_R, "x_c": self.x_c, "side": self.side}

    def __str__(self) -> str:
        if self.in_fillet and not 0.02 < self.x_c < 0.98:
            return f"fillet at the {'leading' if self.x_c < 0.5 else 'trailing'} edge"
        if self.in_fillet:
            return f"fillet on the {self.side}, at {100 * self.x_c:.0f} % of the chord"
        if self.side == "hub":
            return f"hub or flange, r/R {self.r_R:.2f}"
        where = self.side
        if self.x_c < 0.05:
            where += " at the leading edge"
        elif self.x_c > 0.95:
            where += " at the trailing edge"
        return f"{where}, r/R {self.r_R:.2f}, x/c {self.x_c:.2f}"


@dataclass(frozen=True, eq=False)
class Peak:
    """The greatest utilisation of one goal. The limit is 1, and errors are relative."""

    goal: Goal
    utilisation: float
    place: Place
    error: float = 0
    converged: bool = True
    in_fillet: float = 0  # the greatest utilisation in the fillet
    fillet_error: float = 0  # what the measuring of a drawn fillet adds to the error there
    cannot_matter: bool = False  # it has not converged, but is too low for that to matter
    at_corner: bool = False  # it has not converged, because it lies on the slope of a sharp corner
    obstacle: str | None = None  # why the refinement stopped short

    @property
    def stress(self) -> float:
        return self.utilisation * self.goal.allowable

    @property
    def upper(self) -> float:
        return self.utilisation * (1 + self.error)

    @property
    def lower(self) -> float:
        return self.utilisation * (1 - self.error)

    @property
    def is_reliable(self) -> bool:
        # The corner's own check, of a higher stress, decides whether a peak on its slope passes.
        is_clear = self.is_within_limit or self.is_clearly_over_limit
        return self.converged or self.cannot_matter or (self.at_corner and is_clear)

    def stays_below(self, ceiling: float) -> bool:
        """Whether the peak is below this utilisation even with several times its error."""
        # An error of 100 % stands for one that is unknown.
        return self.error < 1 and self.utilisation * (1 + ERRORS * self.error) < ceiling

    @property
    def is_far_below_limit(self) -> bool:
        return self.stays_below(FAR_BELOW)

    @property
    def is_within_limit(self) -> bool:
        return self.utilisation <= 1

    @property
    def is_clearly_within_limit(self) -> bool:
        return self.upper <= 1

    @property
    def is_clearly_over_limit(self) -> bool:
        return self.lower > 1

    @property
    def is_near_limit(self) -> bool:
        """Whether the limit lies within the error of the mesh."""
        return self.lower <= 1 <= self.upper

    @property
    def is_marginal(self) -> bool:
        """Whether the limit lies within the error of the mesh and of the measured fillet."""
        reach = (self.error + self.fillet_error) * self.in_fillet
        return self.is_near_limit or abs(self.in_fillet - 1) <= reach

    @property
    def status(self) -> Status:
        if not self.is_reliable:
            return "unresolved"
        return "pass" if self.is_within_limit else "fail"

    @property
    def status_with_error(self) -> Status:
        """The status if no finer mesh will follow, so that a peak near the limit is unresolved."""
        clear = self.is_clearly_within_limit or self.is_clearly_over_limit
        return self.status if clear else "unresolved"

    def __str__(self) -> str:
        return f"{self.goal.name}, {self.place}" + (", at a sharp corner" if self.at_corner else "")


def highest(peaks: Iterable[Peak]) -> Peak:
    return max(peaks, key=lambda peak: peak.utilisation)


def all_reliable(peaks: Iterable[Peak]) -> bool:
    return all(peak.is_reliable for peak in peaks)


def with_minor_ones_marked(peaks: Sequence[Peak]) -> list[Peak]:
    """Marks the peaks that cannot matter even with several times their error."""
    deciding = [peak for peak in peaks if peak.goal.decides]
    ceiling = FAR_BELOW
    if deciding and (governing := highest(deciding)).converged:
        ceiling = max(ceiling, min(governing.utilisation, 1))
    return [replace(peak, cannot_matter=peak.stays_below(ceiling)) for peak in peaks]


def clearly_pass(peaks: Sequence[Peak]) -> bool:
    return all(peak.is_clearly_within_limit for peak in peaks)


def clearly_fail(peaks: Sequence[Peak]) -> bool:
    return any(peak.is_clearly_over_limit for peak in peaks)


def are_marginal(peaks: Sequence[Peak]) -> bool:
    """Whether the errors of these peaks leave their common verdict in doubt."""
    return any(peak.is_marginal for peak in peaks) and not clearly_fail(peaks)

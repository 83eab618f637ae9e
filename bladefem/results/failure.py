"""The elastic-plastic analysis in results.json."""

from bladefem.results.record import Record


class FailureCurve(Record):
    force_kn: list[float]
    tip_deflection_m: list[float]


class Push(Record):
    """The maximum force and spindle torque of one load path."""

    direction: str  # forward or backward
    x_c: float
    force_kn: float
    spindle_torque_knm: float
    complete: bool


class Hinge(Record):
    r_R: float
    x_c: float
    plastic_strain: float  # the greatest inside 0.9R


class Failure(Record):
    converged: bool
    note: str
    fex_kn: float | None
    qsex_knm: float | None
    formula_fex_kn: float
    formula_qsex_knm: float
    error_pct: float | None  # of Fex: its change from a coarser mesh
    direction: str
    curve: FailureCurve  # as far as it got
    other_curve: FailureCurve | None  # in the other direction
    hinge: Hinge | None
    pushes: list[Push]
    elements: list[int]
    used_in_checks: bool

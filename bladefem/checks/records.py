"""What a run finds. These records are the content of results.json."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.checks.failure_records import Failure
from bladefem.checks.record import Record
from bladefem.checks.steering_records import NozzleResult, RudderResult, SteeringGearResult
from bladefem.checks.torsion_records import Torsion
from bladefem.geometry.blade import Blade
from bladefem.rules.formula import Figure

FORMAT_VERSION = 1

Status = Literal["pass", "fail", "unresolved", "not_checked", "not_required", "info"]
Verdict = Literal["pass", "fail", "incomplete"]
DECIDING = ("pass", "fail", "unresolved")


class Spectra(Record):
    """A part's stress blocks, and the S-N curve that they were summed against."""

    stress_mpa: list[float]
    cycles: list[float]
    curve_mpa: list[float]
    curve_cycles: list[float]


class DataTable(Record):
    """Figures that are handed on to another calculation."""

    id: str
    title: str
    note: str
    columns: dict[str, list[float]]


class Check(Record):
    """One criterion. A utilisation of 1.0 is the limit."""

    id: str
    title: str
    clause: str
    status: Status
    value: float | None = None
    limit: float | None = None
    unit: str = ""
    utilisation: float | None = None
    equation: str = ""  # with the numbers put in
    note: str = ""
    error_pct: float | None = None
    marginal: bool = False
    details: dict[str, float | str] = {}
    capacity: float | None = None  # the load at which the part yields, over the blade's
    spectra: Spectra | None = None


def not_checked(id: str, title: str, clause: str, why: str) -> Check:
    return Check(id=id, title=title, clause=clause, status="not_checked", note=why)


class Spectrum(Record):
    weibull_shape: float
    cycles: list[float]
    load_share: list[float]  # of the greatest load, exceeded that many times


class Loads(Record):
    """The rule loads. One that the case does not give the data for is None."""

    expanded_area_ratio: float
    fb_kn: float
    ff_kn: float
    n_ice: float
    spectrum: Spectrum
    tf_kn: float
    tb_kn: float
    tr_kn: float | None = None
    qmax_knm: float | None = None
    qsmax_knm: float | None = None
    qsmax_is_lower_bound: bool = True
    fex_kn: float | None = None
    fex_r_R: float | None = None
    qsex_knm: float | None = None
    what_if_fb_kn: float | None = None  # not a rule load


class Peak(Record):
    von_mises_mpa: float
    error_pct: float
    r_R: float
    x_c: float
    side: str
    deflection_mm: float


class LoadCaseResult(Peak):
    title: str
    force_kn: float
    pressure_mpa: float
    spindle_torque_knm: float
    utilisation: float
    settled: bool
    patch: dict[str, float | bool]


class RadialCurves(Record):
    """From the root section outwards. The beam formula ends at 0.5R."""

    r_R: list[float]
    fex_kn: list[float]
    beam_stress_mpa: list[float]


class BladeResult(Record):
    mass_kg: float
    centre_of_gravity_m: list[float]
    polar_inertia_kgm2: float  # of all blades, and of the hub if the case gives that
    root_section_r_R: float
    judged_from_r_R: float
    allowable_stress_mpa: float
    steady: Peak | None  # under rotation, thrust and torque
    radial: RadialCurves


class OffsetsTable(Record):
    r_R: list[float]
    x_c: list[float]
    back_m: list[list[float]]
    face_m: list[list[float]]


class Geometry(Record):
    """The blade as it was read and scaled."""

    r_R: list[float]
    chord_m: list[float]
    pitch_m: list[float]
    skew_deg: list[float]
    rake_m: list[float]
    max_thickness_m: list[float]
    offsets: OffsetsTable


def geometry_of(blade: Blade) -> Geometry:
    outline, offsets = blade.outline, blade.offsets
    return Geometry(
        r_R=outline.r_R.tolist(),
        chord_m=outline.chord.tolist(),
        pitch_m=outline.pitch.tolist(),
        skew_deg=np.degrees(outline.skew).tolist(),
        rake_m=outline.rake.tolist(),
        max_thickness_m=blade.max_thickness(outline.r_R).tolist(),
        offsets=OffsetsTable(
            r_R=offsets.r_R.tolist(),
            x_c=offsets.x_c.tolist(),
            back_m=offsets.back.round(9).tolist(),
            face_m=offsets.face.round(9).tolist(),
        ),
    )


class MeshStep(Record):
    radial: int
    chordwise: int
    layers: int
    unknowns: int
    von_mises_mpa: dict[str, float]


class ClassOutcome(Record):
    """The blade's own checks under one ice class."""

    status: Status
    utilisation: float


class Findings(Record):
    format_version: int = FORMAT_VERSION
    program_version: str
    name: str
    edition: str
    verdict: Verdict
    governing: str | None
    warnings: list[str]
    checks: dict[str, Check]
    loads: Loads | None = None  # None for a rudder or a nozzle alone
    load_cases: dict[str, LoadCaseResult] = {}
    blade: BladeResult | None = None
    meshes: list[MeshStep] = []
    ice_classes: dict[str, ClassOutcome] = {}
    failure: Failure | None = None
    torsion: Torsion | None = None
    rudder: RudderResult | None = None
    nozzle: NozzleResult | None = None
    steering_gear: SteeringGearResult | None = None
    tables: list[DataTable] = []
    figures: list[Figure]
    readings: list[str]
    to_confirm: list[str] = []
    inputs: dict[str, Any]
    assumed: list[str]
    geometry: Geometry | None = None
    inputs_sha256: str


@dataclass(frozen=True, eq=False)
class Fields:
    """Values at the nodes of the last mesh, by the names that stress.vtu gives them."""

    points: Floats
    elements: Ints
    values: dict[str, Any]
    first_sliver: int  # elements from here on are integrated fully


@dataclass(frozen=True, eq=False)
class PlasticProblem:
    """One elastic-plastic load path, as another solver needs it. MN, m and MPa."""

    title: str
    mesh: Fields
    elastic: tuple[float, float]  # Young's modulus and Poisson's ratio
    hardening: list[tuple[float, float]]  # true stress and plastic strain
    load: Floats  # (node, xyz), summing to a unit force
    tip: int
    travel: float  # of the load, along itself
    greatest_force: float


def verdict_of(checks: list[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if "pass" in statuses and "unresolved" not in statuses else "incomplete"


def governing_of(checks: list[Check]) -> str | None:
    """The check that decides the verdict: the worst status, then the highest utilisation."""
    deciding = [check for check in checks if check.status in DECIDING]
    rank = {"pass": 0, "unresolved": 1, "fail": 2}
    worst = max(deciding, key=lambda c: (rank[c.status], c.utilisation or 0), default=None)
    return worst.id if worst else None

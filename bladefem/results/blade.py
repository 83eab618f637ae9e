"""The blade's stresses, meshes and ice classes in results.json."""

from typing import Literal

from bladefem.results.check import Status
from bladefem.results.record import Record


class Peak(Record):
    von_mises_mpa: float
    error_pct: float
    r_R: float
    x_c: float
    side: str
    deflection_mm: float
    in_fillet: bool = False


class LoadCaseResult(Peak):
    title: str
    force_kn: float
    pressure_mpa: float
    spindle_torque_knm: float
    utilisation: float
    settled: bool
    patch: dict[str, float | bool]
    applied_kn: list[float] | None = None
    reaction_kn: list[float] | None = None
    own_number: int | None = None  # its place among [[own_loads]]; None for a load of the rule


def field_prefix(name: str, case: LoadCaseResult) -> str:
    """What its fields in stress.vtu start with. A user's name does not go there."""
    return f"own{case.own_number}" if case.own_number else f"case{name}"


def of_the_rule(cases: dict[str, LoadCaseResult]) -> dict[str, LoadCaseResult]:
    return {number: case for number, case in cases.items() if not case.own_number}


class RadialCurves(Record):
    """From the root section outwards. The beam formula ends at 0.5R."""

    r_R: list[float]
    fex_kn: list[float]
    beam_stress_mpa: list[float]


class FilletSide(Record):
    """At the thick of the section. A single radius is both the upper and the lower."""

    upper_radius_m: float
    lower_radius_m: float
    height_m: float


class FilletResult(Record):
    origin: str  # stated or drawn
    face: FilletSide
    back: FilletSide


class BladeResult(Record):
    mass_kg: float
    centre_of_gravity_m: list[float]
    polar_inertia_kgm2: float  # of all blades, and of the hub if the case gives that
    root_section_r_R: float
    judged_from_r_R: float
    allowable_stress_mpa: float
    steady: Peak | None  # under rotation, thrust and torque
    radial: RadialCurves
    fillet: FilletResult | None = None  # the one that the stresses include
    model: Literal["block", "solid"] = "block"
    support: str | None = None  # where a solid is held
    undersize_pct: float = 0  # the stresses are those of a blade so much thinner than drawn
    mesh_number: int | None = None  # of the mesh that gave the rule's figures, from 1


class MeshStep(Record):
    """A block has rows, columns and layers; a solid has tetrahedra."""

    radial: int = 0
    chordwise: int = 0
    layers: int = 0
    unknowns: int
    von_mises_mpa: dict[str, float]
    root: list[int] | None = None  # rows, columns and layers of a filleted root
    tetrahedra: int = 0


class ClassOutcome(Record):
    """The blade's own checks under one ice class."""

    status: Status
    utilisation: float

"""The whole case file, and what must agree between its tables."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from bladefem.case.blade_table import BladeTable
from bladefem.case.failure_table import FailureTable
from bladefem.case.hub_table import HubTable
from bladefem.case.parts_table import PartsTable
from bladefem.case.propeller_tables import (
    Drive,
    Fatigue,
    Material,
    MeshTable,
    Propeller,
    Rules,
    WhatIf,
)
from bladefem.case.shaftline_table import ShaftlineTable
from bladefem.case.sizing_table import SizingTable
from bladefem.case.systems_table import (
    Accelerations,
    IceBoxes,
    PartMaterial,
    StartingAir,
)
from bladefem.case.table import Name, Table
from bladefem.rules import dnv_blade
from bladefem.rules.design_torque import nominal_torque
from bladefem.rules.edition import Edition
from bladefem.rules.editions import DEFAULT_EDITION, EDITIONS


class Heading(Table):
    """What any case may state, even one without a blade."""

    format_version: Literal[1] = 1
    name: Name
    rules: Rules | None = None
    propeller: Propeller | None = None
    drive: Drive = Field(default_factory=Drive)

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.rules.edition if self.rules else DEFAULT_EDITION]


class Inputs(Heading):
    rules: Rules
    propeller: Propeller
    blade: BladeTable | None = None
    material: Material | None = None
    fatigue: Fatigue = Field(default_factory=Fatigue)
    mesh: MeshTable = Field(default_factory=MeshTable)
    hub: HubTable | None = None
    shaftline: ShaftlineTable | None = None
    parts: PartsTable | None = None
    part_materials: Annotated[list[PartMaterial], Field(max_length=100)] | None = None
    starting_air: StartingAir | None = None
    accelerations: Accelerations | None = None
    ice_boxes: IceBoxes | None = None
    failure: FailureTable | None = None
    what_if: WhatIf | None = None
    sizing: SizingTable | None = None

    @property
    def direct_diesel(self) -> bool:
        shafts = self.shaftline.shafts if self.shaftline else []
        return self.drive.kind == "diesel" and not any(s.elastic_coupling for s in shafts)

    @model_validator(mode="after")
    def _machinery(self) -> Self:
        drive, propeller = self.drive, self.propeller
        if self.shaftline and not (drive.kind and drive.power_kw):
            raise ValueError("[shaftline] needs drive.kind and drive.power_kw")
        if self.shaftline and (self.shaftline.lowest_speed_rpm or 0) > 0.8 * propeller.speed_rpm:
            raise ValueError(
                "shaftline.lowest_speed_rpm must be at most 0.8 of propeller.speed_rpm"
            )
        if drive.max_torque_knm and drive.power_kw:
            nominal = nominal_torque(drive.power_kw, propeller.speed_rpm / 60)
            if (
                not (1 if drive.kind == "electric" else 0.5) - 0.01
                <= drive.max_torque_knm / nominal
                <= 4
            ):
                raise ValueError(
                    f"drive.max_torque_knm is {drive.max_torque_knm:g}, far from the nominal "
                    f"{nominal:.4g} kNm; give it at the propeller's speed"
                )
        if not self.hub:
            return self
        if self.hub.has_mechanism and propeller.pitch_control == "fixed":
            raise ValueError("[hub] has a pitch mechanism, but propeller.pitch_control is fixed")
        bolts, bearing = self.hub.bolts, self.hub.bearing
        for key, radius in (
            ("bolts.plane_radius_m", bolts.plane_radius_m if bolts else None),
            ("bearing.radius_m", bearing.radius_m if bearing else None),
            ("crank_radius_m", self.hub.crank_radius_m),
        ):
            if radius and radius > 0.6 * propeller.hub_diameter_m:
                raise ValueError(f"hub.{key} ({radius:g}) lies outside the hub")
        return self

    @model_validator(mode="after")
    def _across_tables(self) -> Self:
        if not self.blade and self.propeller.expanded_area_ratio is None:
            raise ValueError(
                "give a [blade] table, or propeller.expanded_area_ratio for the loads alone"
            )
        if self.blade and self.blade.series:
            for key, instead in (
                ("area_ratio", "expanded_area_ratio"),
                ("pitch_ratio", "pitch_07_m"),
            ):
                if not (getattr(self.blade, key) or getattr(self.propeller, instead)):
                    raise ValueError(f"blade.{key} is needed for a series")
        if self.fatigue.computed_mean_stress and not (self.drive.power_kw and self.drive.thrust_kn):
            raise ValueError(
                "fatigue.computed_mean_stress needs drive.power_kw and drive.thrust_kn"
            )
        if self.material:
            tensile, grade = self.material.tensile_mpa, self.material.grade
            if self.fatigue.method == "dnv" and grade not in dnv_blade.STRENGTHS:
                self.fatigue.require("strength_e7_mpa", when=f"in [fatigue] for {grade}")
            if 1.4 * (self.fatigue.mean_stress_mpa or 0) >= tensile:
                raise ValueError("fatigue.mean_stress_mpa leaves no fatigue strength by Eq. 52")
            if (self.fatigue.strength_mpa or 0) >= tensile:
                raise ValueError("fatigue.strength_mpa is above material.tensile_mpa")
        return self

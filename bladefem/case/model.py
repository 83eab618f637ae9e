"""A case, ready to be checked."""

import hashlib
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from bladefem.arrays import Floats
from bladefem.case.given import saving
from bladefem.case.given.origin import Origin
from bladefem.case.schema import Inputs
from bladefem.case.tables.blade import BladeTable
from bladefem.case.tables.material import Material
from bladefem.case.tables.propeller import Propeller
from bladefem.case.tables.rules import Rules
from bladefem.errors import InputError
from bladefem.geometry.blade import Blade
from bladefem.geometry.pressure import Pressure
from bladefem.geometry.solid import Solid
from bladefem.geometry.writing import offsets_columns, section_columns
from bladefem.shaftline.plant import Plant


@dataclass(frozen=True, eq=False)
class Case:
    """Made by `load_case` or `make_case`, and never changed.

    Public are `name`, `path`, `warnings`, `particulars`, `sections`, `offsets`, `varied`, `save`.
    Every part is optional. The accessors refuse, with a message, a part that the case lacks.
    """

    path: Path
    inputs: Inputs  # with the defaults filled in
    assumed: tuple[str, ...]  # the keys that the file left to a default
    warnings: tuple[str, ...]
    solid: Solid | None
    plant: Plant | None
    own_pressures: tuple[tuple[Pressure, ...], ...] = ()  # for each of the own loads
    origin: Origin = field(default_factory=Origin, kw_only=True)

    def __repr__(self) -> str:
        return f"<Case {self.name!r}>"

    def varied(self, overrides: Mapping[str, Any]) -> "Case":
        """A new case with these keys replaced, as {"rules.ice_class": "PC5"}. None removes one."""
        from bladefem.case.loading import case_of  # which imports this module

        return case_of(self.origin.varied(overrides))

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Write case.toml and its tables, whole or not at all, and give the path of the former."""
        return saving.save(self.origin, Path(folder))

    @property
    def particulars(self) -> dict[str, Any]:
        """Of the blade as it is analysed."""
        blade = self._blade
        return {
            "diameter_m": float(blade.diameter),
            "hub_diameter_m": round(float(blade.hub_r_R * blade.diameter), 12),
            "blades": blade.count,
            "hand": "left" if blade.left_handed else "right",
            "expanded_area_ratio": blade.expanded_area_ratio(),
            "pitch_07_m": float(blade.pitch(0.7)),
            "chord_07_m": float(blade.chord(0.7)),
            "thickness_07_m": float(blade.max_thickness(0.7)),
            "root_section_r_R": self.blade_table.root_section_r_R,
        }

    @property
    def sections(self) -> dict[str, Floats]:
        """New arrays of r/R, chord_m, pitch_m, skew_deg and rake_m, with the scales applied."""
        return section_columns(self._blade)

    @property
    def offsets(self) -> dict[str, Floats]:
        """New arrays of r/R, x/c, thickness_m and camber_m, with the scales applied."""
        return offsets_columns(self._blade)

    @property
    def _blade(self) -> Blade:
        if not self.solid:
            raise self._without_blade()
        return self.solid.blade

    @property
    def name(self) -> str:
        return self.inputs.name

    @property
    def files(self) -> list[Path]:
        """Those that it was read from."""
        return list(self.origin.files)

    @property
    def rules(self) -> Rules:
        if not self.inputs.rules:
            raise self._without_blade()
        return self.inputs.rules

    @property
    def propeller(self) -> Propeller:
        if not (self.inputs.propeller and self.inputs.has_ice_loads):
            raise self._without_blade()
        return self.inputs.propeller

    @property
    def blade_table(self) -> BladeTable:
        if not self.inputs.blade:
            raise self._without_blade()
        return self.inputs.blade

    def blade_parts(self) -> tuple[Solid, Material, float]:
        """The solid, its material and the root section's r/R."""
        root = self.blade_table.root_section_r_R
        if not (self.solid and root):
            raise self._without_blade()
        if not self.inputs.material:
            raise InputError(f"{self.path}: no [material] table; the blade needs one")
        return self.solid, self.inputs.material, root

    @property
    def cast_share(self) -> float:
        """Of the drawn thickness, the least that the casting may have."""
        return 1 - (self.blade_table.undersize_pct or 0) / 100

    @cached_property
    def as_cast(self) -> Solid:
        """The solid whose stresses are judged. Its fillet and its root section stay as drawn."""
        solid, share = self.blade_parts()[0], self.cast_share
        return solid if share == 1 else replace(solid, blade=solid.blade.scaled(share))

    def document(self, stated_only: bool = False) -> dict[str, Any]:
        return self.inputs.model_dump(
            exclude=self.inputs.unused_tables, exclude_none=True, exclude_unset=stated_only
        )

    def fingerprint(self) -> str:
        """SHA-256 of the inputs and the blade's numbers, however their files were saved."""
        digest = hashlib.sha256(json.dumps(self.document(), sort_keys=True).encode())
        if self.solid:
            digest.update(self.solid.blade.numbers())
            drawn = (
                self.solid.fillet
                if self.solid.fillet and self.solid.fillet.origin == "drawn"
                else None
            )
            if drawn or self.solid.unmeasured:
                digest.update(repr((drawn, self.solid.unmeasured)).encode())
            if self.solid.drawing and self.inputs.mesh.model != "block":
                digest.update(self.solid.drawing.digest())
        for pressures in self.own_pressures:
            digest.update(b"".join(pressure.numbers() for pressure in pressures))
        return digest.hexdigest()

    def _without_blade(self) -> InputError:
        command = "`bladefem loads`" if self.inputs.has_ice_loads else "only `check`"
        return InputError(f"{self.path}: no [blade] table; {command} works without one")

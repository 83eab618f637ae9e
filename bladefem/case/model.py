"""A case, ready to be checked."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bladefem.case.document import input_files
from bladefem.case.schema import Inputs
from bladefem.case.tables.blade import BladeTable
from bladefem.case.tables.material import Material
from bladefem.case.tables.propeller import Propeller
from bladefem.case.tables.rules import Rules
from bladefem.errors import InputError
from bladefem.geometry.pressure import Pressure
from bladefem.geometry.solid import Solid
from bladefem.shaftline.plant import Plant


@dataclass(frozen=True, eq=False)
class Case:
    """Made by `load_case`. Only `name`, `path` and `warnings` are public.

    Every part is optional. The accessors refuse, with a message, a part that the case lacks.
    """

    path: Path
    inputs: Inputs  # with the defaults filled in
    assumed: tuple[str, ...]  # the keys that the file left to a default
    warnings: tuple[str, ...]
    solid: Solid | None
    plant: Plant | None
    own_pressures: tuple[tuple[Pressure, ...], ...] = ()  # for each of the own loads

    @property
    def name(self) -> str:
        return self.inputs.name

    @property
    def files(self) -> list[Path]:
        """Those that it was read from."""
        return input_files(self.path, self.inputs.model_dump(include={"blade", "shaftline"}))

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

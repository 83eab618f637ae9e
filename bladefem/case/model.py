"""A case, ready to be checked."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from bladefem.case.schema import Inputs, Material
from bladefem.errors import InputError
from bladefem.geometry.solid import Solid
from bladefem.shaftline.plant import Plant


@dataclass(frozen=True, eq=False)
class Case:
    """Made by `load_case`. Only `name`, `path` and `warnings` are public."""

    path: Path
    inputs: Inputs  # with the defaults filled in
    assumed: tuple[str, ...]  # the keys that the file left to a default
    solid: Solid | None
    plant: Plant | None
    warnings: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.inputs.name

    def blade_parts(self) -> tuple[Solid, Material, float]:
        """The solid, its material and the root section's r/R."""
        table, material = self.inputs.blade, self.inputs.material
        if not (self.solid and table and table.root_section_r_R):
            raise InputError(f"{self.path}: no [blade] table; `bladefem loads` works without one")
        if not material:
            raise InputError(f"{self.path}: no [material] table; the blade needs one")
        return self.solid, material, table.root_section_r_R

    def fingerprint(self) -> str:
        """SHA-256 of the inputs and the blade's numbers, however their files were saved."""
        digest = hashlib.sha256(self.inputs.model_dump_json(exclude_none=True).encode())
        if self.solid:
            digest.update(self.solid.blade.numbers())
        return digest.hexdigest()

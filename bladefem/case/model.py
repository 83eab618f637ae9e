"""A case, ready to be checked."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bladefem.case.propeller_tables import Material
from bladefem.case.schema import Heading, Inputs
from bladefem.case.table import Table
from bladefem.errors import InputError
from bladefem.geometry.solid import Solid
from bladefem.shaftline.plant import Plant


@dataclass(frozen=True, eq=False)
class Case:
    """Made by `load_case`. Only `name`, `path` and `warnings` are public."""

    path: Path
    inputs: Heading  # with the defaults filled in
    assumed: tuple[str, ...]  # the keys that the file left to a default
    warnings: tuple[str, ...]
    attached: Table | None = field(default=None, kw_only=True)  # tables that another package reads

    @property
    def name(self) -> str:
        return self.inputs.name

    @property
    def has_blade(self) -> bool:
        return isinstance(self, PropellerCase) and self.solid is not None

    def of_propeller(self) -> "PropellerCase":
        if not isinstance(self, PropellerCase):
            raise InputError(f"{self.path}: no [blade] table; only `check` works without one")
        return self

    def document(self, stated_only: bool = False) -> dict[str, Any]:
        tables = [self.inputs, *filter(None, [self.attached])]
        dumps = (table.model_dump(exclude_none=True, exclude_unset=stated_only) for table in tables)
        return {key: value for dump in dumps for key, value in dump.items()}

    def fingerprint(self) -> str:
        """SHA-256 of the inputs and the blade's numbers, however their files were saved."""
        digest = hashlib.sha256(json.dumps(self.document(), sort_keys=True).encode())
        if isinstance(self, PropellerCase) and self.solid:
            digest.update(self.solid.blade.numbers())
        return digest.hexdigest()


@dataclass(frozen=True, eq=False)
class PropellerCase(Case):
    inputs: Inputs
    solid: Solid | None
    plant: Plant | None

    def blade_parts(self) -> tuple[Solid, Material, float]:
        """The solid, its material and the root section's r/R."""
        table, material = self.inputs.blade, self.inputs.material
        if not (self.solid and table and table.root_section_r_R):
            raise InputError(f"{self.path}: no [blade] table; `bladefem loads` works without one")
        if not material:
            raise InputError(f"{self.path}: no [material] table; the blade needs one")
        return self.solid, material, table.root_section_r_R

"""The solid that a case's [blade] table describes, and its root section."""

from pathlib import Path

from bladefem.case.schema import BladeTable, Propeller
from bladefem.errors import InputError
from bladefem.geometry.blade import Blade
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.plausibility import vet
from bladefem.geometry.readers.tables import read_blade_tables
from bladefem.geometry.solid import Solid

OUTERMOST_ROOT_R_R = 0.7


def beside(case_path: Path, name: str) -> Path:
    return case_path.parent / name.replace("\\", "/")


def read_solid(path: Path, table: BladeTable, propeller: Propeller, warnings: list[str]) -> Solid:
    assert table.sections
    source, diameter = beside(path, table.sections), propeller.diameter_m
    offsets_path = beside(path, table.offsets) if table.offsets else None
    outline, offsets = read_blade_tables(source, offsets_path, table.profile, diameter, warnings)
    hub_r_R = propeller.hub_diameter_m / diameter
    blade = Blade(diameter, hub_r_R, propeller.blades, propeller.hand == "left", outline, offsets)
    blade = blade.scaled(table.thickness_scale, table.chord_scale, table.skew_scale)
    vet(blade, " with ".join(str(file) for file in (source, offsets_path) if file), warnings)
    return Solid(blade, _fillet(path, table, float(blade.max_thickness(hub_r_R))))


def _fillet(path: Path, table: BladeTable, thickness: float) -> Fillet | None:
    for key, least, most in (("fillet_radius_m", 0.05, 3), ("fillet_height_m", 0.4, 2.5)):
        if (size := getattr(table, key)) and not least <= size / thickness <= most:
            raise InputError(
                f"{path}: blade.{key}: {size:g} must be {least:g} to {most:g} times the root's "
                f"thickness of {thickness:.3g} m"
            )
    if table.fillet == "compound":
        return Fillet.compound(thickness, table.fillet_height_m)
    return Fillet.single(table.fillet_radius_m) if table.fillet_radius_m else None


def root_section(path: Path, stated: float | None, solid: Solid, warnings: list[str]) -> float:
    hub = solid.blade.hub_r_R
    thickness = float(solid.blade.max_thickness(hub)) / solid.blade.radius
    if solid.fillet:
        root = hub + solid.fillet.height / solid.blade.radius
        if stated:
            warnings.append(f"blade.root_section_r_R is not used: the fillet ends at {root:.3f}")
    elif stated is None:
        root = hub + thickness / 2
    elif (root := stated) < hub - 1e-9:
        raise InputError(f"{path}: blade.root_section_r_R: {root:g} is inside the hub ({hub:.3g})")
    elif root > hub + 1.5 * thickness:
        warnings.append(
            f"blade.root_section_r_R = {root:g} is over 1.5 root thicknesses from the hub; "
            "higher stresses inside it are not judged"
        )
    elif root < hub + 0.15 * thickness:
        warnings.append(
            f"blade.root_section_r_R = {root:g} is so near the clamp that its stress may never "
            "settle; move it out or model the fillet"
        )
    if root > OUTERMOST_ROOT_R_R:
        raise InputError(
            f"{path}: blade: the root section would lie at r/R = {root:.2f}, too far out"
        )
    return root

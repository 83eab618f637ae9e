"""The solid that a case's [blade] table describes, and its root section."""

from dataclasses import dataclass
from pathlib import Path

from bladefem.case.tables.blade import BladeTable, direction
from bladefem.errors import InputError
from bladefem.geometry.blade import Blade
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.plausibility import vet
from bladefem.geometry.readers.any_file import read_geometry
from bladefem.geometry.readers.source import Hints, Source
from bladefem.geometry.series import SeriesDesign, series_blade
from bladefem.geometry.solid import Solid

OUTERMOST_ROOT_R_R = 0.7


def beside(case_path: Path, name: str) -> Path:
    return case_path.parent / name.replace("\\", "/")


@dataclass(frozen=True)
class Particulars:
    """What the user states of the propeller. It wins over what a geometry file says."""

    diameter: float | None
    hub_diameter: float | None
    blades: int | None
    hand: str | None


def read_solid(path: Path, table: BladeTable, stated: Particulars, warnings: list[str]) -> Solid:
    files = [beside(path, name) for name in (table.sections or table.file, table.offsets) if name]
    if files:
        source = read_geometry(files[0], _hints(table, stated), warnings, *files[1:])
    else:
        source = _series(path, table, stated)
    blade = _sized(source, stated, files[0].name if files else "", warnings)
    # A series scales its own thickness, so that the edges stay as they were stated.
    blade = blade.scaled(
        1 if table.series else table.thickness_scale, table.chord_scale, table.skew_scale
    )
    vet(blade, " with ".join(map(str, files or [path])), warnings)
    if not stated.blades and not source.count:
        warnings.append("the file does not give the number of blades; 4 are assumed")
    return solid_of(path, table, blade)


def solid_of(path: Path, table: BladeTable, blade: Blade) -> Solid:
    return Solid(blade, _fillet(path, table, float(blade.max_thickness(blade.hub_r_R))))


def _hints(table: BladeTable, stated: Particulars) -> Hints:
    origin = table.cad_origin
    return Hints(
        diameter=stated.diameter,
        hub_r_R=stated.hub_diameter / stated.diameter
        if stated.diameter and stated.hub_diameter
        else None,
        profile=table.profile,
        unit=table.cad_unit,
        axis=direction(table.cad_axis) if table.cad_axis else None,
        axis_points_forward=bool(table.cad_axis) and str(table.cad_axis).strip()[0] in "+-[",
        origin=(origin[0], origin[1], origin[2]) if origin else None,
        spindle=direction(table.cad_spindle) if table.cad_spindle else None,
    )


def _series(path: Path, table: BladeTable, stated: Particulars) -> Source:
    if not (table.series and table.area_ratio and table.pitch_ratio):
        raise InputError(f"{path}: blade: a series needs area_ratio and pitch_ratio")
    if not (stated.diameter and stated.blades):
        raise InputError(f"{path}: a series needs propeller.diameter_m and propeller.blades")
    leading, trailing = (
        None if mm is None else mm / 1000 for mm in (table.leading_edge_mm, table.trailing_edge_mm)
    )
    design = SeriesDesign(
        table.series,
        stated.diameter,
        stated.blades,
        table.area_ratio,
        table.pitch_ratio,
        table.thickness_scale,
        (leading, trailing),
    )
    try:
        return Source("series", stated.diameter, *series_blade(design))
    except InputError as error:
        raise InputError(f"{path}: propeller.blades: {error}") from None


def _sized(source: Source, stated: Particulars, name: str, warnings: list[str]) -> Blade:
    diameter = stated.diameter or source.diameter
    own_hub = source.hub_r_R or float(max(source.outline.r_R[0], source.offsets.r_R[0]))
    hub = stated.hub_diameter / diameter if stated.hub_diameter else own_hub
    left_handed = stated.hand == "left" if stated.hand else bool(source.left_handed)
    count = stated.blades or source.count or 4
    if not 0.02 <= hub < 0.8:
        raise InputError(f"{name}: the hub would lie at r/R = {hub:.3g}; check the hub's diameter")
    if abs(diameter / source.diameter - 1) > 0.002:
        warnings.append(
            f"{name} has a diameter of {source.diameter:.4g} m; it is scaled to {diameter:g} m"
        )
    if source.count and source.count != count:
        warnings.append(f"{name} has {source.count} blades, but the case's {count} are used")
    if source.left_handed is not None and source.left_handed != left_handed:
        warnings.append(f"{name} is of the other hand; it is mirrored, which changes no stress")
    if source.hub_r_R and hub > source.hub_r_R + 0.02:
        warnings.append(
            f"{name} starts at r/R = {own_hub:.3f}, but the case's hub at {hub:.3f} is used"
        )
    blade = Blade(source.diameter, hub, count, left_handed, source.outline, source.offsets)
    return blade.resized(diameter)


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
    # A fillet in the geometry itself must not push the root section outwards.
    at_hub, outside = solid.blade.max_thickness([hub, hub + 0.08])
    thickness = float(min(at_hub, 1.3 * outside)) / solid.blade.radius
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

"""Builds the blade shape that a case's [blade] table describes."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from bladefem.case.document import beside
from bladefem.case.root_source import chosen_fillet, fillet_in_sections, narrowing_of, stated_fillet
from bladefem.case.tables.blade import BladeTable, direction
from bladefem.errors import InputError
from bladefem.files.snapshots import Snapshot, path_of
from bladefem.geometry.blade import Blade
from bladefem.geometry.drawing import Drawing
from bladefem.geometry.fairing import faired, squared
from bladefem.geometry.plausibility import vet
from bladefem.geometry.readers.any_file import read_geometry
from bladefem.geometry.readers.source import Hints, Source
from bladefem.geometry.series import SeriesDesign, series_blade
from bladefem.geometry.shape import BladeShape

# The limits in this module are judgements.
HUB_RANGE_R_R = (0.02, 0.8)


@dataclass(frozen=True)
class Particulars:
    """The propeller's main data as the user gives them. They override those of a geometry file."""

    diameter: float | None
    hub_diameter: float | None
    blades: int | None
    hand: str | None


def read_shape(
    path: Path,
    table: BladeTable,
    stated: Particulars,
    warnings: list[str],
    held: Mapping[str, Snapshot] | None = None,
) -> BladeShape:
    given = [
        (held or {}).get(f"blade.{key}") or beside(path, name)
        for key in ("sections", "file", "offsets")
        if (name := getattr(table, key))
    ]
    files = [path_of(each) for each in given]
    if given:
        source = read_geometry(given[0], _hints(table, stated), warnings, *given[1:])
    else:
        source = _series(path, table, stated)
    file_name = files[0].name if files else ""
    blade = _sized(source, stated, file_name, warnings)
    if source.kind in ("STL", "STEP", "IGES", "OBJ", "PLY"):
        blade = squared(blade, file_name, warnings)
    elif files:
        blade = faired(blade, " with ".join(file.name for file in files), warnings)
    # A series scales its own thickness, so that the edges stay as they were stated.
    thickness_scale = 1 if table.series else table.thickness_scale
    blade = blade.scaled(thickness_scale, table.chord_scale, table.skew_scale)
    vet(blade, " with ".join(map(str, files or [path])), warnings)
    if 0 < (table.undersize_pct or 0) < 0.1:
        warnings.append(f"blade.undersize_pct is in percent, so it is {table.undersize_pct:g} %")
    if not stated.blades and not source.count:
        warnings.append("the file does not give the number of blades; 4 are assumed")
    return _with_root(path, table, source, blade, file_name, warnings)


def _with_root(
    path: Path, table: BladeTable, source: Source, blade: Blade, name: str, warnings: list[str]
) -> BladeShape:
    """Adds the given or the drawn fillet to the blade, and the CAD solid if there is one."""
    drawn = source.fillet.resized(blade.diameter / source.diameter) if source.fillet else None
    fillet = chosen_fillet(stated_fillet(path, table, blade), drawn, warnings)
    if not drawn and (flare := fillet_in_sections(blade)):
        return BladeShape(blade, unmeasured=flare)
    if source.has_hub and not (fillet or source.unmeasured):
        warnings.append(
            f"{name} shows no fillet where the blade meets its hub; blade.root holds only "
            "if it is cast with the radius named there, so state the true one as blade.fillet"
        )
    if drawn and (narrowing := narrowing_of(drawn)):
        warnings.append(narrowing)
    if source.unmeasured and fillet:
        warnings.append(
            f"the drawn fillet could not be measured ({source.unmeasured}); "
            "blade.fillet is judged in its place, so see that it is no more generous"
        )
    drawing = _cad_solid(table, source, blade, warnings)
    unmeasured = None if fillet else source.unmeasured
    return BladeShape(blade, fillet, unmeasured=unmeasured, drawing=drawing)


def _cad_solid(
    table: BladeTable, source: Source, blade: Blade, warnings: list[str]
) -> Drawing | None:
    if not source.drawing:
        return None
    if (table.thickness_scale, table.chord_scale, table.skew_scale) != (1, 1, 1):
        warnings.append("the blade is scaled, so its sections are analysed, not the drawn solid")
        return None
    return source.drawing.transformed(blade.diameter / source.diameter, blade.left_handed)


def _hints(table: BladeTable, stated: Particulars) -> Hints:
    origin, diameter, hub = table.cad_origin, stated.diameter, stated.hub_diameter
    return Hints(
        diameter=diameter,
        hub_r_R=hub / diameter if diameter and hub else None,
        blades=stated.blades,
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
    if source.fillet or source.unmeasured or (source.has_hub and (source.drawing or hub > own_hub)):
        # What is drawn stands on the file's hub, so the case's must neither cut nor stretch it.
        if abs(hub - own_hub) > 0.005:
            warnings.append(
                f"{name} has its hub at r/R = {own_hub:.3f}, and the case at {hub:.3f}; the "
                "stresses are those on the file's hub, and the rule's loads those of the case"
            )
        hub = own_hub
    left_handed = stated.hand == "left" if stated.hand else bool(source.left_handed)
    count = stated.blades or source.count or 4
    if not HUB_RANGE_R_R[0] <= hub < HUB_RANGE_R_R[1]:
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

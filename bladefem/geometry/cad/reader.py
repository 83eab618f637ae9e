"""Reads a blade from a CAD file, and measures how well the result fits the file."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import AnalysisError, InputError
from bladefem.files.text import CAD_LIMIT, read_bytes
from bladefem.geometry.blade import Blade
from bladefem.geometry.cad.fillet_fit import Drawn
from bladefem.geometry.cad.placement import find_frame, listed, named
from bladefem.geometry.cad.recovery import recover
from bladefem.geometry.cad.section_cuts import Cutter
from bladefem.geometry.cad.surfaces import FACETED, read_triangles
from bladefem.geometry.cad.writer import surface_of
from bladefem.geometry.drawing import Drawing
from bladefem.geometry.readers.headers import LENGTHS
from bladefem.geometry.readers.source import Hints, Source
from bladefem.geometry.shape import BladeShape
from bladefem.results.notice import Notices

# The limits in this module are judgements.
WORST_FIT, WORST_MEAN_FIT = 0.01, 0.001  # of the diameter
WORST_ROOT_FIT, WORST_MEAN_ROOT_FIT = 0.025, 0.008  # of the root's thickness
_SOLID = re.compile(rb"MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS")
MOST_BODIES = 12  # that are tried one by one


def read_cad(path: Path, kind: str, hints: Hints, notices: Notices) -> Source:
    triangles, bodies = read_triangles(path, kind)
    try:
        return _source(path, kind, triangles, hints, notices)
    except InputError:
        # A duct or a housing hides the propeller, which may be a solid of its own.
        numbers, counts = np.unique(bodies[bodies > 0], return_counts=True)
        for number in numbers[np.argsort(-counts)][: MOST_BODIES * (len(numbers) > 1)]:
            with suppress(InputError):
                source = _source(path, kind, triangles[bodies == number], hints, notices)
                notices.add(
                    "cad_solid_chosen",
                    f"{path.name} holds {len(numbers)} solids, and number {number} was read as "
                    "the blade.",
                )
                return source
        raise


def _source(path: Path, kind: str, triangles: Floats, hints: Hints, notices: Notices) -> Source:
    try:
        frame = find_frame(triangles, hints, _scales(kind, hints))
        cutter = Cutter(frame.apply(triangles))
        scale, unit = _unit(kind, 2 * cutter.radius, hints)
        cutter = Cutter(scale * cutter.triangles)
        found = recover(cutter, frame, hints)
        blade, drawn = found.blade, found.drawn
        worst, mean = _misfit(BladeShape(blade), found.points)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    D = blade.diameter
    fit = (
        f"within {1000 * worst:.3g} mm of the file ({100 * worst / D:.3f} % of D; "
        f"root mean square {100 * mean / D:.3f} %)"
    )
    if not (worst <= WORST_FIT * D and mean <= WORST_MEAN_FIT * D):
        raise InputError(
            f"{path}: a poor fit: the recovered blade lies only {fit}, and {100 * WORST_FIT:g} % "
            f"and {100 * WORST_MEAN_FIT:g} % are the most allowed. Export it more finely, "
            "without holes or other parts"
        )
    notices.add(
        "cad_read",
        f"{path.name} was read as {kind} in {unit}. The shaft runs through {listed(frame.origin)}, "
        f"forward is {named(frame.axes[0])}, and the spindle axis is {found.spindle}. "
        f"The recovered blade lies {fit}.",
    )
    count = frame.count if frame.count > 1 else None
    source = Source(kind, D, blade.outline, blade.offsets, blade.hub_r_R, count, frame.left_handed)
    source = replace(source, has_hub=found.on_hub)
    if kind == "STEP" and _SOLID.search(step := read_bytes(path, CAD_LIMIT)):
        matrix = scale * frame.axes.T @ found.rotation
        offset = -frame.origin @ matrix - [found.shift, 0, 0]
        drawing = Drawing(step, matrix, offset, found.on_hub, bool(drawn), frame.count)
        source = replace(source, drawing=drawing)
    if not drawn:
        return source
    if obstacle := drawn.obstacle or _fillet_misfit(blade, drawn):
        return replace(source, unmeasured=obstacle)
    return replace(source, fillet=drawn.fillet)


def _fillet_misfit(blade: Blade, drawn: Drawn) -> str | None:
    """Reports a rebuilt root that misses the file, as the blade under a fillet is extrapolated."""
    try:
        worst, mean = _misfit(BladeShape(blade, drawn.fillet), drawn.points)
    except AnalysisError as error:
        return str(error)
    thickness = float(blade.max_thickness(blade.hub_r_R))
    if worst <= WORST_ROOT_FIT * thickness and mean <= WORST_MEAN_ROOT_FIT * thickness:
        return None
    return f"the root that was rebuilt from it lies up to {1000 * worst:.2g} mm off the file"


def _unit(kind: str, size: float, hints: Hints) -> tuple[float, str]:
    if hints.unit:
        return LENGTHS[hints.unit], hints.unit
    if kind not in FACETED:
        return 0.001, "its own unit"
    diameter = hints.diameter or np.inf
    matching = [u for u, m in LENGTHS.items() if abs(size * m / diameter - 1) < 0.02]
    unit = matching[0] if matching else "mm" if size > 20 else "m"
    return LENGTHS[unit], unit if matching else f"{unit} (a guess)"


def _scales(kind: str, hints: Hints) -> list[float]:
    """Returns the possible lengths of the file's unit, in m."""
    if hints.unit:
        return [LENGTHS[hints.unit]]
    return list(LENGTHS.values()) if kind in FACETED else [0.001]


def _misfit(shape: BladeShape, points: Floats) -> tuple[float, float]:
    """Returns the greatest and the root-mean-square distance from the points to the blade."""
    from bladefem.geometry.cad.distances import distances_to  # VTK

    points = points[:: len(points) // 20_000 + 1]
    distances = distances_to(*surface_of(shape), points)
    return float(distances.max()), float(np.sqrt((distances**2).mean()))

"""Find the shaft axis and which way is forward, and turn the surface into the usual frame."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.errors import InputError
from bladefem.geometry.blade import STATIONS
from bladefem.geometry.cad.cutting import Cutter, Section, measure
from bladefem.geometry.cad.surfaces import area_vectors
from bladefem.geometry.readers.source import Hints

_TRIAL_RADII = (0.6, 0.725, 0.85)
# Of the pitch, as a logarithm. Cut about the wrong axis, it grows as r², which gives 0.7.
_MOST_PITCH_CHANGE = 0.45


@dataclass(frozen=True, eq=False)
class Frame:
    origin: Floats
    axes: Floats  # rows: the file's directions of x, y and z; mirrored if the blade is left-handed
    count: int  # of the blades that a cylinder meets

    @property
    def left_handed(self) -> bool:
        return bool(np.linalg.det(self.axes) < 0)

    def apply(self, triangles: Floats) -> Floats:
        return (triangles - self.origin) @ self.axes.T


def find_frame(triangles: Floats, hints: Hints) -> Frame:
    trials = [t for o, a in _candidates(triangles, hints) if (t := _try(triangles, o, a))]
    if not trials:
        raise InputError(
            "no axis was found about which cylinders cut it into like, slender sections; "
            "state blade.cad_axis and blade.cad_origin, and leave out ducts and other parts"
        )
    # More blades, then a cylindrical root, are strong signs; among equals the plainest axis wins.
    best = max((t[0].count, t[2]) for t in trials)
    frame, sections, _ = next(t for t in trials if (t[0].count, t[2]) == best)
    if not hints.axis_points_forward and _forward(sections) < 0:
        return Frame(frame.origin, frame.axes * [[-1], [-1], [1]], frame.count)
    return frame


def root_is_cylindrical(cutter: Cutter) -> bool:
    """Whether a good share of the surface lies on the innermost cylinder."""
    areas = np.linalg.norm(area_vectors(cutter.triangles), axis=1)
    inner = cutter.radii.max(axis=1) < cutter.radii.min() + 0.004 * cutter.radius
    return bool(areas[inner].sum() > 0.012 * areas.sum())


def _candidates(triangles: Floats, hints: Hints) -> Iterator[tuple[Floats, Floats]]:
    vectors, middles = area_vectors(triangles), triangles.mean(axis=1)
    areas = np.linalg.norm(vectors, axis=1)
    centroid = np.average(middles, axis=0, weights=areas)
    points = np.concatenate([triangles - centroid, 3 * (middles - centroid)[:, None]], axis=1)
    principal = np.linalg.eigh(np.einsum("t,tci,tcj->ij", areas, points, points))[1].T
    directions = (
        [np.array(hints.axis) / np.linalg.norm(hints.axis)] if hints.axis else list(np.eye(3))
    )
    if hints.origin:
        yield from ((np.array(hints.origin), axis) for axis in directions)
    else:
        yield from ((np.zeros(3), axis) for axis in directions)
        for axis in directions:
            yield _cylinder_centre(vectors / areas[:, None], areas, middles, axis), axis
            yield centroid - (centroid @ axis) * axis, axis
    if not hints.axis:
        yield from ((np.array(hints.origin or centroid), axis) for axis in principal)


def _cylinder_centre(normals: Floats, areas: Floats, middles: Floats, axis: Floats) -> Floats:
    """Where the normals of the hub, or of a blade's root and tip, meet."""
    upright = abs(normals @ axis) < 0.02
    across = np.cross(normals[upright], axis)
    miss, weights = (across * middles[upright]).sum(axis=1), areas[upright]
    centre = np.zeros(3)
    for _ in range(30 * int(upright.sum() > 3)):
        centre = np.linalg.lstsq(across * np.sqrt(weights)[:, None], miss * np.sqrt(weights), 1e-6)[
            0
        ]
        weights = areas[upright] / (abs(across @ centre - miss) + 1e-5 * np.ptp(middles))
    return centre


def _try(
    triangles: Floats, origin: Floats, axis: Floats
) -> tuple[Frame, list[Section], bool] | None:
    up = np.eye(3)[2 if abs(axis[2]) < 0.9 else 1]
    port = np.cross(up, axis) / np.linalg.norm(np.cross(up, axis))
    for hand in (1, -1):
        frame = Frame(origin, np.array([axis, hand * port, np.cross(axis, port)]), 0)
        cutter = Cutter(frame.apply(triangles))
        rings = [cutter.cuts(r_R) for r_R in _TRIAL_RADII]
        if not 0 < len(rings[0]) <= 12 or any(len(ring) != len(rings[0]) for ring in rings):
            return None
        if any(cut.is_ring for ring in rings for cut in ring):
            return None
        measured = [[section for cut in ring if (section := measure(cut))] for ring in rings]
        for ring in measured:
            chords = [s.chord for s in ring if s.thickness.max() < 0.5 * s.chord]
            # A face that is missing from one blade of many does not spoil the others.
            if len(chords) <= len(rings[0]) / 2 or max(chords) > 1.1 * min(chords):
                return None
        sections = [_first_whole(ring) for ring in measured]
        if all(0.02 < section.pitch_angle < 1.4 for section in sections):
            if abs(np.log(sections[-1].pitch / sections[0].pitch)) > _MOST_PITCH_CHANGE:
                return None
            return Frame(origin, frame.axes, len(rings[0])), sections, root_is_cylindrical(cutter)
    return None


def _first_whole(sections: list[Section]) -> Section:
    usual = np.median([section.thickness.max() for section in sections])
    return next(section for section in sections if section.thickness.max() >= 0.9 * usual)


def _forward(sections: list[Section]) -> int:
    """Sections bow towards the back, and are thickest ahead of their middle."""
    bow = np.mean([np.trapezoid(s.camber, STATIONS) / s.chord for s in sections])
    first = sections[0].thickness
    lead = 0.5 - np.trapezoid(first * STATIONS, STATIONS) / np.trapezoid(first, STATIONS)
    votes = {int(np.sign(v)) for v, least in ((bow, 0.002), (lead, 0.008)) if abs(v) > least}
    if len(votes) != 1:
        raise InputError(
            "the sections do not show which way is forward; state blade.cad_axis with its sign, "
            'as "+x" or "-x", pointing from the face towards the back'
        )
    return votes.pop()


def named(direction: Floats) -> str:
    axis = int(abs(direction).argmax())
    exact = abs(direction[axis]) > 0.99999 * np.linalg.norm(direction)
    return "+-"[int(direction[axis] < 0)] + "xyz"[axis] if exact else listed(direction)


def listed(vector: Floats) -> str:
    return "(" + ", ".join(f"{x + 0:.5g}" for x in vector.round(4)) + ")"

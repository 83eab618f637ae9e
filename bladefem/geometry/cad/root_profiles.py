"""Cuts across the chord through a blade's root, and follows each side down to the hub."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import STATIONS
from bladefem.geometry.cad.section_cuts import Section
from bladefem.geometry.walls import Points

STEP = 0.002  # of the root's thickness, between two radii
HIGHEST = 2.0  # root thicknesses above the section that it starts from
FLATTEST = np.radians(68)  # from the radial direction; flatter ground may be a conical hub


@dataclass(frozen=True, eq=False)
class Profile:
    """From the blade down to the hub. A point is its height, plus i times its way outwards."""

    x_c: float
    on_back: bool
    points: Points
    radii: Floats
    slopes: Floats  # from the radial direction, positive where it flares
    origin: Floats  # on the shaft's axis
    axes: Floats  # rows: up, and outwards

    def in_space(self, points: Points) -> Floats:
        return np.asarray(self.origin + np.stack([points.real, points.imag], axis=-1) @ self.axes)


def profiles_at(
    triangles: Floats, section: Section, x_c: float, thickness: float
) -> list[Profile | None]:
    """Of the face and of the back, in the plane through this place on a section near the root."""
    sin, cos, ahead = (
        np.sin(section.pitch_angle),
        np.cos(section.pitch_angle),
        (0.5 - x_c) * section.chord,
    )
    angle = section.angle - ahead * cos / section.r
    forward = np.array([1.0, 0, 0])
    up, around = np.array([[0, np.sin(angle), np.cos(angle)], [0, np.cos(angle), -np.sin(angle)]])
    origin, to_back = (section.x + ahead * sin) * forward, cos * forward + sin * around
    segments = _cut(triangles, origin, sin * forward - cos * around)
    segments = segments[(segments @ up > 0).all(axis=1)]
    half, camber = (np.interp(x_c, STATIONS, v) for v in (section.thickness / 2, section.camber))
    profiles = []
    for sign in (-1, 1):
        axes = np.array([up, sign * to_back])
        flat = (segments - origin) @ axes.T @ [1, 1j]
        radii = np.hypot(segments[..., 1], segments[..., 2])
        found = _followed(flat, radii, section.r, sign * camber + half, thickness)
        profiles.append(Profile(x_c, sign > 0, *found, origin, axes) if found else None)
    return profiles


def _cut(triangles: Floats, origin: Floats, normal: Floats) -> Floats:
    """Segments (segment, end, xyz)."""
    beyond = (triangles - origin) @ normal
    crossed = (beyond > 0).any(axis=1) & (beyond <= 0).any(axis=1)
    corners, beyond = triangles[crossed], beyond[crossed]
    following = np.roll(beyond, -1, axis=1)
    edges = (beyond > 0) != (following > 0)
    shares = beyond[edges] / (beyond[edges] - following[edges])
    steps = np.roll(corners, -1, axis=1)[edges] - corners[edges]
    return (corners[edges] + shares[:, None] * steps).reshape(-1, 2, 3)


def _followed(
    flat: Points, radii: Floats, start: float, outwards: float, thickness: float
) -> tuple[Points, Floats, Floats] | None:
    """Points, radii and slopes, up and down from the surface nearest to the start."""
    step = STEP * thickness
    low, high = radii.min(axis=1), radii.max(axis=1)
    rise = np.where(high > low, radii[:, 1] - radii[:, 0], np.nan)
    along = flat[:, 1] - flat[:, 0]
    # In the plane the radial direction tilts away from "up", which the radii take into account.
    slopes = np.sign(-along.imag * rise) * np.arccos(
        np.minimum(abs(rise / (abs(along) + 1e-30)), 1)
    )

    def crossings(radius: float) -> tuple[Points, Floats]:
        met = np.flatnonzero((low <= radius) & (radius < high))
        return flat[met, 0] + along[met] * (radius - radii[met, 0]) / rise[met], slopes[met]

    points, _ = crossings(start)
    if not len(points) or abs(points.imag - outwards).min() > 0.15 * thickness:
        return None
    seed = points[abs(points.imag - outwards).argmin()]

    def walk(levels: Floats) -> list[tuple[complex, float, float]]:
        trail: list[tuple[complex, float, float]] = []
        last, missed = seed, 0
        for radius in levels:
            points, leans = crossings(radius)
            near = np.flatnonzero(abs(points - last) <= (4 + missed) * step)
            if not len(near):
                if (missed := missed + 1) > 5:  # a crack between two loose surfaces is narrower
                    break
                continue
            # Where surfaces overlap, the outermost is the blade's.
            chosen = near[points[near].imag.argmax()]
            if abs(leans[chosen]) > FLATTEST:
                break
            last, missed = points[chosen], 0
            trail.append((last, radius, leans[chosen]))
        return trail

    upwards = walk(start + step * np.arange(1, HIGHEST / STEP))
    trail = upwards[::-1] + walk(np.arange(start, 0, -step))
    if len(trail) * STEP < 0.4:
        return None
    points, levels, leans = map(np.array, zip(*trail, strict=True))
    return points, levels, leans

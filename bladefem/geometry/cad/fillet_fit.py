"""Measures a drawn fillet, by fitting tangent arcs to its profiles."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.optimize import least_squares

from bladefem.arrays import Floats
from bladefem.geometry.cad.root_profiles import STEP, Profile, profiles_at
from bladefem.geometry.cad.section_cuts import Section
from bladefem.geometry.fillet import Arcs, Fillet
from bladefem.geometry.walls import Points

X_C = (0.06, 0.15, 0.25, 0.35, 0.45, 0.55, 0.7, 0.85, 0.94)
NEEDED, THICKEST = (0.2, 0.75), (0.3, 0.5)  # ranges of the chord; nearer the edges it may run out
LEAST_TURN = np.radians(14)  # near the hub; a blade's own taper turns less
LEAST_FLARE = 0.003  # root thicknesses
LEAST_SLOPE = np.radians(50)  # that a fillet must reach before it ends
SHARPEST_CREASE = np.radians(26)
STEEPEST_SHOULDER = np.radians(4.5)  # of a groove or a bead; facets alone make less
BETWEEN_X_C = (0.2, 0.3, 0.4, 0.5, 0.62)  # not fitted, but held against the result
# In root thicknesses: the tightest curve that is still the blade's own, and the radii that count.
BLADE_RADIUS, RADII = 7, (0.03, 10)
WORST_FIT = 0.012  # root mean square, of the lower radius


@dataclass(frozen=True, eq=False)
class Drawn:
    """Without a `fillet`, `obstacle` says why it could not be measured. Radii are in m."""

    hub: float
    end: float  # beyond which the blade is bare
    points: Floats  # on its steep part, at the thick of the section, where the peak lies
    fillet: Fillet | None = None
    obstacle: str | None = None


@dataclass(frozen=True)
class _Fit:
    arcs: Arcs  # its foot is a radius from the shaft
    end: float
    misfit: float
    wall_curvature: float


def measure_fillet(triangles: Floats, section: Section, thickness: float) -> Drawn | None:
    """None if the blade meets its hub, or just ends, without one. `section` is near the root."""
    profiles = [p for x_c in X_C for p in profiles_at(triangles, section, x_c, thickness) if p]
    needed = [p for p in profiles if NEEDED[0] <= p.x_c <= NEEDED[1]]
    if sum(map(_flares, needed)) <= len(needed) / 3:  # one side alone makes half
        return None
    central = [p for p in needed if THICKEST[0] <= p.x_c <= THICKEST[1]] or needed
    between = [
        p for x_c in BETWEEN_X_C for p in profiles_at(triangles, section, x_c, thickness) if p
    ]
    thick = [p for p in needed + between if 0.25 <= p.x_c <= 0.55] or needed
    drawn = Drawn(
        hub=float(np.median([p.radii[-1] for p in central])),
        end=max(map(_upright_from, central)) + 0.1 * thickness,
        points=np.vstack([p.in_space(p.points[p.slopes < np.radians(40)]) for p in thick]),
    )
    if len(needed) < 2 * sum(NEEDED[0] <= x_c <= NEEDED[1] for x_c in X_C):
        return replace(drawn, obstacle="the surface has a gap near the root")
    for profile in needed + between:
        if flaw := _flaw(profile):
            return replace(drawn, obstacle=f"{flaw} {_where(profile)}")
    fits = {p: _fitted(p, thickness, compound=False) for p in profiles if not _flaw(p)}
    bent = np.median([fits[p].wall_curvature for p in central]) > 1 / (BLADE_RADIUS * thickness)
    if bent or any(fits[p].misfit > WORST_FIT * fits[p].arcs.lower for p in needed):
        fits = {p: _fitted(p, thickness, compound=True) for p in fits}
    good = {p: fit for p, fit in fits.items() if fit.misfit <= WORST_FIT * fit.arcs.lower}
    for profile in needed:
        if profile not in good:
            off = f"{1000 * fits[profile].misfit:.2g} mm"
            return replace(drawn, obstacle=f"it lies {off} off any two arcs {_where(profile)}")
    crease = max(map(_crease, needed))
    hub, fillet = _joined(good, thickness)
    ends = [fit.end for p, fit in good.items() if p in needed or fit.arcs.upper == fit.arcs.lower]
    # Facets cut across the arc, and so make it look a little larger.
    return replace(
        drawn, hub=hub, end=max(ends), fillet=replace(fillet, doubt=0.02 + 0.1 * crease**2)
    )


def _joined(fits: dict[Profile, _Fit], thickness: float) -> tuple[float, Fillet]:
    """The hub's radius, and the fillet at the stations that were measured on both sides."""
    arcs = {(p.x_c, p.on_back): fit.arcs for p, fit in fits.items()}
    x_c = tuple(x for x in X_C if (x, False) in arcs and (x, True) in arcs)
    feet = np.array([arcs[x, side].foot for x in x_c for side in (False, True)])
    cylindrical = np.ptp(feet) < 0.03 * thickness
    hub = float(np.median(feet) if cylindrical else feet.min())
    face, back = (
        tuple(
            replace(arcs[x, side], foot=0 if cylindrical else arcs[x, side].foot - hub) for x in x_c
        )
        for side in (False, True)
    )
    return hub, Fillet(face, back, x_c, origin="drawn")


def _flares(profile: Profile) -> bool:
    """A stray facet at the hub may be steep too, but it adds next to nothing."""
    near_hub = profile.slopes[-round(0.6 / STEP) :]
    wall, foot = np.median(near_hub[:50]), near_hub[-round(0.05 / STEP) :]
    steep = foot[foot > wall + LEAST_TURN]
    return bool(STEP * np.tan(steep - wall).sum() > LEAST_FLARE)


def _upright_from(profile: Profile) -> float:
    """The radius beyond which it leans about as the blade does."""
    slopes = np.convolve(profile.slopes, np.ones(5) / 5, "valid")[-round(1.5 / STEP) :]
    flaring = np.flatnonzero(slopes > np.median(slopes[:50]) + np.radians(6))
    return float(profile.radii[-len(slopes) + flaring[0]] if len(flaring) else profile.radii[-1])


def _crease(profile: Profile) -> float:
    return float(abs(np.diff(profile.slopes[-round(1.2 / STEP) :])).max())


def _shoulder(profile: Profile) -> float:
    """A fillet flares more and more towards the hub. This is the most that it turns back."""
    steps = profile.points[10:] - profile.points[:-10]
    slopes = np.arctan2(steps.imag, -steps.real)
    stretches = sliding_window_view(slopes, round(0.2 / STEP))
    return float((stretches[:, 0] - stretches.min(axis=1)).max())


def _flaw(profile: Profile) -> str | None:
    if not _flares(profile):
        return "the blade meets the hub in a corner"
    if (crease := _crease(profile)) > SHARPEST_CREASE:
        return f"it has a crease or a facet's edge of {np.degrees(crease):.0f}°"
    if _shoulder(profile) > STEEPEST_SHOULDER:
        return "it has a groove or a bead"
    if profile.slopes[-10:].max() < LEAST_SLOPE:
        return "it ends before it has turned into the hub"
    return None


def _where(profile: Profile) -> str:
    return (
        f"on the {'back' if profile.on_back else 'face'}, at {100 * profile.x_c:.0f} % of the chord"
    )


def _fitted(profile: Profile, thickness: float, compound: bool) -> _Fit:
    """In units of the thickness, with the origin at the profile's lower end."""
    foot = profile.points[-1]
    points, slopes = (profile.points - foot) / thickness, profile.slopes
    # A first radius, from the height over which the slope rises from 30°.
    steep = points.real[np.flatnonzero(slopes < np.radians(30)).max(initial=0)]
    radius = float(np.clip(steep / max(np.sin(slopes[-10:].max()) - 0.5, 0.2), 1.5 * RADII[0], 3))
    highest = min(2.2 if compound else 1.2 * radius + 0.5, points.real.max())
    points = points[points.real <= highest]
    # Every length of the surface counts alike, and the tight part most.
    weights = np.sqrt(abs(np.gradient(points)) / (1 + points.real / radius))
    weights /= np.linalg.norm(weights)
    bend = 1 / (1.5 * BLADE_RADIUS) if compound else 0.5

    def fit(end: float, upper: float, turn: float) -> tuple[float, Floats]:
        start = [float(np.interp(end, points.real[::-1], points.imag[::-1])), 0.05, 0, end, radius]
        least, most = [-np.inf, -1, -bend, 0, RADII[0]], [np.inf, 1, bend, highest, RADII[1]]
        if compound:
            start, least, most = [*start, upper, turn], [*least, 1, 0.03], [*most, 40, 1.0]
        found = least_squares(
            lambda x: weights * _distances(points, x)[0], start, bounds=(least, most)
        )
        return float(np.linalg.norm(found.fun)), found.x

    guesses = (
        [(1.0, 9, 0.25), (0.5, 3, 0.4), (1.5, 4, 0.4)] if compound else [(0.85 * radius, 1, 0)]
    )
    misfit, x = min(
        (fit(min(end, 0.9 * highest), *rest) for end, *rest in guesses), key=lambda f: f[0]
    )
    _, touch, centre = _distances(points, x)
    lower = thickness * float(x[4])
    arcs = Arcs(lower * float(x[5]), lower, float(x[6])) if compound else Arcs.single(lower)
    circle = centre + x[4] * np.exp(2j * np.pi * np.linspace(0, 1, 721))
    radii = np.hypot(*profile.in_space(foot + thickness * np.append(touch, circle))[:, 1:].T)
    arcs = replace(arcs, foot=float(radii[1:].min()))
    return _Fit(arcs, float(radii[0]), thickness * misfit, x[2] / thickness)


def _distances(points: Points, x: Floats) -> tuple[Floats, complex, complex]:
    """From a curved wall and its arcs. Then where they leave the wall, and the lower one's centre.

    `x` is the wall's offset, slope and curvature at that height, the height, and the lower radius.
    For two arcs it goes on with the upper radius over the lower, and the upper one's turn.
    """
    offset, slope, curvature, end, lower = x[:5]
    upper, turn = (lower * x[5], x[6]) if len(x) > 5 else (lower, 0)
    touch, upwards = end + 1j * offset, np.exp(-1j * slope)
    local = (points - touch) / upwards
    upper_centre = touch + 1j * upwards * upper
    at_joint = upwards * np.exp(-1j * turn)
    lower_centre = upper_centre - 1j * at_joint * (upper - lower)
    distances = np.select(
        [local.real >= 0, ((points - lower_centre) / at_joint).real >= 0],
        [local.imag - curvature * local.real**2 / 2, upper - abs(points - upper_centre)],
        lower - abs(points - lower_centre),
    )
    return distances, touch, lower_centre

"""Measures a drawn fillet, by fitting tangent arcs to its profiles."""

from dataclasses import dataclass, replace

import numpy as np
import scipy  # which loads scipy.optimize on first use
from numpy.lib.stride_tricks import sliding_window_view

from bladefem.arrays import Floats
from bladefem.geometry.cad.root_profiles import STEP, Profile, profiles_at
from bladefem.geometry.cad.section_cuts import Section
from bladefem.geometry.fillet import Arcs, Fillet
from bladefem.geometry.walls import Points

# Every limit in this module is a judgement. docs/root.md says what follows when one is exceeded.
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
LEAST_DOUBT, DOUBT_BY_CREASE = 0.02, 0.1  # shares of the stress; the second is per rad² of crease


@dataclass(frozen=True, eq=False)
class Drawn:
    """A fillet found in a CAD file, or the `obstacle` to measuring it. Radii are in m."""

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

    @property
    def is_close(self) -> bool:
        return self.misfit <= WORST_FIT * self.arcs.lower


def measure_fillet(triangles: Floats, section: Section, thickness: float) -> Drawn | None:
    """Measures the root fillet below `section`, or returns None if the blade has no fillet."""
    profiles = profiles_at(triangles, section, X_C, thickness)
    needed = _within(profiles, *NEEDED)
    if sum(map(_flares, needed)) <= len(needed) / 3:  # one side alone makes half
        return None
    central = _within(needed, *THICKEST) or needed
    between = profiles_at(triangles, section, BETWEEN_X_C, thickness)
    thick = _within(needed + between, 0.25, 0.55) or needed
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
    fits = _fits(profiles, needed, central, thickness)
    for profile in needed:
        if not fits[profile].is_close:
            off = f"{1000 * fits[profile].misfit:.2g} mm"
            return replace(
                drawn,
                obstacle=f"it deviates by {off} from the best fit of two arcs {_where(profile)}",
            )
    good = {p: fit for p, fit in fits.items() if fit.is_close}
    hub, fillet = _joined(good, thickness)
    ends = [fit.end for p, fit in good.items() if p in needed or fit.arcs.upper == fit.arcs.lower]
    # Facets cut across the arc, and so make it look a little larger.
    doubt = LEAST_DOUBT + DOUBT_BY_CREASE * max(map(_crease, needed)) ** 2
    return replace(drawn, hub=hub, end=max(ends), fillet=replace(fillet, doubt=doubt))


def _within(profiles: list[Profile], from_x_c: float, to_x_c: float) -> list[Profile]:
    return [profile for profile in profiles if from_x_c <= profile.x_c <= to_x_c]


def _fits(
    profiles: list[Profile], needed: list[Profile], central: list[Profile], thickness: float
) -> dict[Profile, _Fit]:
    """Fits one arc to each flawless profile, or two arcs to all if one does not describe them."""
    fits = {p: _fitted(p, thickness, compound=False) for p in profiles if not _flaw(p)}
    bent = np.median([fits[p].wall_curvature for p in central]) > 1 / (BLADE_RADIUS * thickness)
    if bent or not all(fits[p].is_close for p in needed):
        return {p: _fitted(p, thickness, compound=True) for p in fits}
    return fits


def _joined(fits: dict[Profile, _Fit], thickness: float) -> tuple[float, Fillet]:
    """Returns the hub's radius, and the fillet at the stations measured on both sides."""
    arcs = {(p.x_c, p.on_back): fit.arcs for p, fit in fits.items()}
    x_c = tuple(x for x in X_C if (x, False) in arcs and (x, True) in arcs)
    feet = np.array([arcs[x, side].foot for x in x_c for side in (False, True)])
    cylindrical = np.ptp(feet) < 0.03 * thickness
    hub = float(np.median(feet) if cylindrical else feet.min())
    arcs = {key: replace(a, foot=0 if cylindrical else a.foot - hub) for key, a in arcs.items()}
    face, back = (tuple(arcs[x, side] for x in x_c) for side in (False, True))
    return hub, Fillet(face, back, x_c, origin="drawn")


def _flares(profile: Profile) -> bool:
    """Tells whether a profile widens at the hub by more than one stray facet would."""
    near_hub = profile.slopes[-round(0.6 / STEP) :]
    wall, foot = np.median(near_hub[:50]), near_hub[-round(0.05 / STEP) :]
    steep = foot[foot > wall + LEAST_TURN]
    return bool(STEP * np.tan(steep - wall).sum() > LEAST_FLARE)


def _upright_from(profile: Profile) -> float:
    """Returns the radius beyond which a profile has about the slope of the blade's side."""
    slopes = np.convolve(profile.slopes, np.ones(5) / 5, "valid")[-round(1.5 / STEP) :]
    flaring = np.flatnonzero(slopes > np.median(slopes[:50]) + np.radians(6))
    return float(profile.radii[-len(slopes) + flaring[0]] if len(flaring) else profile.radii[-1])


def _crease(profile: Profile) -> float:
    return float(abs(np.diff(profile.slopes[-round(1.2 / STEP) :])).max())


def _shoulder(profile: Profile) -> float:
    """Returns the greatest angle by which a profile turns back, as at a groove or a bead."""
    steps = profile.points[10:] - profile.points[:-10]
    slopes = np.arctan2(steps.imag, -steps.real)
    stretches = sliding_window_view(slopes, round(0.2 / STEP))
    return float((stretches[:, 0] - stretches.min(axis=1)).max())


def _flaw(profile: Profile) -> str | None:
    if not _flares(profile):
        return "the blade meets the hub in a corner"
    if (crease := _crease(profile)) > SHARPEST_CREASE:
        return f"it has a crease or a facet edge of {np.degrees(crease):.0f}°"
    if _shoulder(profile) > STEEPEST_SHOULDER:
        return "it has a groove or a bead"
    if profile.slopes[-10:].max() < LEAST_SLOPE:
        return "it ends before it becomes tangent to the hub"
    return None


def _where(profile: Profile) -> str:
    side = "back" if profile.on_back else "face"
    return f"on the {side}, at {100 * profile.x_c:.0f} % of the chord"


def _fitted(profile: Profile, thickness: float, compound: bool) -> _Fit:
    """Fits one or two arcs to a profile, working in root thicknesses from its lower end."""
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
        found = scipy.optimize.least_squares(
            lambda x: weights * _distances(points, x)[0], start, bounds=(least, most)
        )
        return float(np.linalg.norm(found.fun)), found.x

    two_arcs = [(1.0, 9, 0.25), (0.5, 3, 0.4), (1.5, 4, 0.4)]
    guesses = two_arcs if compound else [(0.85 * radius, 1, 0)]
    trials = (fit(min(end, 0.9 * highest), *rest) for end, *rest in guesses)
    misfit, x = min(trials, key=lambda trial: trial[0])
    _, touch, centre = _distances(points, x)
    lower = thickness * float(x[4])
    arcs = Arcs(lower * float(x[5]), lower, float(x[6])) if compound else Arcs.single(lower)
    circle = centre + x[4] * np.exp(2j * np.pi * np.linspace(0, 1, 721))
    radii = np.hypot(*profile.in_space(foot + thickness * np.append(touch, circle))[:, 1:].T)
    arcs = replace(arcs, foot=float(radii[1:].min()))
    return _Fit(arcs, float(radii[0]), thickness * misfit, x[2] / thickness)


def _distances(points: Points, x: Floats) -> tuple[Floats, complex, complex]:
    """Returns the distances from a wall and its arcs, their tangent point and the lower centre.

    `x` is the wall's offset, slope and curvature at that point, its height, and the lower radius.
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

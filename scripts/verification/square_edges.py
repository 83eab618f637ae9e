"""The surface of a blade with square edges, and a rolling-ball fillet round its four corners.

The ball swings round each corner like a fan, which closes where the fillet ends. The surface is
therefore sampled on cylinders, and each of its four sides runs from one sharp edge to the next.
"""

import numpy as np
from scipy.spatial.distance import cdist

ALONG, ACROSS, FILLET_ROWS, BLADE_ROWS = 72, 24, 44, 40
ON_A_SIDE, ON_A_FAN, ON_AN_ARC = 500, 40, 400  # the dense samples, from which those are taken


def sides(blade):
    """Returns the back, the face, the nose and the tail, each as (row, sample, xyz)."""
    chordwise = (1 - np.cos(np.linspace(0, np.pi, ON_A_SIDE))) / 2
    across = np.linspace(-1, 1, ON_A_SIDE // 10)
    seams = {(x_c, sign): _seam(blade, x_c, sign) for x_c in (0, 1) for sign in (1, -1)}
    rolled = []
    for sign in (1, -1):
        x_c = np.pad(chordwise, ON_A_FAN, mode="edge")
        swing = _fanned(seams[0, sign], 0 * chordwise, seams[1, sign])
        rolled.append(_rolled(blade, x_c, sign + 0 * x_c, swing))
    for x_c in (0, 1):
        share = np.pad(across, ON_A_FAN, mode="edge")
        swing = _fanned(seams[x_c, -1], np.pi / 2 + 0 * across, seams[x_c, 1])
        rolled.append(_rolled(blade, x_c + 0 * share, share, swing))
    radii = _radii(blade, top=max(end.max() for _, _, end, *_ in rolled))
    counts = (ALONG, ALONG, ACROSS, ACROSS)
    return [
        _resampled(_on_cylinders(blade, *columns, radii), count)
        for columns, count in zip(rolled, counts, strict=True)
    ]


def _seam(blade, x_c, sign):
    """Returns the swing at which a fan first reaches its corner, and the sharp edge begins."""
    swing = np.linspace(0, np.pi / 2, ON_A_FAN)
    return swing[_rolled(blade, x_c + 0 * swing, sign + 0 * swing, swing)[2].argmin()]


def _fanned(first, swings, last):
    before = np.linspace(first, swings[0], ON_A_FAN, endpoint=False)
    after = np.linspace(last, swings[-1], ON_A_FAN, endpoint=False)
    return np.concatenate([before, swings, after[::-1]])


def _rolled(blade, x_c, share, swing):
    """Rolls the ball. `swing` turns its direction from the side's normal to that of the edge."""
    step = 1e-6

    def centre(r_R):
        point = blade.point(r_R, x_c, share)
        up = blade.point(r_R + step, x_c, share) - point
        inwards = np.where(x_c < 0.5, step, -step)
        aft = blade.point(r_R, x_c + inwards, share) - point
        backwards = blade.point(r_R, x_c, share + step) - point
        side = _normal(up, aft, np.where(share < 0, -1, 1)[:, None] * backwards)
        edge = _normal(up, backwards, -aft)
        outwards = np.cos(swing)[:, None] * side + np.sin(swing)[:, None] * edge
        return point + blade.fillet_m * outwards / np.linalg.norm(outwards, axis=1, keepdims=True)

    end = blade.fillet_end(centre, len(x_c))
    arcs = blade.arcs(centre(end), blade.point(end, x_c, share), ON_AN_ARC)
    return x_c, share, end, arcs, centre


def _normal(one, other, outwards):
    normal = np.cross(one, other)
    normal *= np.sign((normal * outwards).sum(axis=1, keepdims=True))
    return normal / np.linalg.norm(normal, axis=1, keepdims=True)


def _radii(blade, top):
    """Returns the r/R of the rows, which crowd towards the toe and the tip."""
    toe = blade.toe_radius / (blade.diameter / 2)
    fillet = toe + (top - toe) * np.linspace(0, 1, FILLET_ROWS + 1) ** 2
    first = (fillet[-1] - fillet[-2]) * BLADE_ROWS / (blade.tip - top)
    return np.concatenate(
        [fillet, top + (blade.tip - top) * blade.spacing(first, BLADE_ROWS)[:, 0]]
    )


def _on_cylinders(blade, x_c, share, end, arcs, centre, radii):
    points = blade.point(*np.broadcast_arrays(radii[:, None], x_c, share))
    wanted = np.sqrt(np.maximum(radii * blade.diameter / 2 - blade.toe_radius, 0))
    levels = np.sqrt(np.maximum(np.hypot(arcs[..., 1], arcs[..., 2]) - blade.toe_radius, 0))
    for column, height in enumerate(end):
        below = radii < height
        for axis in range(3):
            along = levels[:, column], arcs[:, column, axis]
            points[below, column, axis] = np.interp(wanted[below], *along)
    return [
        _outside(row, centre(np.maximum(r_R, end)), blade.fillet_m)
        for row, r_R in zip(points, radii, strict=True)
    ]


def _outside(row, centres, radius):
    """Drops the points that another place of the ball cuts away, where a fan folds over."""
    kept = cdist(row, centres).min(axis=1) > (1 - 2e-5) * radius
    kept[[0, -1]] = True
    return row[kept]


def _resampled(rows, count):
    """Spreads the samples along each row by its length, and crowds them towards both ends."""
    even = np.linspace(0, 1, count + 1)
    shares = even - 0.8 * np.sin(2 * np.pi * even) / (2 * np.pi)
    spread = []
    for row in rows:
        length = np.append(0, np.linalg.norm(np.diff(row, axis=0), axis=1).cumsum())
        spread.append([np.interp(shares * length[-1], length, axis) for axis in row.T])
    return np.transpose(spread, (0, 2, 1))

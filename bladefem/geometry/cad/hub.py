"""Detects the hub beneath a blade in a CAD file."""

import numpy as np

from bladefem.geometry.cad.section_cuts import Cut, Cutter
from bladefem.geometry.cad.surfaces import area_vectors

# The limits in this module are judgements.
DEEPEST = 0.25  # of the tip's radius, that a blade may reach into its hub


def stands_on_hub(cutter: Cutter, last: Cut) -> bool:
    """Whether something much wider than the last section, a hub or a flange, lies just inside."""
    inside = cutter.triangles[cutter.radii.max(axis=1) < last.r]
    flat = last.segments.reshape(-1, 3) - last.centre
    across = np.linalg.eigh(flat.T @ flat)[1][:, :2]
    width = np.ptp(flat @ across, axis=0).max()
    return bool(len(inside) and np.ptp(inside.reshape(-1, 3) @ across, axis=0).max() > 2 * width)


def hub_over(cutter: Cutter, last: Cut) -> float:
    """Returns the radius of a separate hub body that the blade extends into, or 0 if none."""
    up = np.array([0, np.sin(last.angle), np.cos(last.angle)])
    across = np.array([[1, 0, 0], [0, up[2], -up[1]]])
    # Where the radius through the last section's middle pierces the triangles.
    flat = (cutter.triangles - last.centre) @ across.T @ [1, 1j]
    shares = np.roll((flat.conj() * np.roll(flat, -1, axis=1)).imag, -1, axis=1)
    total = shares.sum(axis=1, keepdims=True)
    met = (shares * total >= 0).all(axis=1) & (total[:, 0] != 0)
    radii = (cutter.radii[met] * shares[met] / total[met]).sum(axis=1)
    vectors = area_vectors(cutter.triangles[met])
    level = abs(vectors @ up) > 0.9 * np.linalg.norm(vectors, axis=1)
    above = (cutter.triangles[met].mean(axis=1) @ up > 0) & (radii > last.r + 0.002 * cutter.radius)
    found = radii[level & above & (radii < last.r + DEEPEST * cutter.radius)]
    return float(found.max(initial=0))

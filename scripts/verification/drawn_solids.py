"""STEP solids as a maker might draw them, for the tests and the benchmarks. Lengths in mm."""

from dataclasses import replace

import numpy as np

from bladefem.geometry.cad.writer import write_step
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.shape import BladeShape
from bladefem.gmsh_session import gmsh_model


def sunk(path, blade, depth_r_R=0.05):
    """The blade, continued into its hub."""
    write_step(path, BladeShape(replace(blade, hub_r_R=blade.hub_r_R - depth_r_R)), 1)


def bolted_blade(path, blade):
    """On a round flange with a domed top, and four bolt holes with recesses."""
    sunk(path, blade)
    top = 1000 * blade.hub_r_R * blade.radius
    seat, angle = 0.45 * top, float(blade.pitch_angle(blade.hub_r_R))
    along = np.array([np.sin(angle), -np.cos(angle)])
    across = np.array([np.cos(angle), np.sin(angle)])
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        own = occ.importShapes(str(path))
        disc = [(3, occ.addCylinder(0, 0, seat, 0, 0, top, 0.95 * top))]
        dome = [(3, occ.addCylinder(-2 * top, 0, 0, 4 * top, 0, 0, top))]
        holes = []
        for ahead, aside in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
            x, y = top * (0.2 * ahead * along + 0.5 * aside * across)
            holes.append((3, occ.addCylinder(x, y, 0, 0, 0, 1.05 * top, 0.05 * top)))
            holes.append((3, occ.addCylinder(x, y, 0.65 * top, 0, 0, 0.4 * top, 0.09 * top)))
        flange = occ.cut(occ.intersect(disc, dome)[0], holes)[0]
        occ.fuse(own, flange)
        occ.synchronize()
        gmsh.write(str(path))


def blade_on_loose_hub(path, blade):
    """Separate solids that overlap: the blade, a bored hub and, apart from them, a cap."""
    sunk(path, blade)
    radius = 1000 * blade.hub_r_R * blade.radius
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        occ.importShapes(str(path))
        hub, bore = (
            [(3, occ.addCylinder(-1.1 * radius, 0, 0, 2.2 * radius, 0, 0, share * radius))]
            for share in (1, 0.45)
        )
        occ.cut(hub, bore)
        occ.addCone(-1.15 * radius, 0, 0, -radius, 0, 0, radius, 0.2 * radius)
        occ.synchronize()
        gmsh.write(str(path))


def filleted_on_hub(path, blade, radius_m, bore_share=0.45):
    """One solid: the blade with a single-radius fillet, on a hub with a cylindrical bore."""
    # The fillet stands on a slightly smaller hub, so that its toe crosses the true one cleanly.
    lower = replace(blade, hub_r_R=blade.hub_r_R - 0.01 * radius_m / blade.radius)
    write_step(path, BladeShape(lower, Fillet.single(radius_m)), 1)
    onto_hub(path, 1000 * blade.hub_r_R * blade.radius, bore_share)


def sharp_on_hub(path, blade, bore_share=0.45):
    """One solid: the blade without a fillet, on a hub with a cylindrical bore."""
    sunk(path, blade, 0.005)
    onto_hub(path, 1000 * blade.hub_r_R * blade.radius, bore_share)


def onto_hub(path, radius, bore_share, length_share=2.2):
    """Joins the solid in the file to a bored hub. The shares are of the hub's radius."""
    length = length_share * radius
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ
        own = occ.importShapes(str(path))
        hub, bore = (
            [(3, occ.addCylinder(-length / 2, 0, 0, length, 0, 0, share * radius))]
            for share in (1, bore_share)
        )
        occ.rotate(hub + bore, 0, 0, 0, 1, 0, 0, np.pi)  # the seam goes to the far side
        occ.fuse(own, occ.cut(hub, bore)[0])
        occ.synchronize()
        gmsh.write(str(path))

"""STEP solids as a maker might draw them, for the tests and the benchmarks. Lengths in mm."""

from dataclasses import replace

import numpy as np

from bladefem.geometry.cad.kernel import read_exact, write_solids
from bladefem.geometry.cad.writer import solid_lattices
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.shape import BladeShape
from bladefem.gmsh_session import gmsh_model


def write_step(path, shape, count):
    """Writes so many blades as STEP solids, without a hub."""
    write_solids(path, solid_lattices(shape, count))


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


def lens_propeller(path, chamber=False, duct=False, flat_tip=False):
    """Four blades with the same symmetric section, 1 m wide, on a hub of 1.2 m. D is 4 m."""
    r = np.linspace(560, 2000, 25)[:, None, None]
    x_c, side = np.linspace(0, 1, 21)[:, None], np.linspace(-1, 1, 3)
    ahead, angle = 1000 * (0.5 - x_c), np.arctan2(3200, 2 * np.pi * r)
    offset = side * (280 - 0.12 * r) * (0.04 + 1.84 * x_c * (1 - x_c))
    x = ahead * np.sin(angle) + offset * np.cos(angle)
    turn = (offset * np.sin(angle) - ahead * np.cos(angle)) / r
    turns = (turn + number * np.pi / 2 for number in range(4))
    write_solids(path, np.array([np.stack([x, r * np.sin(t), r * np.cos(t)], -1) for t in turns]))
    with gmsh_model({}) as gmsh:
        occ = gmsh.model.occ

        def ring(half_length, inner, outer):
            ends = (-half_length, 0, 0, 2 * half_length, 0, 0)
            made = occ.cut(*([(3, occ.addCylinder(*ends, each))] for each in (outer, inner)))[0]
            occ.rotate(made, 0, 0, 0, 1, 0, 0, np.pi / 4)
            return made

        solid = occ.fuse(occ.importShapes(str(path)), ring(600, 250, 600))[0]
        if chamber:
            solid = occ.cut(solid, ring(480, 200, 560))[0]
        if flat_tip:
            occ.intersect(solid, [(3, occ.addBox(-900, -1900, -1900, 1800, 3800, 3800))])
        if duct:
            ring(700, 2020, 2400)
        occ.synchronize()
        gmsh.write(str(path))


def save_as_stl(path):
    import meshio

    points = read_exact(path, "STEP").triangles.reshape(-1, 3)
    cells = [("triangle", np.arange(len(points)).reshape(-1, 3))]
    meshio.Mesh(points, cells).write(out := path.with_suffix(".stl"), binary=True)
    return out

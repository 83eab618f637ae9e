"""Laws that any blade must obey, on seeded blades."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bladefem.fem.hexahedral.elasticity import Body, Elastic
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.patches import Patch
from bladefem.fem.solution import ROTATION, THRUST, TORQUE
from bladefem.geometry.blade import Offsets, Outline
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.shape import BladeShape

from scripts.verification.blade_family import family_blade
from support import flat_sector

PATCHES = (Patch(True, 0.6, 0, 0.2), Patch(False, 0.9, 0, 1))
BRONZE = Elastic(120e3, 0.32)


def solve(blade, cells=(18, 10, 2)):
    model = HexModel(BladeShape(blade), BRONZE, PATCHES, blade.hub_r_R + 0.05)
    return model.solve(model.grading.grid(cells))


def close(found, wanted):
    return found == approx(wanted, abs=1e-5 * abs(wanted).max())


@pytest.mark.parametrize("seed", range(4))
def test_the_other_hand_is_the_mirror_image(seed):
    blade = family_blade(seed)
    one, other = solve(blade), solve(replace(blade, left_handed=not blade.left_handed))
    assert close(other.displacement, one.displacement * np.array([1, -1, 1])[:, None])
    assert close(other.stress.nodal, one.stress.nodal * [1, 1, 1, -1, -1, 1])


@pytest.mark.parametrize("seed", range(4, 7))
def test_size_leaves_the_stress_under_a_pressure_alone(seed):
    blade, k = family_blade(seed), 2.5
    o, s = blade.outline, blade.offsets
    larger = replace(
        blade,
        diameter=k * blade.diameter,
        outline=Outline(o.r_R, k * o.chord, k * o.pitch, o.skew, k * o.rake),
        offsets=Offsets(s.r_R, s.x_c, k * s.thickness, k * s.camber),
    )
    small, large = solve(blade), solve(larger)
    assert close(large.stress.nodal[:, :2], small.stress.nodal[:, :2])
    assert close(large.displacement[..., :2], k * small.displacement[..., :2])
    assert close(large.stress.nodal[:, ROTATION], k**2 * small.stress.nodal[:, ROTATION])


@pytest.mark.parametrize("seed", range(36))
def test_every_blade_of_the_family_meshes(seed):
    blade = family_blade(seed)
    for fillet in (None, Fillet.compound(float(blade.max_thickness(blade.hub_r_R)))):
        model = HexModel(BladeShape(blade, fillet), BRONZE, PATCHES, blade.hub_r_R + 0.05)
        mesh = model.mesh(model.grading.grid())
        assert Body(mesh, BRONZE).volumes.min() > 0
        assert {0.6, 0.9} <= set(mesh.grid.lines[0]) and {0.2, 0.5, 0.8} <= set(mesh.grid.lines[1])


def test_mass_properties_and_loads_of_a_ring_sector():
    solution = solve(flat_sector())
    volume, centre = (
        0.1 * 0.5 * (4 - 0.25) / 2,
        2 / 3 * (8 - 0.125) / (4 - 0.25) * np.sin(0.25) / 0.25,
    )
    assert solution.volume.size == approx(volume, rel=1e-6)
    assert solution.volume.centroid == approx([0, 0, centre], abs=1e-6)
    assert solution.volume.polar_moment == approx(0.1 * 0.5 * (16 - 0.0625) / 4, rel=1e-6)
    assert solution.force[:, 0] == approx([-0.1 * (4 - 1.44) / 2, 0, 0], abs=1e-6)  # aft
    assert solution.force[:, ROTATION] == approx([0, 0, 1e-6 * volume * centre], abs=1e-12)
    assert solution.force[:, THRUST] == approx([1, 0, 0])
    # A right-handed propeller turns about +x, so the water's torque is about -x.
    assert solution.moment[0, TORQUE] == approx(-1)
    x = np.linspace(0.25, 1, 10001)
    arm = 2 * np.average(x, weights=x**2 * np.sqrt(1 - x)) * np.sin(0.25) / 0.25
    assert solution.moment[1, THRUST] == approx(arm, rel=1e-3)


def test_gmsh_works_from_threads_and_leaves_a_callers_model_alone():
    import gmsh

    with ThreadPoolExecutor(3) as pool:
        volumes = list(pool.map(lambda _: solve(flat_sector(), (8, 6, 2)).volume.size, range(3)))
    assert volumes == approx([0.09375] * 3)
    gmsh.initialize()
    try:
        gmsh.model.add("mine")
        solve(flat_sector(), (8, 6, 2))
        assert (gmsh.model.getCurrent(), gmsh.option.getNumber("Mesh.ElementOrder")) == ("mine", 1)
    finally:
        gmsh.finalize()

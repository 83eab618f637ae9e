"""The fillet's peak against the stress concentration factor of a stepped flat bar in bending.

A blade without pitch on a very large hub is such a bar. The tests assert on it; run this module to
print the figures.
"""

import numpy as np

from bladefem.fem.hexahedral.elasticity import Elastic
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.invariants import principal
from bladefem.fem.patches import Patch
from bladefem.geometry.blade import Blade, Offsets, Outline
from bladefem.geometry.fillet import Fillet
from bladefem.geometry.root import HUB_REACH
from bladefem.geometry.shape import BladeShape

THICKNESS, WIDTH, HUB, TIP = 0.1, 1.0, 40.0, 47.0  # m
LOADED_FROM = 0.97  # of the tip's radius
# Without lateral contraction every slice across the width is the plane problem of the chart.
MATERIAL = Elastic(120e3, 0.0)
# Peterson's Stress Concentration Factors, stepped flat bar with shoulder fillets in bending, for
# 2 <= h/r <= 20: the rows give C1 to C4 from 1, √(h/r) and h/r.
PETERSON = np.array(
    [
        [1.058, 1.002, -0.038],
        [-3.652, 1.639, -0.436],
        [6.170, -5.687, 1.175],
        [-2.558, 3.046, -0.701],
    ]
)
STEP = 3  # the wide part over the narrow one; a wider one changes next to nothing


def flat_plate() -> Blade:
    r_R, zero, x_c = np.linspace(HUB / TIP, 1, 4), np.zeros(4), np.linspace(0, 1, 5)
    offsets = Offsets(r_R, x_c, np.full((4, 5), THICKNESS), np.zeros((4, 5)))
    return Blade(
        2 * TIP, HUB / TIP, 3, False, Outline(r_R, zero + WIDTH, zero, zero, zero), offsets
    )


def plate_model(fillet: Fillet, hub_reach: float = HUB_REACH) -> HexModel:
    """Its one patch pushes on the face, which is thus in tension."""
    patches = (Patch(False, LOADED_FROM, 0, 1),)
    return HexModel(BladeShape(flat_plate(), fillet), MATERIAL, patches, HUB / TIP, hub_reach)


def nominal_stress(height: float | np.ndarray) -> float | np.ndarray:
    """6 M / (b t²) at a height above the hub, for 1 MPa on the patch."""
    length, arm = (1 - LOADED_FROM) * TIP, (1 + LOADED_FROM) / 2 * TIP - HUB - height
    return 6 * length * arm / THICKNESS**2


def published(radius_t: float) -> float:
    h_r = (STEP - 1) / 2 / radius_t
    return float(PETERSON @ [1, np.sqrt(h_r), h_r] @ (1 - 1 / STEP) ** np.arange(4))


def concentration(radius_t: float, cells=(24, 4, 4), hub_reach: float = HUB_REACH) -> float:
    """The greatest principal stress at mid-width, over the nominal one where the fillet ends."""
    radius = radius_t * THICKNESS
    model = plate_model(Fillet.single(radius), hub_reach)
    solution = model.solve(model.grading.grid(cells))
    middle = solution.nodes.in_fillet & np.isclose(solution.nodes.x_c, 0.5)
    return float(principal(solution.stress.nodal[middle, 0]).max() / nominal_stress(radius))


if __name__ == "__main__":
    print("r/t | bladefem | finer | with 2 t of hub | published")
    for radius_t in (0.1, 0.2, 0.3):
        factors = [
            concentration(radius_t),
            concentration(radius_t, (48, 4, 8)),
            concentration(radius_t, (48, 4, 8), hub_reach=2),
            published(radius_t),
        ]
        print(radius_t, *(f"{factor:.3f}" for factor in factors), sep=" | ")

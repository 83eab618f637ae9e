"""The plant that a case's [shaftline] table describes."""

import math
from itertools import pairwise

from bladefem.case.messages import choose
from bladefem.case.tables.machinery.shaftline import ShaftlineTable, SpringTable
from bladefem.errors import InputError
from bladefem.shaftline.plant import Gear, Harmonic, Mass, Plant, Shaft, assemble

STEEL_SHEAR_MODULUS = 80e6  # kN/m²
MOST_ENGINE_ORDER = 200  # in a turn of the propeller; the time step follows it


def plant_of(table: ShaftlineTable) -> Plant:
    names = [mass.name for mass in table.masses]
    if len(names) < 2 or not table.shafts:
        raise InputError("give at least two masses and a shaft")
    for kind, given in (("masses", names), ("shafts", [shaft.name for shaft in table.shafts])):
        if twice := [name for name in given if given.count(name) > 1]:
            raise InputError(f"two {kind} are named {twice[0]!r}")
    gears = [
        Gear((choose(gear.pinion, names, "mass"), choose(gear.wheel, names, "mass")), gear.ratio)
        for gear in table.gears
    ]
    shafts = [
        Shaft(s.name, ends, _stiffness(s), s.damping_knms_rad or 0, s.relative_damping or 0)
        for s, ends in zip(table.shafts, _ends(table, names, gears), strict=True)
    ]
    shares = [mass.drive_share or 0 for mass in table.masses]
    if not any(shares):
        shares[0] = 1
    masses = [
        Mass(
            mass.name,
            mass.inertia_kgm2 / 1000,
            mass.absolute_damping_knms_rad or 0,
            share,
            math.radians(mass.firing_angle_deg or 0),
            mass.take_off_kw or 0,
        )
        for mass, share in zip(table.masses, shares, strict=True)
    ]
    propeller = choose(table.propeller or names[-1], names, "mass")
    if shares[propeller] or masses[propeller].take_off_power:
        raise InputError(f"{names[propeller]!r} is taken as the propeller; set shaftline.propeller")
    if not table.propeller and (named := [n for n in names[:-1] if n.lower() == "propeller"]):
        raise InputError(f"{named[0]!r} is not the last mass; set shaftline.propeller")
    fired = [m.firing_angle_deg is not None for m in table.masses if m.drive_share]
    if table.harmonics and len(fired) > 1 and not all(fired):
        raise InputError("with harmonics, each driving mass needs its firing_angle_deg")
    harmonics = [
        Harmonic(h.order, h.torque_knm, math.radians(h.phase_deg)) for h in table.harmonics
    ]
    plant = assemble(masses, shafts, gears, harmonics, propeller)
    if max(plant.engine_orders, default=0) > MOST_ENGINE_ORDER:
        raise InputError(f"a harmonic has over {MOST_ENGINE_ORDER} cycles to a propeller's turn")
    return plant


def _stiffness(shaft: SpringTable) -> float:
    if shaft.stiffness_mnm_rad:
        return 1000 * shaft.stiffness_mnm_rad
    if not (shaft.diameter_mm and shaft.length_m):
        raise InputError(f"{shaft.name!r} needs stiffness_mnm_rad, or length_m and diameter_mm")
    polar = math.pi / 32 * (shaft.diameter_mm**4 - (shaft.bore_mm or 0) ** 4) * 1e-12
    return STEEL_SHEAR_MODULUS * polar / shaft.length_m


def _ends(table: ShaftlineTable, names: list[str], gears: list[Gear]) -> list[tuple[int, int]]:
    stated = [shaft.between for shaft in table.shafts if shaft.between]
    if len(stated) == len(table.shafts):
        return [(choose(a, names, "mass"), choose(b, names, "mass")) for a, b in stated]
    if stated or any(abs(gear.ends[0] - gear.ends[1]) != 1 for gear in gears):
        raise InputError("with branches, every shaft needs `between`")
    geared = [sorted(gear.ends) for gear in gears]
    gaps = [pair for pair in pairwise(range(len(names))) if list(pair) not in geared]
    if len(gaps) != len(table.shafts):
        raise InputError(
            f"{len(names)} masses in a row with {len(gears)} gears need {len(gaps)} shafts, "
            f"not {len(table.shafts)}"
        )
    return gaps

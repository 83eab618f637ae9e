"""The plant that a case's [shaftline] table describes."""

import math
import re
from dataclasses import replace
from itertools import pairwise

from bladefem.case.tables.machinery.shaftline import HarmonicTable, ShaftlineTable, SpringTable
from bladefem.case.validation import choose
from bladefem.errors import InputError
from bladefem.shaftline.plant import Gear, Harmonic, Mass, Plant, Shaft, WaterDamping, assemble

STEEL_SHEAR_MODULUS = 80e6  # kN/m²
MOST_ENGINE_ORDER = 200  # in a turn of the propeller; the time step follows it
CYLINDER = re.compile(r"\bcyl(inder)?[ ._#-]*(no[ .]*)?[ab]?\d+$", re.IGNORECASE)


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
        Shaft(
            s.name,
            ends,
            _stiffness(s),
            s.damping_knms_rad or 0,
            s.relative_damping or 0,
            bool(s.elastic_coupling),
        )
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
    if table.harmonics:
        _vet_cylinders(table, shares)
    water = _water_damping(table, masses[propeller].damping)
    if not table.propeller_archer_factor and table.propeller_damping_knms_rad is None:
        masses[propeller] = replace(masses[propeller], damping=0)  # `water` holds it
    plant = assemble(masses, shafts, gears, [_harmonic(h) for h in table.harmonics], propeller)
    for i, node in enumerate(plant.node):
        if plant.inertia[node] < 1e-13 or (i == propeller and not masses[i].inertia):
            raise InputError(
                f"masses[{i + 1}].inertia_kgm2 is 0 for {names[i]!r}; only a pinion or a wheel "
                "may have none, if it meshes with a mass that has some"
            )
    if max(plant.engine_orders, default=0) > MOST_ENGINE_ORDER:
        raise InputError(f"a harmonic has over {MOST_ENGINE_ORDER} cycles to a propeller's turn")
    modal = [percent / 100 for percent in table.modal_damping_pct or []]
    return replace(plant, modal_damping=modal, water=water)


def _vet_cylinders(table: ShaftlineTable, shares: list[float]) -> None:
    """The harmonics act on the driving masses alone, so no cylinder may be left out of them."""
    angles = [m.firing_angle_deg for m, share in zip(table.masses, shares, strict=True) if share]
    for mass, share in zip(table.masses, shares, strict=True):
        # A table may be filled up with zeros; but one cylinder does fire at 0.
        fires = mass.firing_angle_deg or (mass.firing_angle_deg == 0 and not {0, None} & {*angles})
        if not share and (fires or (mass.drive_share is None and CYLINDER.search(mass.name))):
            raise InputError(
                f"{mass.name!r} is a cylinder by its {'firing_angle_deg' if fires else 'name'}, "
                "but has no drive_share, so the harmonics would miss it; give each cylinder one"
            )
    if len(angles) > 1 and None in angles:
        raise InputError("with harmonics, each driving mass needs its firing_angle_deg")
    if len(set(angles)) > 1 and max(abs(angle or 0) for angle in angles) <= 4 * math.pi:
        raise InputError("every firing_angle_deg is under 13; give degrees, not radians or ranks")


def _harmonic(h: HarmonicTable) -> Harmonic:
    phase = math.radians(h.phase_deg)
    if not (h.curve_speed_pct and h.curve_torque_knm):
        return Harmonic(h.order, h.torque_knm or 0, phase)
    greatest = max(h.curve_torque_knm)
    return Harmonic(
        h.order,
        greatest,
        phase,
        speeds=[percent / 100 for percent in h.curve_speed_pct],
        factors=[torque / greatest for torque in h.curve_torque_knm],
        phases=[math.radians(angle) for angle in h.curve_phase_deg or [0] * len(h.curve_speed_pct)],
    )


def _water_damping(table: ShaftlineTable, on_propeller: float) -> WaterDamping:
    if table.propeller_archer_factor:  # Archer's damping is a · Q / n, with n in rpm
        return WaterDamping(factor=table.propeller_archer_factor * math.pi / 30)
    if table.propeller_damping_knms_rad is not None:
        return WaterDamping(factor=0, least=table.propeller_damping_knms_rad)
    # Damping on the propeller's mass is most likely the water's, which must not count twice.
    return WaterDamping(least=on_propeller)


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

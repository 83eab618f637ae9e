"""Checks a shaft line against its propeller and power, for wrong units and keys without effect.

Impossible values are refused, and unusual ones give a warning. Every figure is reduced to the
propeller's speed, so that one limit serves for any size of shaft line. All the limits in this
module are judgements; docs/shaft-line.md lists the main ones.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.plant_source import STEEL_SHEAR_MODULUS
from bladefem.case.tables.machinery.shaftline import ShaftlineTable
from bladefem.case.tables.propeller import Drive, Propeller
from bladefem.errors import InputError
from bladefem.rules.machinery.design_torque import nominal_torque
from bladefem.shaftline.plant import TIE, Plant

# Twists under the nominal torque, in rad. Steel at 20 MPa twists 1e-3 over two diameters.
NO_LINE, RIGID_LINE, STIFF_LINE = 1e-6, 1e-4, 4e-4  # from the driver to the propeller
NO_COUPLING, STIFF_COUPLING = math.radians(0.03), math.radians(0.3)
STEEL_TWIST, MOST_TWIST = math.radians(2), math.radians(70)
RIGID_LINK = 1e9  # kNm/rad, as torsional calculations give a joint that does not twist
LEAST_MAIN_ORDER = 0.05  # the cylinders' summed torque, over the greatest of one cylinder
LEAST_PULSES = 0.01  # of the nominal torque

_DRIVER = re.compile("motor|engine|diesel|turbine|rotor", re.IGNORECASE)
_NO_DRIVER = re.compile("damper|generator|alternator|pump|take.?off|pto", re.IGNORECASE)


def line_twist(plant: Plant, torque: float) -> float:
    """Returns the twist in rad between the driver and the propeller under this torque."""
    return float(torque * ((plant.beyond @ plant.drive) ** 2 / plant.stiffness).sum())


def vetted(
    plant: Plant, line: ShaftlineTable, propeller: Propeller, drive: Drive, warnings: list[str]
) -> Plant:
    """Checks the shaft line, and returns it with couplings as stiff as steel marked inelastic."""
    doubts = _Doubts(plant, line, propeller, drive)
    for found in (
        doubts.gears(),
        doubts.inertias(),
        doubts.stiffnesses(),
        doubts.couplings(),
        doubts.shaft_damping(),
        doubts.other_damping(),
        doubts.driving(),
        doubts.unused(),
    ):
        warnings += [f"shaftline: {doubt}" for doubt in found]
    return doubts.with_true_couplings()


def missing_pulses(plant: Plant, propeller: Propeller, drive: Drive) -> Iterator[str]:
    """Yields the reason, if any, why the harmonics cannot be those of a directly coupled diesel."""
    need = (
        "a diesel without an elastic_coupling on its way to the propeller needs its firing "
        "pulses (5.6.3): shaftline.harmonics"
    )
    if not plant.harmonics:
        yield need
        return
    sizes = abs(plant.engine_torques)
    together = abs(plant.engine_torques.sum(axis=1)).max()
    if np.count_nonzero(plant.drive) > 2 and together <= LEAST_MAIN_ORDER * sizes.max():
        yield f"{need} lacks the main order, on which the cylinders act together"
    elif sizes.sum(axis=1).max() < LEAST_PULSES * _nominal_torque(propeller, drive):
        yield f"{need} are under 1 % of the nominal torque; give torque_knm in kNm"


def _nominal_torque(propeller: Propeller, drive: Drive) -> float:
    return nominal_torque(drive.power_kw or 0, propeller.speed_rpm / 60)


def _held(
    value: float, usual: tuple[float, float], possible: tuple[float, float], words: str
) -> Iterator[str]:
    if not possible[0] <= value <= possible[1]:
        raise InputError(words)
    if not usual[0] <= value <= usual[1]:
        yield words


@dataclass(frozen=True)
class _Doubts:
    plant: Plant
    line: ShaftlineTable
    propeller: Propeller
    drive: Drive

    @property
    def speed(self) -> float:
        return self.propeller.speed_rpm * math.pi / 30

    @property
    def torque(self) -> float:
        return _nominal_torque(self.propeller, self.drive)

    @property
    def twists(self) -> Floats:
        return self.plant.mean_torques(self.torque, self.speed) / self.plant.stiffness

    @property
    def names(self) -> list[str]:
        return [mass.name for mass in self.plant.masses]

    @property
    def propeller_mass(self) -> int:
        return self.names.index(self.line.propeller or self.names[-1])

    @property
    def first_drives_by_default(self) -> bool:
        return not any(mass.drive_share for mass in self.line.masses)

    def carries_power(self, shaft: int) -> bool:
        return bool(self.plant.beyond[shaft] @ self.plant.drive > TIE)

    def is_elastic(self, shaft: int) -> bool:
        stated = self.line.shafts[shaft]
        stiff = self.carries_power(shaft) and self.twists[shaft] < STIFF_COUPLING
        return bool(stated.elastic_coupling and not (stated.length_m or stiff))

    def with_true_couplings(self) -> Plant:
        shafts = [
            replace(shaft, elastic_coupling=self.is_elastic(i))
            for i, shaft in enumerate(self.plant.shafts)
        ]
        return replace(self.plant, shafts=shafts)

    def gears(self) -> Iterator[str]:
        for mass, ratio in zip(self.plant.masses, self.plant.ratio, strict=True):
            if mass.drive_share and ratio < 0.99:
                raise InputError(
                    f"the gears' ratio steps the speed up: {mass.name!r} would drive at "
                    f"{ratio * self.propeller.speed_rpm:.4g} rpm, more slowly than the propeller; "
                    "ratio is the pinion's speed over the wheel's"
                )
        for gear in self.line.gears:
            side = self._side(gear.wheel, gear.pinion)
            drives = any(self.plant.masses[i].drive_share for i in side)
            if gear.ratio < 1:
                yield (
                    f"the pinion {gear.pinion!r} turns more slowly than its wheel; "
                    f"ratio ({gear.ratio:g}) is the pinion's speed over the wheel's"
                )
            elif gear.ratio > 1 and drives and self.propeller_mass not in side:
                yield (
                    f"the ratio from {gear.wheel!r} to {gear.pinion!r} steps the speed up on the "
                    "way to the propeller; are pinion and wheel swapped?"
                )

    def _side(self, name: str, other: str) -> set[int]:
        """Returns the masses that stay connected to `name` when its gear mesh is disengaged."""
        index = self.names.index
        links = [set(shaft.ends) for shaft in self.plant.shafts]
        links += [{index(gear.pinion), index(gear.wheel)} for gear in self.line.gears]
        links.remove({index(name), index(other)})
        side = {index(name)}
        while reached := [link for link in links if len(link & side) == 1]:
            side = side.union(*reached)
        return side

    def inertias(self) -> Iterator[str]:
        plant, D = self.plant, self.propeller.diameter_m
        own = self.line.masses[self.propeller_mass]
        yield from _held(
            own.inertia_kgm2 / D**5,
            (1.5, 30),
            (0.1, 300),
            f"inertia_kgm2 of {own.name!r} is {own.inertia_kgm2:g}, but a propeller of {D:g} m has "
            f"some {3 * D**5:.3g} to {20 * D**5:.3g} kg m² with its water, at its own speed",
        )
        # The time in which the nominal torque would run the driver up: some tenths of a second.
        run_up = plant.inertia[plant.drive > 0].sum() * self.speed / self.torque
        driver = next(mass.name for mass in plant.masses if mass.drive_share)
        surely = not self.first_drives_by_default or _DRIVER.search(driver)
        yield from _held(
            run_up,
            (0.02, 30),
            (0.003 if surely else 0, 200),
            f"inertia_kgm2 of the driver ({driver!r}) is far from what its power suggests: it "
            f"would run up in {run_up:.2g} s; give kg m² at its own speed, and check drive_share",
        )

    def stiffnesses(self) -> Iterator[str]:
        plant, thick = self.plant, self.propeller.diameter_m / 4
        rigidity = STEEL_SHEAR_MODULUS * math.pi / 32 * thick**4
        for shaft, twist in zip(plant.shafts, self.twists, strict=True):
            stated = f"stiffness_mnm_rad of {shaft.name!r} is {shaft.stiffness / 1000:g}"
            if twist > MOST_TWIST:
                raise InputError(
                    f"{stated}, so its nominal torque would twist it {math.degrees(twist):.0f}°; "
                    "give MNm/rad"
                )
            length = rigidity / shaft.stiffness
            yield from _held(
                shaft.stiffness,
                (0, 2 * rigidity / thick),
                (0, max(1000 * rigidity, RIGID_LINK)),
                f"{stated}, as of steel {thick:.2g} m thick and only {1000 * length:.3g} mm long; "
                "the unit is MNm/rad",
            )
        twist = line_twist(plant, self.torque)
        if not plant.drive[0]:  # a driver geared straight to the propeller twists no shaft
            yield from _held(
                twist,
                (STIFF_LINE, math.inf),
                (NO_LINE, math.inf),
                f"the whole line twists only {math.degrees(twist):.2g}° under the nominal torque; "
                "the unit of stiffness_mnm_rad is MNm/rad",
            )

    def couplings(self) -> Iterator[str]:
        for i, shaft in enumerate(self.line.shafts):
            if not shaft.elastic_coupling:
                continue
            twist = f"it twists {math.degrees(self.twists[i]):.2g}° under the nominal torque"
            if self.carries_power(i) and self.twists[i] < NO_COUPLING:
                raise InputError(
                    f"{shaft.name!r} is too stiff for an elastic_coupling: {twist}; "
                    "the unit of stiffness_mnm_rad is MNm/rad"
                )
            unused = f"elastic_coupling of {shaft.name!r} does not count"
            if self.drive.kind != "diesel":
                yield f"{unused}: it only chooses between Eq. 36 and 37 for a diesel"
            elif not self.is_elastic(i):
                yield f"{unused}: it is as stiff as steel ({twist})"
            elif self.with_true_couplings().driven_directly:
                yield f"{unused}: an engine reaches the propeller without passing through it"

    def shaft_damping(self) -> Iterator[str]:
        plant = self.plant
        for i, (shaft, share) in enumerate(zip(plant.shafts, plant.inertia_shares, strict=True)):
            # A damper hangs on a branch or at the free end, and may have any damping.
            drivers = [self.names[end] for end in shaft.ends if plant.masses[end].drive_share]
            if not self.carries_power(i) or any(map(_NO_DRIVER.search, drivers)):
                continue
            like_steel = self.line.shafts[i].length_m or self.twists[i] < STEEL_TWIST
            steel = like_steel and not shaft.elastic_coupling
            inertia = share * (1 - share) * plant.inertia.sum()
            critical = 2 * math.sqrt(plant.stiffness[i] * inertia) / plant.shaft_ratio[i] ** 2
            ratio = shaft.damping / critical
            yield from _held(
                ratio,
                (0, 0.1 if steel else 0.3),
                (0, 1),
                f"damping_knms_rad of {shaft.name!r} is {shaft.damping:g}, which is {ratio:.2g} "
                "of critical and hides resonances; the unit is kNm·s/rad",
            )
            yield from _held(
                shaft.relative_damping,
                (0, 0.6 if steel else 2),
                (0, 1.9 if steel else math.inf),
                f"relative_damping of {shaft.name!r} is {shaft.relative_damping:g}; ψ is no "
                "percentage, and is about 0.06 for steel and 1.1 for rubber",
            )

    def other_damping(self) -> Iterator[str]:
        line, water = self.line, 2 * self.torque / self.speed
        stated = {"propeller_damping_knms_rad": line.propeller_damping_knms_rad or 0}
        for mass, ratio in zip(line.masses, self.plant.ratio, strict=True):
            key = f"absolute_damping_knms_rad of {mass.name!r}"
            stated[key] = (mass.absolute_damping_knms_rad or 0) * ratio**2
        for key, damping in stated.items():
            yield from _held(
                damping / water,
                (0, 3),
                (0, 20),
                f"{key} damps {damping / water:.3g} times as much as the water does the "
                "propeller, and hides resonances; the unit is kNm·s/rad",
            )
        if max(line.modal_damping_pct or [0]) > 8:
            yield "modal_damping_pct is over 8, which is more than most lines have"
        if line.masses[self.propeller_mass].absolute_damping_knms_rad:
            if self.plant.masses[self.propeller_mass].damping:
                yield "the propeller's absolute_damping_knms_rad adds to its stated water damping"
            else:
                yield (
                    "the propeller's absolute_damping_knms_rad is taken as the water's, so only "
                    "the greater of it and the built-in damping counts; "
                    "propeller_damping_knms_rad replaces the built-in one"
                )

    def driving(self) -> Iterator[str]:
        plant, first = self.plant, self.plant.masses[0]
        if self.first_drives_by_default and (first.take_off_power or _NO_DRIVER.search(first.name)):
            yield f"{first.name!r} drives the plant, since it is first and no mass has drive_share"
        if plant.take_off_power.sum() > (self.drive.power_kw or 0):
            yield "take_off_kw is more than drive.power_kw, which is the propeller's alone"
        if plant.harmonics and self.drive.kind != "diesel":
            yield (
                f"drive.kind is {self.drive.kind}, so Eq. 37 leaves the harmonics out; "
                "only the time and the frequency domain use them"
            )
        orders = [harmonic.order for harmonic in plant.harmonics]
        for order in sorted({order for order in orders if orders.count(order) > 1}):
            yield f"harmonics has the order {order:g} more than once; they add, and may cancel"
        for harmonic in plant.harmonics:
            times = harmonic.torque * plant.driver_ratio / self.torque
            yield from _held(
                times,
                (0, 5),
                (0, 50),
                f"the harmonic of order {harmonic.order:g} is {times:.3g} times the engine's "
                "nominal torque; give torque_knm in kNm, for one driving mass",
            )

    def unused(self) -> Iterator[str]:
        line = self.line
        if not line.harmonics and any(mass.firing_angle_deg for mass in line.masses):
            yield "firing_angle_deg is not used without harmonics"
        if len(line.modal_damping_pct or []) > len(line.shafts):
            yield f"modal_damping_pct is not used beyond the plant's {len(line.shafts)} modes"
        if line.governor == "none":
            for key in ("governor_gain", "governor_integral_s", "governor_lag_s"):
                if getattr(line, key) != ShaftlineTable.model_fields[key].default:
                    yield f"{key} is not used with governor = none"

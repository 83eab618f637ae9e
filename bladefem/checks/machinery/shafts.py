"""Shafts under the blade failure load, the peak torque and fatigue (6.5.2, 6.5.3, 6.5.4.6)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bladefem.case.tables.machinery.parts import PropellerShaft, Shaft
from bladefem.checks.judging import Judge
from bladefem.checks.machinery.spectra import fatigue_check
from bladefem.results.check import Check
from bladefem.results.loads import Loads
from bladefem.rules import miner
from bladefem.rules.blade import dnv as dnv_blade
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import pitch_mechanism, shafting
from bladefem.rules.propulsor import Propulsor

ENGINE_CYCLES = 1e9  # of open-water vibration: the S-N curve's last stated point


@dataclass(frozen=True)
class Torque:
    peak: float
    amplitude: float
    mean: float
    open_water: float = 0
    speed_ratio: float | None = None


@dataclass(frozen=True)
class Duty:
    """What one part of the shaft line bears. Without a torque, `unknown` makes its check."""

    p: Propulsor
    loads: Loads
    Fex: float
    torque: Torque | None
    attempted: bool  # the case has a shaft line, which gave no torque

    @property
    def cycles(self) -> float:
        return self.p.Z * self.loads.n_ice

    def unknown(self, judge: Judge, aspect: str, clause: str) -> Check:
        if self.attempted:
            return judge.without_figure(aspect, clause, "unresolved", "the torque was not found")
        return judge.not_checked(aspect, clause, "it needs [shaftline], or its peak_torque_knm")


def check_shaft(judge: Judge, shaft: PropellerShaft, duty: Duty) -> Iterator[Check]:
    sheet, d = judge.sheet, shaft.diameter_mm
    section = (shaft.yield_mpa, shaft.bore_mm, d)
    share, M = 1.0, 0.0  # of the propeller shaft
    if isinstance(shaft, Shaft):
        share, M = shaft.failure_moment_share, shaft.bending_moment_knm
    if share:
        required = sheet.work(shafting.failure_diameter, share, duty.Fex, duty.p.D, *section)
        yield judge.at_least("blade failure", required, d, capacity=(d / required.value) ** 3)
    if not duty.torque:
        yield duty.unknown(judge, "torque", "6.5.2.2, 6.5.2.3")
        return
    Q = sheet(shafting.equivalent_torque, duty.torque.peak, M) if M else duty.torque.peak
    notched = (shafting.NOTCH_SAFETY, shaft.stress_concentration)
    S, alpha = max((duty.p.edition.parts.yield_safety, 1), notched, key=math.prod)
    required = sheet.work(shafting.torque_diameter, Q, S, alpha, *section)
    yield judge.at_least("peak torque", required, d, "at the notch" if alpha > 1 else "")
    yield _fatigue(judge, shaft, duty, duty.torque, M)


def _fatigue(judge: Judge, shaft: PropellerShaft, duty: Duty, torque: Torque, M: float) -> Check:
    sheet, section = judge.sheet, (shaft.bore_mm, shaft.diameter_mm)
    sheet.uses("blocks", "shaft-fatigue")
    mean = sheet(shafting.shear_stress, torque.mean, *section)
    high = sheet(
        shafting.high_cycle_amplitude,
        sheet(shafting.shear_fatigue_strength, shaft.yield_mpa),
        shaft.size_factor or sheet(pitch_mechanism.size_factor, shaft.diameter_mm),
        sheet(dnv_blade.goodman_factor, math.sqrt(3) * mean, shaft.tensile_mpa),
        shaft.notch_sensitivity,
        shaft.stress_concentration,
    )

    def curve(use: Worksheet, S: float) -> miner.Curve:
        low = use(shafting.low_cycle_amplitude, shaft.yield_mpa, shaft.tensile_mpa, S, mean)
        return shafting.shaft_curve(low, high)

    shares, cycles = miner.blocks(duty.cycles)
    engine = min(torque.open_water, torque.amplitude)
    swings = engine + (torque.amplitude - engine) * shares
    if engine or M:
        swings, cycles = np.append(swings, engine), np.append(cycles, ENGINE_CYCLES)
    # A turning shaft bends to and fro under the whole tooth force, which follows the torque.
    bending = M * np.minimum((torque.mean + swings) / torque.peak, 1)
    stresses = shafting.shear_stress(1, *section) * np.sqrt(swings**2 + 4 / 3 * bending**2)
    low_cycle = duty.p.edition.parts.low_cycle_safety
    check = fatigue_check(judge, "6.5.2.3, 6.5.2.4", curve(sheet, low_cycle), stresses, cycles)
    if low_cycle == shafting.FATIGUE_SAFETY:
        return check
    stricter = miner.allowed_scale(curve(Worksheet(), shafting.FATIGUE_SAFETY), stresses, cycles)
    return judge.beside(check, 1 / stricter, "with 1.5 for 1.25 at low cycles")

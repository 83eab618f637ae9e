"""5.6.4 and 5.7: the design torque along the shaft line, in kNm."""

import math
from typing import TYPE_CHECKING

from bladefem.rules.formula import formula

if TYPE_CHECKING:  # a propulsor holds its edition, and that names these formulas
    from bladefem.rules.propulsor import Propulsor

RESONANCE_MARGIN = 0.2  # of the nominal speed, on each side of the bollard speed
OVERSPEED = 1.05  # 5.6.3
ICE_TORQUE_EXPONENT = 0.17  # of the speed, in each formula for Qmax


@formula("Table 1", "Qn = P / (2 · π · nn)", "kNm")
def nominal_torque(P: float, nn: float) -> float:
    return P / (2 * math.pi * nn)


def engine_torque_factor(p: "Propulsor") -> float:
    """Table 11: Qemax over Qn. An electric motor has its own peak torque instead."""
    return 0.75 if p.fixed_pitch_diesel else 1.0


@formula("5.6.4, Eq. 36", "Qr = Qemax + Qvib + Qmax · I / It", "kNm")
def direct_diesel_torque(Qemax: float, Qvib: float, Qmax: float, I: float, It: float) -> float:
    return Qemax + Qvib + Qmax * I / It


@formula("5.6.4, Eq. 37", "Qr = Qemax + Qmax · I / It", "kNm")
def response_torque(Qemax: float, Qmax: float, I: float, It: float) -> float:
    return Qemax + Qmax * I / It


@formula("5.7, Eq. 38", "Qpeak = Qemax + Qopw + Qice", "kNm")
def superposed_torque(Qemax: float, Qopw: float, Qice: float) -> float:
    return Qemax + Qopw + Qice


@formula("Baltic 6.5.3.3, (6.27)", "Qpeak = Qemax + Qvib + Qmax · Ie / It", "kNm")
def direct_diesel_peak(Qemax: float, Qvib: float, Qmax: float, Ie: float, It: float) -> float:
    return Qemax + Qvib + Qmax * Ie / It


@formula("Baltic 6.5.3.3, (6.28)", "Qpeak = Qemax + Qmax · Ie / It", "kNm")
def response_peak(Qemax: float, Qmax: float, Ie: float, It: float) -> float:
    return Qemax + Qmax * Ie / It


@formula("Baltic 6.5.3.4.1, (6.32)", "Qcompared = Qemax + Qrtd", "kNm")
def peak_without_means(Qemax: float, Qrtd: float) -> float:
    """Qpeak of a model without mean torques. Ours has them, so this is only for comparison."""
    return Qemax + Qrtd


@formula(
    "Baltic 6.5.3.4.2, (6.34)", "Qpeak = Qemax + Qvib + Qmax · Cq0 · Ie / It + Qrf1 + Qrf2", "kNm"
)
def summed_peak(
    Qemax: float,
    Qvib: float,
    Qmax: float,
    Cq0: float,
    Ie: float,
    It: float,
    Qrf1: float,
    Qrf2: float,
) -> float:
    """Qmax is that of the speed in question."""
    return Qemax + Qvib + Qmax * Cq0 * Ie / It + Qrf1 + Qrf2

"""How the editions differ in the hub and the shaft line, and how their texts are interpreted."""

import math
from dataclasses import dataclass

from bladefem.rules.machinery.hub import SPINDLE_SAFETIES
from bladefem.rules.subject import Difference, Subject


@dataclass(frozen=True)
class PartRules(Subject):
    spindle_safeties: tuple[float, float] = SPINDLE_SAFETIES  # Eq. 56: on Qsmax, on Qsex
    pin_arm: float = 0.5  # Eq. 57, of the pin's height
    yield_safety: float = 1.5  # of the hub and the shaft line, under ice
    blade_failure_safety: float = 1.5  # of the pitch mechanism: the DNV paper's
    low_cycle_safety: float = 1.25  # 6.5.2.4
    thrust_safety: float = 1  # 6.5.8
    servo_safety: float = 1  # 6.4.4, on Qsmax
    waives_fatigue: bool = True  # 6.4.1, below yield
    cone_safety: float = 2.0  # 6.5.1.1
    shrink_safety: float = 1.8  # 6.5.4.1, 6.5.4.9
    fit_hub_safety: float = 1  # of the hub around a fit, against yield
    bans_keys: bool = True  # 6.5.1.2, 6.5.4.2
    fitted_bolt_safety: float = 1.9  # 6.5.4.3: 1.5, and the rest for the prestress
    notch_safety: float = 1.0  # 6.5.2.2
    combines_failure_loads: bool = False  # 6.5.2.1 takes bending alone
    pitting_safety: float = 1.2  # 6.5.4.7
    coupling_safety: float = 1 / 0.8  # Eq. 69
    coupling_by_peak: bool = True  # Eq. 73 compares the peak, not the amplitude, with TKV


JANUARY_2023 = PartRules(
    spindle_safeties=(1.0, 1.3),
    differences=(
        Difference(["hub.dowel_pins", "hub.crank_pin.*"], "1.0 is on Qsmax and 1.3 on Qsex"),
    ),
)
REV1 = PartRules(
    uncovered=("hub.*", "parts.*"),
    differences=(Difference(["hub.*", "parts.*"], "its text has no such criterion"),),
)
CLASSNK = PartRules(
    pin_arm=1, differences=(Difference(["hub.crank_pin.*"], "the pin's arm is its whole height"),)
)
BALTIC = PartRules(
    yield_safety=1.3,
    blade_failure_safety=1,
    low_cycle_safety=1.5,
    thrust_safety=1.3,
    servo_safety=1.3,
    waives_fatigue=False,
    cone_safety=1.3,
    shrink_safety=1.3,
    fit_hub_safety=1.3,
    bans_keys=False,
    fitted_bolt_safety=1.3 * 1.9 / 1.5,
    notch_safety=1.3,
    combines_failure_loads=True,
    pitting_safety=math.sqrt(1.5),  # a flank's stress goes with the root of the load
    coupling_safety=1.3,
    coupling_by_peak=False,
    uncovered=(
        "parts.*.thickness",
        "parts.*.fillet",
        "parts.gears.*.scuffing",
        "parts.clutches.*.dynamic",
        "parts.rolling_bearings.*.life",
    ),
    clauses={"6.4": "6.6.3", "6.5": "6.6.4", "6.5.1.1": "6.6.3"},
    differences=(
        Difference(["hub.*", "parts.*"], "safety factors only: 1.3, 1.5 in fatigue, 1.0 under Fex"),
        Difference(["hub.*.fatigue"], "fatigue is never waived"),
        Difference(["parts.couplings.*.vibratory_torque"], "the amplitude is compared with TKV"),
        Difference(["parts.*shaft*.blade_failure", "pyramid"], "thrust and torque act with Fex"),
    ),
)

READINGS = {
    "spindle-factors": "Eq. 56: the factors of January 2023 decide; Corr.1 exchanged them, and "
    "its figure is shown too.",
    "bolt-fatigue": "Blade bolts in fatigue: the joint stays closed, so it bends about its centre. "
    "The thread has the curve of detail category 50 in EN 1993-1-9, without its cut-off.",
    "combined-failure": "A shaft bears Fex's bending and thrust together with Qpeak, by von Mises.",
    "actuating-pin": "Eq. 57: F is in kN and lengths in mm, so a factor of 1000 is added.",
    "hub-safety": "6.4.1: the mechanism has the DNV paper's 1.5 on blade failure too, unless "
    "hub.blade_failure_safety says otherwise.",
    "hub-fatigue": "DNV 5.4.2: the notch, size and load factors fade to 1 at 1000 cycles. The "
    "rod has Z · Nice cycles, a blade's own parts Nice.",
    "blocks": "Eq. 61: N^(i/n) cycles lie in blocks 1 to i, each at its upper stress; n is 10.",
    "shaft-fatigue": "6.5.2.4: its factors stand for Sfat. The mean stress is taken from the low "
    "cycle limit, and by Goodman from the high; the size factor is the DNV paper's unless stated.",
    "coupling": "Eq. 73: as printed, Qr is held against TKV; the amplitude is shown too.",
    "coupling-amplitude": "Baltic 6.6.4: a coupling's vibratory rating TKV is an amplitude, so it "
    "is compared with 1.5 times the torque amplitude at 1e6 cycles.",
    "cone-allowable": "6.5.1.1: the hub of a fixed-pitch propeller may bear 70 % of its yield "
    "strength, as in UR K3, unless hub_allowable_mpa is given.",
}

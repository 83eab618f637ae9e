"""How the editions differ in the hub and the shaft line's parts, and how their texts are read."""

from dataclasses import dataclass

from bladefem.rules.subject import Difference, Subject


@dataclass(frozen=True)
class PartRules(Subject):
    spindle_safeties: tuple[float, float] = (1.3, 1.0)  # Eq. 56: on Qsmax, on Qsex
    pin_arm: float = 0.5  # Eq. 57, of the pin's height
    yield_safety: float = 1.5  # of the hub and the shaft line, under ice
    blade_failure_safety: float = 1.5  # of the pitch mechanism: the DNV paper's
    low_cycle_safety: float = 1.25  # 6.5.2.4
    thrust_safety: float = 1  # 6.5.8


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
    uncovered=(
        "hub.servo",
        "parts.*.thickness",
        "parts.*.fillet",
        "parts.*_cone*",
        "parts.*_fits*",
        "parts.gears*",
        "parts.clutches*",
        "parts.couplings*",
        "parts.rolling_bearings*",
    ),
    clauses={"6.4": "6.6.3", "6.5": "6.6.4"},
    differences=(
        Difference(["hub.*", "parts.*"], "safety factors only: 1.3, 1.5 in fatigue, 1.0 under Fex"),
    ),
)

READINGS = {
    "spindle-factors": "Eq. 56: the edition's own factors decide; the swapped ones are shown too.",
    "actuating-pin": "Eq. 57: F is in kN and lengths in mm, so a factor of 1000 is added.",
    "hub-safety": "6.4.1: the mechanism has the DNV paper's 1.5 on blade failure too, unless "
    "hub.blade_failure_safety says otherwise.",
    "hub-fatigue": "DNV 5.4.2: the notch, size and load factors fade to 1 at 1000 cycles. The "
    "rod has Z · Nice cycles, a blade's own parts Nice.",
    "blocks": "Eq. 61: N^(i/n) cycles lie in blocks 1 to i, each at its upper stress; n is 10.",
    "shaft-fatigue": "6.5.2.4: its factors stand for Sfat. The mean stress is taken from the low "
    "cycle limit, and by Goodman from the high; the size factor is the DNV paper's unless stated.",
    "coupling": "Eq. 73: as printed, Qr is held against TKV; the amplitude is shown too.",
}

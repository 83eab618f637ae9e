"""How the editions differ in rudders and steering gears, and how their texts are interpreted."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bladefem.rules.subject import Difference, Subject


@dataclass(frozen=True)
class RudderIce:
    """The requirements of a Baltic ice class on the rudder."""

    least_knots: float  # 5
    h: float  # Table 4-1, the load's height in m
    cp: float  # Table 4-3, for the midbody


@dataclass(frozen=True)
class SteeringRules(Subject):
    ice_holding: bool = True  # 13.2.1; else the gear holds the rudder's torque at its full speed
    gear_bears_yield: bool = False  # the gear's parts bear the stock's yield torque
    yield_of_required_stock: bool = False  # and not of the actual one
    rudder_ice: Mapping[str, RudderIce] = field(default_factory=dict)  # by ice class


_RELIEF = ("steering_gear.relief", "steering_gear.fast_relief")
_ACTUATOR = ("steering_gear.holding_torque", "steering_gear.pressure", *_RELIEF)
_YIELD = Difference(["steering_gear.yield_torque"], "the gear bears the stock's yield torque")

REV1 = SteeringRules(
    gear_bears_yield=True,
    uncovered=_ACTUATOR,
    differences=(Difference(_ACTUATOR, "its text has no such criterion"), _YIELD),
)
CLASSNK = SteeringRules(gear_bears_yield=True, differences=(_YIELD,))
BALTIC = SteeringRules(
    ice_holding=False,
    gear_bears_yield=True,
    yield_of_required_stock=True,
    rudder_ice={
        "IA Super": RudderIce(20, 0.35, 1.0),
        "IA": RudderIce(18, 0.30, 0.85),
        "IB": RudderIce(16, 0.25, 0.70),
        "IC": RudderIce(14, 0.22, 0.50),
    },
    uncovered=_RELIEF,
    clauses={"13": "5", "13.3": "", "13.4": ""},
    differences=(
        Difference(_RELIEF, "its text has no turning speeds"),
        Difference(["rudder.*", "nozzle.modulus"], "the ice class sets a least speed"),
        Difference(["rudder.ice_*"], "the rudder's plating and frames are those of the ice belt"),
        Difference(
            ["steering_gear.holding_torque"],
            "the gear holds the open-water torque at the class's least speed",
        ),
        _YIELD,
    ),
)

READINGS = {
    "prs": "PRS 110/P: misprints are corrected in 3.3.3-1 (3 for 2), 3.3.2-13 (no 2 under the "
    "second term), 4.5.5 (α is dm/da), 8.3.1-4 (no bracket) and 9.3.4 (mm²).",
    "rudder-ice": "Baltic 5: the frames lie the panel's shorter side apart, and horizontal ones "
    "count as at least h/1.8 apart. Their m is 12 with fixed ends, and 8 with a free one.",
}

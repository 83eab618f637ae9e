"""How the editions differ in thruster bodies, and how their texts are interpreted."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bladefem.rules.subject import Difference, Subject
from bladefem.rules.thruster.loads import IA, IA_SUPER, IB, IC, ThrusterIce

_OF_THE_UR = (
    ("6.6", "The thruster's load cases reflect how this ship will use it, oblique flow included"),
    (
        "5.5.2, 6.6",
        "Ice that strikes a pulling propeller's hub is allowed for, in the bearings too",
    ),
    ("6.6", "The thruster's body and fitting are undamaged by the loss of a blade in any position"),
    ("6.6", "The thruster's body withstands the design ice block at a typical speed in ice"),
    ("6.6", "A sheet of thickness Hice that presses on the thruster's body is allowed for"),
    ("3.1", "A cast thruster body and its bolts have the elongation and Charpy energy required"),
)
_OF_THE_BALTIC = (
    ("Baltic 6.1", "The thruster's body bears the local ice pressure"),
    ("6.6", "The thruster's body and fitting are undamaged when a blade bends, in any position"),
    ("Baltic 6.6.5.4", "The thruster's bolted joints and other parts bear 1.3 times its ice loads"),
    ("Baltic 6.4", "The thruster's body and bolts have the elongation and Charpy energy required"),
)


@dataclass(frozen=True)
class ThrusterRules(Subject):
    # By ice class. The UR has none, and borrows those of the Baltic class with the same Hice.
    ice: Mapping[str, ThrusterIce] = field(default_factory=lambda: {"PC6": IA_SUPER, "PC7": IA})
    has_criteria: bool = False  # for impact, ridges and vibration
    to_confirm: tuple[tuple[str, str], ...] = _OF_THE_UR  # clause and text


REV1 = ThrusterRules(
    differences=(Difference(["thruster.blade_failure.*"], "it has its own Fex and Qsex"),)
)
CLASSNK = ThrusterRules()
BALTIC = ThrusterRules(
    ice={ice.name: ice for ice in (IA_SUPER, IA, IB, IC)},
    has_criteria=True,
    to_confirm=_OF_THE_BALTIC,
    clauses={"6.6": "6.6.5"},
    differences=(Difference(["thruster*"], "it has loads and criteria for the thruster's body"),),
)

READINGS = {
    "thruster-impact": "Baltic 6.6.5.2: the trailing end takes the reversing speed. On the side of "
    "the pod or nozzle, Rc is half the pod's diameter or the nozzle's length, up to Hiced/2.",
    "thruster-ridge": "Baltic 6.6.5.3: T4b and T5b halve the force of the whole area. A bow unit "
    "takes the speeds of thruster-first operation.",
    "thruster-bearing": "Thruster: each load acts alone, without thrust or weight. Fex acts at "
    "0.8R, in the direction and blade position that are worst for each force and moment.",
    "thruster-thrust-bearing": "Baltic 6.6.5.4: the thrust bearing is one of the components that "
    "must withstand 1.3 times the axial impact on the hub (T2a) and on the end cap (T1a).",
    "thruster-vibration": "Baltic 6.6.5.5: power goes with the cube of speed, so half power is at "
    "0.794 of full speed, or of a lower stated bollard speed. No margin is asked for.",
}

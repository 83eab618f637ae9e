"""How the editions differ in rudders and steering gears, and how their texts are read."""

from dataclasses import dataclass

from bladefem.rules.subject import Difference, Subject


@dataclass(frozen=True)
class SteeringRules(Subject):
    pass


_NO_CRITERION = (Difference(["steering*"], "its text has no such criterion"),)
REV1 = SteeringRules(uncovered=("steering*",), differences=_NO_CRITERION)
CLASSNK = SteeringRules()
BALTIC = SteeringRules(uncovered=("steering*",), differences=_NO_CRITERION)

READINGS = {
    "prs": "PRS 110/P: misprints are corrected in 3.3.3-1 (3 for 2), 3.3.2-13 (no 2 under the "
    "second term), 4.5.5 (α is dm/da), 8.3.1-4 (no bracket) and 9.3.4 (mm²).",
}

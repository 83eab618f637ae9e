"""How the editions differ in materials and in the ship's systems."""

from dataclasses import dataclass

from bladefem.rules.subject import Difference, Subject


@dataclass(frozen=True)
class SystemRules(Subject):
    nodular_iron_energy: float = 10  # 3, J


REV1 = SystemRules(
    nodular_iron_energy=20,
    uncovered=("starting_air*", "confirm.new.*"),
    differences=(
        Difference(["starting_air*"], "its text has no such criterion"),
        Difference(["materials.*"], "nodular cast iron needs 20 J too"),
    ),
)
CLASSNK = SystemRules()
_NOT_BUILT = ("materials*", "starting_air*", "accelerations*", "ice_boxes*")
BALTIC = SystemRules(
    uncovered=(*_NOT_BUILT, "confirm.*"), differences=(Difference(_NOT_BUILT, "not built in"),)
)

READINGS: dict[str, str] = {}

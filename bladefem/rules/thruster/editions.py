"""How the editions differ in thruster bodies, and how their texts are read."""

from dataclasses import dataclass

from bladefem.rules.subject import Subject


@dataclass(frozen=True)
class ThrusterRules(Subject):
    pass


REV1 = ThrusterRules()
CLASSNK = ThrusterRules()
BALTIC = ThrusterRules(clauses={"6.6": "6.6.5"})

READINGS: dict[str, str] = {}

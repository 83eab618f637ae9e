"""Finds the shaft of the mass-elastic model that carries a part, and compares their sizes."""

import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from bladefem.case.schema import Inputs
from bladefem.case.tables.machinery.parts import Part, PropellerFlange, PropellerShaft
from bladefem.shaftline.plant import TIE, Plant

AnyShaft = TypeVar("AnyShaft", bound=PropellerShaft)

# Diameters that differ by more than these factors belong to different shafts; judgements.
OTHER_SHAFT = 1.05
OTHER_SEAT = 1.25  # a fit or a spline may sit on a step


@dataclass(frozen=True)
class Section:
    diameter: float
    bore: float

    @property
    def modulus(self) -> float:
        return (self.diameter**4 - self.bore**4) / self.diameter

    def __str__(self) -> str:
        return f"diameter_mm {self.diameter:g} and bore_mm {self.bore:g}"


def main_line(plant: Plant) -> tuple[str, ...]:
    """The shafts from the propeller to the strongest driver, or to each of several equal ones."""
    shares = plant.beyond @ plant.drive
    names, nodes = [], [0]
    while nodes:
        onward = np.flatnonzero(plant.twist[:, nodes.pop()] < 0)
        for i in onward:
            if shares[i] > (1 - TIE) * shares[onward].max():
                names.append(plant.shafts[int(i)].name)
                far = int(plant.twist[i].argmax())
                if not plant.drive[far]:
                    nodes.append(far)
    return tuple(names)


def engine_count(plant: Plant) -> int:
    """The number of prime movers. Driving masses that a shaft joins are cylinders of one engine."""
    driving = {i for i, mass in enumerate(plant.masses) if mass.drive_share}
    return len(driving) - sum(set(shaft.ends) <= driving for shaft in plant.shafts)


def modelled_sections(inputs: Inputs) -> dict[str, Section]:
    springs = inputs.shaftline.shafts if inputs.shaftline else []
    return {s.name: Section(s.diameter_mm, s.bore_mm or 0) for s in springs if s.diameter_mm}


def weakest(shaft: AnyShaft, sections: list[Section]) -> AnyShaft:
    """The shaft with the least diameter and the greatest bore, provided that a wall remains."""
    every = [Section(shaft.diameter_mm, shaft.bore_mm), *sections]
    least = Section(min(s.diameter for s in every), max(s.bore for s in every))
    if least.bore >= least.diameter:
        least = min(every, key=lambda s: s.modulus)
    return shaft.model_copy(update={"diameter_mm": least.diameter, "bore_mm": least.bore})


def diameters(inputs: Inputs, nearest: str) -> dict[str, float]:
    """The diameter in mm of each modelled shaft, from [shaftline] or else from [parts]."""
    found = {}
    if parts := inputs.parts:
        found = {shaft.shaft: shaft.diameter_mm for shaft in parts.shafts if shaft.shaft}
        if parts.propeller_shaft:
            found[nearest] = parts.propeller_shaft.diameter_mm
    return found | {name: s.diameter for name, s in modelled_sections(inputs).items()}


def size_key(part: Part) -> str:
    return "shaft_diameter_mm" if isinstance(part, PropellerFlange) else "diameter_mm"


def likelier_shafts(part: Part, named: str, sizes: dict[str, float]) -> list[str]:
    """The shafts that best fit the part's size, or an empty list if the named one fits."""
    size = getattr(part, size_key(part), None)
    if not size or named not in sizes:
        return []
    exact = isinstance(part, PropellerShaft | PropellerFlange)
    allowed = math.log(OTHER_SHAFT if exact else OTHER_SEAT)
    misfit = {name: abs(math.log(size / other)) for name, other in sizes.items()}
    if misfit[named] <= allowed:
        return []
    return [name for name in sizes if misfit[name] <= max(allowed, min(misfit.values()))]

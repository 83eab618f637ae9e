"""Reads the shaft line, and checks that the tables which refer to it agree with it."""

from pathlib import Path

from bladefem.case.mass_table import read_masses
from bladefem.case.plant_plausibility import missing_pulses, vetted
from bladefem.case.plant_source import plant_of
from bladefem.case.raw_input.origin import Origin
from bladefem.case.schema import Inputs
from bladefem.case.tables.machinery.shaftline import ShaftlineTable
from bladefem.case.validation import choose, validated
from bladefem.errors import InputError
from bladefem.shaftline.plant import Plant


def with_masses(origin: Origin, inputs: Inputs, warnings: list[str]) -> Inputs:
    """Returns the inputs with the rows of `shaftline.table` read in as masses and shafts."""
    line = inputs.shaftline
    if not (line and line.table):
        return inputs
    if line.masses or line.shafts:
        raise InputError(f"{origin.path}: shaftline: give table, or masses and shafts, not both")
    given = origin.held["shaftline.table"]
    read = validated(given.path, ShaftlineTable, read_masses(given, warnings))
    line = line.model_copy(update={"masses": read.masses, "shafts": read.shafts})
    return inputs.model_copy(update={"shaftline": line})


def read_plant(path: Path, inputs: Inputs, warnings: list[str]) -> Plant | None:
    line, drive = inputs.shaftline, inputs.drive
    parts = list(inputs.parts.under_torque()) if inputs.parts else []
    place = "shaftline"
    try:
        plant = plant_of(line) if line else None
        if line and plant and inputs.propeller:
            plant = vetted(plant, line, inputs.propeller, drive, warnings)
        for key, part in parts:
            place = f"parts.{key}.shaft"
            if part.shaft:
                choose(part.shaft, [s.name for s in line.shafts] if line else [], "shaft")
            elif line and not part.peak_torque_knm and not key.startswith("propeller_"):
                raise InputError("missing; name a shaft of [shaftline], or state the torque")
    except InputError as error:
        raise InputError(f"{path}: {place}: {error}") from None
    if not (line and plant and inputs.propeller):
        return None
    gaps = []
    if drive.kind == "electric" and not (drive.max_torque_knm or line.curve_torque_pct):
        gaps.append("an electric motor's peak torque (Table 11) is missing: drive.max_torque_knm")
    if drive.kind == "diesel" and plant.driven_directly:
        gaps += missing_pulses(plant, inputs.propeller, drive)
    # Without them the torques are too low, which matters once a part is judged by them.
    if gaps and any(not part.peak_torque_knm for _, part in parts):
        raise InputError(f"{path}: {gaps[0]}")
    warnings += [f"the shaft torques may be too low, since {gap}" for gap in gaps]
    return plant

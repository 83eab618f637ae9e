"""Resolves contradictions between the tables of a case conservatively, with a warning."""

from bladefem.case.schema import Inputs


def reconciled(inputs: Inputs, warnings: list[str]) -> Inputs:
    inputs = _with_thruster(inputs, warnings)
    if not (propeller := inputs.propeller):
        return inputs
    changes = {}
    reversed_engine = inputs.starting_air and inputs.starting_air.reversing_engine
    if reversed_engine and propeller.pitch_control == "fixed" and not propeller.reversing:
        changes["reversing"] = True
        warnings.append(
            "propeller.reversing is taken as true, since its pitch is fixed and its engine reverses"
        )
    if inputs.accelerations and inputs.accelerations.breaks_ice_astern:
        changes["stern_first"] = True
        if "stern_first" in propeller.model_fields_set and not propeller.stern_first:
            warnings.append("propeller.stern_first is taken as true: the ship breaks ice astern")
    if not changes:
        return inputs
    return inputs.model_copy(update={"propeller": propeller.model_copy(update=changes)})


def _with_thruster(inputs: Inputs, warnings: list[str]) -> Inputs:
    thruster, propeller = inputs.thruster, inputs.propeller
    if not (thruster and propeller):
        return inputs
    changes: dict[str, bool | str] = {}
    if not propeller.azimuthing:
        changes["azimuthing"] = True
        warnings.append("propeller.azimuthing is taken as true, since the case has a [thruster]")
    if propeller.position == "centre" and thruster.place == "aft-wing":
        changes["position"] = "wing"
        warnings.append("propeller.position is taken as wing, since thruster.place is aft-wing")
    if thruster.place == "bow" and not propeller.stern_first:
        changes["stern_first"] = True
        warnings.append("propeller.stern_first is taken as true, since thruster.place is bow")
    if propeller.position == "wing" and thruster.place == "aft-centreline":
        thruster = thruster.model_copy(update={"place": "aft-wing"})
        warnings.append("thruster.place is taken as aft-wing, since propeller.position is wing")
    tables = {"propeller": propeller.model_copy(update=changes), "thruster": thruster}
    return inputs.model_copy(update=tables)

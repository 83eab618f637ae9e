"""Where two tables of a case disagree, takes the safe side and says so."""

from bladefem.case.schema import Inputs


def reconciled(inputs: Inputs, warnings: list[str]) -> Inputs:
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

"""Everything between the blade and the driver."""

from typing import Any

from bladefem.case.model import PropellerCase
from bladefem.checks.judging import Judge
from bladefem.checks.loads import Loading
from bladefem.checks.machinery.hub import check_hub
from bladefem.checks.machinery.hub_loads import HubLoads
from bladefem.checks.machinery.parts import check_parts
from bladefem.checks.machinery.pyramid import pyramid_check
from bladefem.checks.machinery.shafts import Duty
from bladefem.checks.machinery.torsion import check_torsion
from bladefem.checks.records import Check, DataTable, not_checked
from bladefem.rules.formula import Worksheet


def check_machinery(
    sheet: Worksheet, case: PropellerCase, loading: Loading, blade: dict[str, Any]
) -> tuple[list[Check], dict[str, Any]]:
    """`blade` holds the records of the blade's analysis; more records come back."""
    inputs, p, loads = case.inputs, loading.propulsor, blade["loads"]
    checks: list[Check] = []
    if inputs.hub:
        chord = inputs.propeller.chord_07_m or float(case.blade_parts()[0].blade.chord(0.7))
        from_blade = HubLoads(p, loads, blade.get("load_cases", {}), blade.get("blade"), chord)
        checks += check_hub(Judge(sheet, "hub", ""), inputs.hub, from_blade)
    else:
        title = "Blade bolts, hub and pitch mechanism"
        checks.append(not_checked("hub", title, "6.4", "the case has no [hub]"))

    torsion = None
    if case.plant:
        check, torsion = check_torsion(sheet, case, loading)
        checks.append(check)
        _compare_inertia(sheet, case, blade)
    else:
        title = "Torsional response"
        checks.append(
            not_checked("shaftline.torsion", title, "5.6.4", "the case has no [shaftline]")
        )

    tables: list[DataTable] = []
    if inputs.parts:
        duty = Duty(p, loads, None, bool(torsion))
        for found in check_parts(Judge(sheet, "parts", ""), inputs.parts, duty, torsion):
            checks += [found] if isinstance(found, Check) else []
            tables += [found] if isinstance(found, DataTable) else []
    else:
        title = "Shafts, couplings, gears and bearings"
        checks.append(not_checked("parts", title, "6.5", "the case has no [parts]"))
    if p.azimuthing:
        checks.append(not_checked("thruster", "Thruster body", "6.6", "its loads are not built in"))
    return checks + pyramid_check(checks), {"torsion": torsion, "tables": tables}


def _compare_inertia(sheet: Worksheet, case: PropellerCase, blade: dict[str, Any]) -> None:
    assert case.plant
    stated = 1000 * case.plant.inertia[0]
    if (result := blade.get("blade")) and stated < 0.9 * result.polar_inertia_kgm2:
        sheet.warnings.append(
            f"the propeller's mass in [shaftline] has {stated:.4g} kg m², less than the "
            f"{result.polar_inertia_kgm2:.4g} of its blades in air"
        )

"""Checks the hub and the shaft line, from the blade to the driver."""

from dataclasses import dataclass, field

from bladefem.case.model import Case
from bladefem.checks.blade.run import BladeOutcome
from bladefem.checks.judge import Judge
from bladefem.checks.loads import Loading
from bladefem.checks.machinery.duty import Duty
from bladefem.checks.machinery.hub import check_hub
from bladefem.checks.machinery.hub_loads import HubLoads
from bladefem.checks.machinery.parts import check_parts
from bladefem.checks.machinery.pyramid import pyramid_check
from bladefem.checks.machinery.seats import main_line
from bladefem.checks.machinery.torsion import check_torsion
from bladefem.errors import AnalysisError
from bladefem.results.blade import BladeResult
from bladefem.results.check import Check, DataTable, not_checked
from bladefem.results.loads import Loads
from bladefem.results.torsion import Torsion
from bladefem.rules.formula import Worksheet
from bladefem.shaftline.plant import Plant


@dataclass(frozen=True)
class MachineryOutcome:
    checks: list[Check] = field(default_factory=list)
    torsion: Torsion | None = None
    tables: list[DataTable] = field(default_factory=list)


def check_machinery(
    sheet: Worksheet, case: Case, loading: Loading, loads: Loads, blade: BladeOutcome
) -> MachineryOutcome:
    """Checks the hub and the shaft line. `loads` has the analysed failure load, if selected."""
    inputs, p = case.inputs, loading.propulsor
    checks: list[Check] = []
    if inputs.hub:
        chord = case.propeller.chord_07_m or float(case.blade.chord(0.7))
        from_blade = HubLoads(
            p,
            loads,
            blade.load_cases,
            blade.result,
            chord,
            Fex=_found("Fex", loads.fex_kn),
            Qsex=_found("Qsex", loads.qsex_knm),
            Qsmax=_found("Qsmax", loads.qsmax_knm),
            failure_safety=inputs.hub.blade_failure_safety or p.edition.parts.blade_failure_safety,
        )
        checks += check_hub(Judge(sheet, "hub", ""), inputs.hub, from_blade)
    else:
        title = "Blade bolts, hub and pitch mechanism"
        checks.append(not_checked("hub", title, "6.4", "the case has no [hub]"))

    torsion = None
    if case.plant:
        check, torsion = check_torsion(sheet, case, loading)
        checks.append(check)
        _compare_inertia(sheet, case.plant, blade.result)
    else:
        title, why = "Torsional response", "the case has no [shaftline]"
        checks.append(not_checked("shaftline.torsion", title, "5.6.4", why))

    tables: list[DataTable] = []
    if inputs.parts:
        line = main_line(case.plant) if case.plant else ()
        duty = Duty(inputs, p, loads, _found("Fex", loads.fex_kn), torsion, line)
        for found in check_parts(Judge(sheet, "parts", ""), inputs.parts, duty):
            if isinstance(found, Check):
                checks.append(found)
            else:
                tables.append(found)
    else:
        title = "Shafts, couplings, gears and bearings"
        checks.append(not_checked("parts", title, "6.5", "the case has no [parts]"))
    return MachineryOutcome(checks + pyramid_check(checks), torsion, tables)


def _found(symbol: str, load: float | None) -> float:
    if not load:
        raise AnalysisError(f"the blade gives no {symbol}, which the parts behind it are sized by")
    return load


def _compare_inertia(sheet: Worksheet, plant: Plant, result: BladeResult | None) -> None:
    stated = 1000 * plant.inertia[0]
    if result and stated < 0.9 * result.polar_inertia_kgm2:
        sheet.warnings.append(
            f"the propeller's mass in [shaftline] has {stated:.4g} kg m², less than the "
            f"{result.polar_inertia_kgm2:.4g} of its blades in air"
        )

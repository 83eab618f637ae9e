"""Judges a hub and the shaft line's parts under round loads, without any analysis."""

from copy import deepcopy
from dataclasses import replace
from functools import cache

from bladefem.case.schema import Inputs
from bladefem.checks.coverage import covered_checks
from bladefem.checks.judge import Judge
from bladefem.checks.loads import rule_loads
from bladefem.checks.machinery.duty import Duty
from bladefem.checks.machinery.hub import check_hub
from bladefem.checks.machinery.hub_loads import HubLoads
from bladefem.checks.machinery.parts import check_parts
from bladefem.results.blade import BladeResult
from bladefem.results.check import Check
from bladefem.results.torsion import ShaftTorque, Torsion
from bladefem.rules.formula import Worksheet

from support import load

FP, CP = "two-stroke-fp", "geared-cp"
FEX, QSEX, QSMAX = 2000, 600, 150
PITCH_M = 3.6
ICE = {"fb_kn": 400, "ff_kn": 400, "tf_kn": 440, "tb_kn": 440, "n_ice": 2.5e7}
BLADE = BladeResult.model_construct(mass_kg=500, centre_of_gravity_m=[0, 0, 1])
CONE = {"diameter_mm": 570, "length_mm": 1050, "pressure_mpa": 62}
STEEL = {"yield_mpa": 400, "tensile_mpa": 640}


def model(peaks):
    """Each shaft's peak torque and speed ratio; the first is next to the propeller."""
    shafts = {
        name: ShaftTorque.model_construct(
            peak_knm=Q, amplitude_knm=Q / 2, mean_knm=200 / n, open_water_knm=0, speed_ratio=n
        )
        for name, (Q, n) in peaks.items()
    }
    return Torsion.model_construct(shafts=shafts, propeller_shaft=next(iter(shafts)))


DIRECT = {"propeller shaft": (600, 1), "intermediate shaft": (550, 1)}
GEARED = model(DIRECT | {"input shaft": (180, 3), "coupling": (170, 3)})


@cache
def example(name):
    case = load(name)
    return case.document(stated_only=True), rule_loads(Worksheet(), case)


def judged(name, torsion=None, Qsmax=QSMAX, main_line=(), **tables):
    """The checks, notices and spectra of the given [hub] or [parts] on an example's propeller."""
    document, loading = example(name)
    inputs = Inputs.model_validate(document | {"hub": None, "parts": None} | tables)
    p, sheet = replace(loading.propulsor, edition=inputs.edition), Worksheet()
    loads = loading.loads.model_copy(update=ICE)
    if not inputs.drive.thrust_kn:
        loads = loads.model_copy(update={"tr_kn": None})
    if inputs.hub:
        safety = inputs.hub.blade_failure_safety or p.edition.parts.blade_failure_safety
        from_blade = HubLoads(p, loads, {}, BLADE, 1, FEX, QSEX, Qsmax, safety)
        found = list(check_hub(Judge(sheet, "hub", ""), inputs.hub, from_blade))
    else:
        duty = Duty(inputs, p, loads, FEX, PITCH_M, torsion, main_line)
        found = list(check_parts(Judge(sheet, "parts", ""), inputs.parts, duty))
    checks = covered_checks(sheet, p.edition, [c for c in found if isinstance(c, Check)])
    spectra = [table for table in found if not isinstance(table, Check)]
    return {check.id: check for check in checks}, Worksheet(notices=sheet.notices), spectra


def own(name, table, key):
    return deepcopy(example(name)[0][table][key])


def changed(table, path, value):
    """A copy with one key set; None takes it away."""
    copy = table.copy()
    copy[path[0]] = changed(table[path[0]], path[1:], value) if path[1:] else value
    if copy[path[0]] is None:
        del copy[path[0]]
    return copy

"""The beam formula of 6.3.1, as a cross-check."""

import numpy as np

from bladefem.checks.blade.analysis import RuleAnalysis
from bladefem.checks.blade.criteria import Criterion
from bladefem.checks.blade.goals import Goals, columns_of
from bladefem.checks.blade.load_scaling import LoadScaling
from bladefem.checks.loads import root_sections
from bladefem.results.check import Check
from bladefem.rules.blade import strength
from bladefem.rules.formula import Worksheet

BEAM = Criterion("blade.beam", "Blade, beam formula", "6.3.1")
BEAM_TO_R_R = 0.5


def beam_stresses(scaling: LoadScaling) -> list[float]:
    """Evaluates Eq. 41 from the root section to 0.5R, if the root section lies inside that."""
    shape, root = scaling.case.as_cast, scaling.case.root_section_r_R
    force = max(scaling.loading.loads.fb_kn, scaling.loading.loads.ff_kn)
    return [
        strength.beam_stress(
            strength.DEFAULT_BEAM_FACTOR,
            strength.bending_moment(r, shape.blade.radius, force),
            c,
            t,
        )
        for r, c, t in root_sections(shape.blade, root)
        if root <= BEAM_TO_R_R
    ]


def beam_utilisation(goals: Goals) -> float:
    """Returns the greatest utilisation by Eq. 41, or infinity if the formula does not apply."""
    return max(beam_stresses(goals.scaling), default=np.inf) / goals.allowable


def accepts_root(goals: Goals) -> bool:
    """Whether the formula may decide the root's static strength, and the root meets it."""
    chosen = goals.case.rules.root_method == "beam-formula"
    return (chosen or goals.case.inputs.edition.beam_accepts_root) and beam_utilisation(goals) <= 1


def beam_check(sheet: Worksheet, analysis: RuleAnalysis) -> Check:
    scaling = analysis.goals.scaling
    case = scaling.case
    shape, material, root = case.as_cast, case.material, case.root_section_r_R
    if not (stresses := beam_stresses(scaling)):
        return BEAM.check(
            "not_checked", "the formula does not apply, because the root section lies outside 0.5R"
        )
    sheet.topic = "Beam formula"
    sheet.uses("beam")
    R, force = shape.blade.radius, max(scaling.loading.loads.fb_kn, scaling.loading.loads.ff_kn)
    sections = root_sections(shape.blade, root)
    r, c, t = sections[int(np.argmax(stresses))]
    moment = sheet(strength.bending_moment, r, R, force)
    stress = sheet(strength.beam_stress, strength.DEFAULT_BEAM_FACTOR, moment, c, t)
    reference = strength.reference_stress_2(material.yield_mpa, material.tensile_mpa)
    safety = sheet.work(strength.static_safety, reference, stress)

    static = analysis.estimate.fields[:, columns_of(analysis.goals.static)]
    found = float(static[analysis.solution.on_section(root)].max()) * analysis.goals.allowable
    sheet.take(
        "6.3.1",
        "sigma_FE",
        found,
        "MPa",
        "Maximum von Mises stress on the root section, by finite elements",
    )
    root_moment = strength.bending_moment(sections[0][0], R, force)
    C1 = sheet(strength.actual_beam_factor, found, root_moment, *sections[0][1:])
    limit = scaling.loading.propulsor.edition.static_safety
    note = (
        f"the formula gives {stress:.0f} MPa at r/R {r / R:.2f}; finite elements give {found:.0f} "
        f"MPa at the root section, which corresponds to C1 = {C1:.2f}"
    )
    details = {"stress_mpa": stress, "r_R": r / R, "fe_root_stress_mpa": found, "c1": C1}
    return BEAM.by_safety("info", note, safety, limit, {**details})

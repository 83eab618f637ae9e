"""The figures and fields of a finished blade analysis, as records."""

from dataclasses import asdict

import numpy as np

from bladefem.arrays import Floats
from bladefem.checks.blade.analysis import BladeAnalysis
from bladefem.checks.blade.solid.choice import includes_root
from bladefem.checks.geometry import fillet_of
from bladefem.checks.loads import failure_forces, root_radii
from bladefem.fem.invariants import principal, von_mises
from bladefem.fem.solution import HexSolution, Solution
from bladefem.fem.tetrahedral.model import TetSolution
from bladefem.fem.tetrahedral.support import PLACES
from bladefem.results.blade import BladeResult, LoadCaseResult, MeshStep, Peak, RadialCurves
from bladefem.results.fields import Fields, Ties
from bladefem.rules.formula import Worksheet


def load_case_results(sheet: Worksheet, analysis: BladeAnalysis) -> dict[str, LoadCaseResult]:
    scaling, solution = analysis.goals.scaling, analysis.solution
    by_area = scaling.case.rules.pressure == "force-over-area"
    sheet.uses("pressure-area" if by_area else "pressure")
    sheet.uses("fillet" if includes_root(analysis) else "root-section")
    results = {}
    for i, pressure in enumerate(scaling.pressures(solution).tolist()):
        load = scaling.loading.cases[i]
        results[str(load.number)] = LoadCaseResult(
            **dict(
                peak_of(
                    analysis, i, analysis.goals.allowable, pressure * solution.displacement[..., i]
                )
            ),
            title=load.title,
            force_kn=load.force,
            pressure_mpa=pressure,
            spindle_torque_knm=1000 * pressure * abs(solution.moment[2, i]),
            utilisation=analysis.estimate.peaks[i],
            settled=analysis.settled[i],
            applied_kn=(1000 * pressure * solution.force[:, i]).tolist(),
            reaction_kn=(1000 * pressure * solution.reaction[:, i]).tolist(),
            patch=asdict(analysis.model.patches[i]),
        )
    return results


def blade_result(analysis: BladeAnalysis, beam_stresses: list[float]) -> BladeResult:
    scaling, solution = analysis.goals.scaling, analysis.solution
    goals = analysis.goals
    case = scaling.case
    shape, material, root = case.as_drawn, case.material, case.root_section_r_R
    density, hub = material.density, scaling.case.propeller.hub_inertia_kgm2
    moved = scaling.steady(solution.displacement.swapaxes(1, 2))
    judged_from, support, fillet = analysis.model.judged_from_r_R, None, shape.fillet
    thinned = scaling.case.cast_share
    if isinstance(solution, TetSolution):
        thinned /= solution.model.thinning
        support = PLACES[solution.support.kind]
        judged_from = root if solution.zones.root.any() else shape.blade.hub_r_R
    # The hub and the shaft carry the drawn blade. The fillet is the same in both.
    missing = (1 - thinned) * shape.blade.volume() if thinned < 1 else 0
    return BladeResult(
        undersize_pct=scaling.case.blade_table.undersize_pct or 0,
        model="solid" if support else "block",
        support=support,
        mesh_number=len(analysis.history),
        mass_kg=density * (solution.volume.size + missing),
        centre_of_gravity_m=solution.volume.centroid.tolist(),
        polar_inertia_kgm2=shape.blade.count * density * solution.volume.polar_moment / thinned
        + (hub or 0),
        root_section_r_R=root,
        judged_from_r_R=judged_from,
        allowable_stress_mpa=analysis.goals.allowable,
        steady=None
        if moved is None
        else peak_of(analysis, goals.fatigue_column + 1, goals.allowable, moved),
        radial=RadialCurves(
            r_R=root_radii(root, scaling.case.inputs.edition.failure_to_r_R).tolist(),
            fex_kn=failure_forces(scaling.case),
            beam_stress_mpa=beam_stresses,
        ),
        fillet=fillet_of(fillet) if fillet else None,
    )


def mesh_steps(analysis: BladeAnalysis) -> list[MeshStep]:
    scaling, steps = analysis.goals.scaling, []
    numbers = [str(load.number) for load in scaling.loading.cases]
    for solution in analysis.history:
        unit = von_mises(solution.stress.nodal[solution.judged, scaling.of_the_rule]).max(axis=0)
        peaks = dict(zip(numbers, (unit * scaling.pressures(solution)).tolist(), strict=True))
        step = MeshStep(unknowns=solution.unknowns, von_mises_mpa=peaks)
        steps.append(step.model_copy(update=_elements(solution)))
    return steps


def _elements(solution: Solution) -> dict[str, object]:
    if not isinstance(solution, HexSolution):
        return {"tetrahedra": len(solution.elements)}
    grid = solution.grid
    counts = dict(zip(("radial", "chordwise", "layers"), map(int, grid.cells), strict=True))
    return {**counts, "root": list(grid.root.cells) if grid.root else None}


def fields(analysis: BladeAnalysis, of_own_loads: dict[str, Floats]) -> Fields:
    scaling, solution = analysis.goals.scaling, analysis.solution
    nodes, blade, unit_stress = solution.nodes, analysis.model.shape.blade, solution.stress.nodal
    r_R, x_c, depth = nodes.r_R, nodes.x_c, nodes.depth
    stress = scaling.ice(solution, unit_stress)
    moved = scaling.ice(solution, solution.displacement.swapaxes(1, 2))
    values = {
        "von_mises_mpa": von_mises(stress).max(axis=1),
        "fatigue_utilisation": analysis.goals.fatigue.utilisation(solution, unit_stress),
    }
    for i, pressure in enumerate(scaling.pressures(solution)):
        patch, name = analysis.model.patches[i], f"case{scaling.loading.cases[i].number}"
        inside = (r_R >= patch.from_r_R) & (x_c >= patch.from_x_c) & (x_c <= patch.to_x_c)
        loaded = inside & (depth == patch.on_back)
        values |= load_fields(name, stress[:, i], moved[:, i], pressure * loaded)
        if isinstance(solution, TetSolution):
            values[f"{name}_force_n"] = 1e6 * pressure * solution.forces[..., i]
    values |= of_own_loads
    if (steady := scaling.steady(unit_stress)) is not None:
        values |= {"steady_von_mises_mpa": von_mises(steady), "steady_stress_mpa": steady}
    values |= {"r_R": r_R, "x_c": x_c, "depth": depth, "judged": solution.judged}
    values |= {"in_fillet": nodes.in_fillet, "held": nodes.held, "in_hub": nodes.in_hub}
    outside = np.maximum(r_R, blade.hub_r_R)
    values["expanded_m"] = (0.5 - x_c) * blade.chord(outside) - blade.skew_length(outside)
    single = {name: np.asarray(array, dtype=np.float32) for name, array in values.items()}
    if not isinstance(solution, HexSolution):
        return Fields(nodes.points, solution.elements, single, len(solution.elements))
    ties = Ties(*solution.tie.by_node()) if solution.tie else None
    return Fields(nodes.points, solution.elements, single, solution.first_sliver, ties)


def load_fields(name: str, stress: Floats, moved: Floats, pressure: Floats) -> dict[str, Floats]:
    return {
        f"{name}_von_mises_mpa": von_mises(stress),
        f"{name}_principal_mpa": principal(stress),
        f"{name}_stress_mpa": stress,
        f"{name}_displacement_mm": 1000 * moved,
        f"{name}_pressure_mpa": pressure,
    }


def peak_of(analysis: BladeAnalysis, column: int, allowable: float, displacement: Floats) -> Peak:
    place = analysis.place(column)
    return Peak(
        von_mises_mpa=analysis.estimate.peaks[column] * allowable,
        error_pct=100 * analysis.estimate.errors[column],
        deflection_mm=1000 * np.linalg.norm(displacement, axis=1).max(),
        r_R=place.r_R,
        x_c=place.x_c,
        side=place.side,
        in_fillet=place.in_fillet,
    )

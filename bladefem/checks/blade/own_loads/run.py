"""Judges each own load that states a safety factor, and shows the others: `own_loads.*`."""

from dataclasses import dataclass
from functools import cached_property

from bladefem.case.root_source import LEAST_RADIUS
from bladefem.checks.blade.analysis import BladeAnalysis, Progress
from bladefem.checks.blade.criteria import Criterion, unsettled_warning, with_error
from bladefem.checks.blade.load_scaling import LoadScaling
from bladefem.checks.blade.own_loads.analysis import OwnUtilisations, carried_on
from bladefem.checks.blade.root.run import RootOutcome
from bladefem.checks.blade.root.trials import Trials
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.errors import AnalysisError
from bladefem.fem.tetrahedral.model import TetSolution
from bladefem.fem.tetrahedral.refinement import corner_bounds
from bladefem.geometry.fillet import Fillet
from bladefem.results.check import Check, Status
from bladefem.rules.blade import strength
from bladefem.rules.formula import Worksheet


def check_own_loads(
    sheet: Worksheet,
    rule: BladeAnalysis,
    root: RootOutcome | None,
    progress: Progress,
    shared: SolutionCache | None,
) -> tuple[list[Check], BladeAnalysis | None]:
    """`root` is how the rule's loads were judged there, if that was done apart."""
    goals = OwnUtilisations(rule.goals.scaling)
    if not goals.loads:
        return [], None
    try:
        analysis = carried_on(sheet, rule, goals, progress, shared)
    except (AnalysisError, MemoryError) as error:
        reason = str(error) or "out of memory"
        sheet.warnings.append(f"the own loads could not be analysed: {reason}")
        return unsolved_own_loads(goals.scaling, reason), None
    sheet.topic = "Own loads: not rule loads"
    judge = _Judge(sheet, goals, analysis, root, progress, shared)
    return [judge.check(column) for column in range(len(goals.loads))], analysis


def unsolved_own_loads(scaling: LoadScaling, reason: str) -> list[Check]:
    return [
        _criterion(load.name).check("unresolved" if load.safety_factor else "info", reason)
        for load in OwnUtilisations(scaling).loads
    ]


def _criterion(name: str) -> Criterion:
    return Criterion(f"own_loads.{name}", f"Own load: {name}", "not a rule load")


@dataclass(frozen=True)
class _Judge:
    sheet: Worksheet
    goals: OwnUtilisations
    analysis: BladeAnalysis
    root: RootOutcome | None
    progress: Progress
    shared: SolutionCache | None

    def check(self, column: int) -> Check:
        load, analysis = self.goals.loads[column], self.analysis
        if not load.safety_factor:
            return self._unjudged(column)
        status, lead = self._status(analysis, column)
        if status == "pass" and self._at_corner(column):
            status, lead = "unresolved", "a sharp corner lies where its stress is high; "
        if status == "pass" and self.root:
            if isinstance(fillet := self._fillet, str):
                status, lead = "unresolved", f"the root is not judged, since {fillet}; "
            elif (in_root := self._in_root(fillet, column))[0] != "pass" or (
                fillet.estimate.peaks[column] > analysis.estimate.peaks[column]
            ):
                analysis, (status, lead) = fillet, in_root
        stress = self._stress(analysis, column)
        material = self.goals.scaling.case.material
        reference = strength.reference_stress_2(material.yield_mpa, material.tensile_mpa)
        safety = self.sheet.work(strength.static_safety, reference, stress)
        place = analysis.place(column)
        check = _criterion(load.name).by_safety(
            status,
            f"{lead}{place}",
            safety,
            load.safety_factor,
            {"stress_mpa": stress, **place.details},
        )
        marginal = status != "unresolved" and analysis.marginal[column]
        return with_error(self.sheet, check, analysis.estimate.errors[column], marginal)

    def _unjudged(self, column: int) -> Check:
        analysis = self.analysis
        stress, place = self._stress(analysis, column), analysis.place(column)
        note = f"not judged, since it states no safety_factor; {self._status(analysis, column)[1]}"
        note += f"{stress:.0f} MPa, {place}"
        check = _criterion(self.goals.loads[column].name).check(
            "info", f"{note}, without the root's fillet" if self.root else note
        )
        return check.model_copy(update={"details": {"stress_mpa": stress, **place.details}})

    def _stress(self, analysis: BladeAnalysis, column: int) -> float:
        stress = float(analysis.estimate.peaks[column] * self.goals.allowables[column])
        why = f"von Mises stress under {self.goals.named(column)}"
        return self.sheet.take("own", "sigma_st", stress, "MPa", why)

    def _status(self, analysis: BladeAnalysis, column: int) -> tuple[Status, str]:
        """And the start of the note."""
        if analysis.settled[column]:
            return "pass" if analysis.estimate.peaks[column] <= 1 else "fail", ""
        what = f"the peak stress of {self.goals.named(column)}"
        self.sheet.warnings.append(unsettled_warning(what, analysis, column))
        return "unresolved", "did not settle; "

    def _at_corner(self, column: int) -> bool:
        solution = self.analysis.solution
        if not isinstance(solution, TetSolution):
            return False
        fields = self.goals(solution, solution.stress.nodal)
        return bool(corner_bounds(solution, fields)[:, column].max() > 1)

    def _in_root(self, fillet: BladeAnalysis, column: int) -> tuple[Status, str]:
        form = fillet.model.shape.fillet
        if not (form and form.origin == "implied"):
            return self._status(fillet, column)
        radius = f"with a single radius of {1000 * form.height:.3g} mm"
        if fillet.estimate.peaks[column] > 1:  # a better fillet may pass
            return "unresolved", f"state the true fillet as blade.fillet; {radius}: "
        status, lead = self._status(fillet, column)
        return status, f"{lead}{radius}: "

    @cached_property
    def _fillet(self) -> BladeAnalysis | str:
        """The own loads in the fillet that `blade.root` judges, or why there is none."""
        plain = self.root.plain if self.root else self.analysis
        goals, shape = OwnUtilisations(self.goals.scaling, fillet_only=True), plain.model.shape
        if shape.unmeasured:
            return "the drawn fillet could not be measured"
        trials = Trials(plain, goals.deciding, self.progress, self.shared)
        radius = (plain.model.root_section_r_R - shape.blade.hub_r_R) * shape.blade.radius
        try:
            if not plain.model.root:
                if radius < LEAST_RADIUS * trials.thickness:
                    return "the root section leaves no room for a fillet"
                solved = self.root.solved if self.root else None
                is_paired = solved and len(solved.history) > 1
                plain = solved if solved and is_paired else trials.paired(Fillet.single(radius))
            return carried_on(self.sheet, plain, goals, self.progress, self.shared)
        except (AnalysisError, MemoryError) as error:
            return f"its fillet could not be analysed: {str(error) or 'out of memory'}"

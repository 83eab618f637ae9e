"""The loads that a blade transmits to the hub."""

from dataclasses import dataclass

from bladefem.results.blade import BladeResult, LoadCaseResult
from bladefem.results.loads import Loads
from bladefem.rules.blade import loads as blade_loads
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import hub
from bladefem.rules.propulsor import Propulsor


@dataclass(frozen=True)
class HubLoads:
    p: Propulsor
    loads: Loads
    load_cases: dict[str, LoadCaseResult]
    blade: BladeResult | None
    chord_07: float
    Fex: float
    Qsex: float
    Qsmax: float
    failure_safety: float  # of the pitch mechanism, on the loads of blade failure

    @property
    def ice_force(self) -> float:
        return max(self.loads.fb_kn, self.loads.ff_kn)

    def design_spindle_torques(self, sheet: Worksheet) -> tuple[float, float | None]:
        """The torque Qs of Eq. 56, and also its value by Corr.1 if this edition differs."""
        on_ice, on_failure = self.p.edition.parts.spindle_safeties
        Qs = sheet(hub.design_spindle_torque, on_ice, self.Qsmax, on_failure, self.Qsex)
        if (on_ice, on_failure) == hub.SPINDLE_SAFETIES:
            return Qs, None
        sheet.uses("spindle-factors")
        on_ice, on_failure = hub.SPINDLE_SAFETIES
        return Qs, hub.design_spindle_torque(on_ice, self.Qsmax, on_failure, self.Qsex)

    def spindle_torques(self) -> tuple[float, float]:
        """The torques Qsb and Qsf of the load cases under Fb and Ff, each at least Eq. 13."""
        backward = self._spindle_torque(self.loads.fb_kn, ("1", "2"))
        forward = self._spindle_torque(self.loads.ff_kn, ("3", "4"))
        return backward, forward

    def _spindle_torque(self, force: float, numbers: tuple[str, ...]) -> float:
        analysed = [case.spindle_torque_knm for n, case in self.load_cases.items() if n in numbers]
        return max([blade_loads.default_spindle_torque(force, 0, self.chord_07), *analysed])

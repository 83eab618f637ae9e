"""How the plant runs: its driver, its resonances and the starts that 5.6.3.1 asks for."""

import math
from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.case.model import Case
from bladefem.case.tables.machinery.shaftline import ShaftlineTable
from bladefem.checks.loads import bollard_speed
from bladefem.results.torsion import Resonance
from bladefem.rules.edition import Edition
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import design_torque
from bladefem.rules.propulsor import Propulsor
from bladefem.shaftline.plant import TIE, Plant, first_greatest
from bladefem.shaftline.transient import Driver, Governor, Start

RPM = 30 / math.pi  # for each rad/s
SLOWEST = 0.1  # of the nominal speed, unless the case states its lowest
# The speed falls while the ice builds up, so the worst start lies some way above a resonance.
ABOVE_RESONANCE = (1.02, 1.06, 1.12)


@dataclass(frozen=True, eq=False)
class Operation:
    """Speeds in rad/s and torques in kNm, at the propeller."""

    plant: Plant
    driver: Driver
    edition: Edition
    blades: int
    bollard_speed: float
    lowest_speed: float
    nominal_torque: float
    engine_torque: float  # Qemax

    @property
    def band(self) -> tuple[float, float]:
        of = (
            self.bollard_speed
            if self.edition.torsion.band_of_bollard_speed
            else self.driver.nominal_speed
        )
        margin = design_torque.RESONANCE_MARGIN * of
        return self.bollard_speed - margin, self.bollard_speed + margin

    @property
    def resonance_in_band(self) -> bool:
        speeds = self.plant.modes[0] / self.blades
        return bool(((self.band[0] <= speeds) & (speeds <= self.band[1])).any())

    @property
    def top_speed(self) -> float:
        nominal, speeds = self.driver.nominal_speed, self.plant.modes[0] / self.blades
        just_above = (speeds > nominal) & (speeds <= nominal * (1 + design_torque.RESONANCE_MARGIN))
        return max(
            nominal * (design_torque.OVERSPEED if just_above.any() else 1), self.bollard_speed
        )

    def water_torque(self, speed: Floats | float) -> Floats:
        """On the bollard curve, as far as the driver has the torque and the power."""
        power = self.nominal_torque * self.driver.nominal_speed
        bollard = min(float(self.driver.available(self.bollard_speed)), power / self.bollard_speed)
        return np.minimum(bollard * (speed / self.bollard_speed) ** 2, self.driver.available(speed))

    def resonances(self) -> list[Resonance]:
        """With the blade order, and with the engine's main order."""
        orders = {"blades": float(self.blades)}
        if len(self.plant.harmonics):
            # Of the orders on which the cylinders act together, the strongest.
            together = abs(self.plant.engine_torques.sum(axis=1))
            together[together < TIE * abs(self.plant.engine_torques).max()] = 0
            orders["engine"] = float(self.plant.engine_orders[first_greatest(together)])
        return [
            Resonance(mode=mode, source=source, order=order, speed_rpm=RPM * rate / order)
            for source, order in orders.items()
            for mode, rate in enumerate(self.plant.modes[0].tolist(), 1)
            if rate / order <= 1.5 * self.driver.nominal_speed
        ]

    def starts(self) -> list[tuple[str, Start]]:
        nominal, top = self.driver.nominal_speed, self.top_speed
        speeds = [("bollard", self.bollard_speed)]
        if top > nominal:
            speeds.append(("105 %", top))
        for resonance in self.resonances():
            speed = resonance.speed_rpm / RPM
            if self.lowest_speed <= speed <= top:
                order = "blade" if resonance.source == "blades" else "engine"
                name = f"above mode {resonance.mode} at the {order} order"
                speeds += [(name, min(step * speed, top)) for step in ABOVE_RESONANCE]
        starts = [("nominal", Start(nominal, self.nominal_torque))]
        for name, speed in speeds:
            torque = float(self.water_torque(speed))
            if not any(np.allclose([speed, torque], [s.speed, s.torque], 2e-3) for _, s in starts):
                starts.append((name, Start(speed, torque)))
        return starts


def operation_of(
    sheet: Worksheet, case: Case, p: Propulsor, line: ShaftlineTable, plant: Plant, power_kw: float
) -> Operation:
    nominal, bollard = 2 * math.pi * p.nn, 2 * math.pi * bollard_speed(case, p)
    Qn = sheet(design_torque.nominal_torque, power_kw, p.nn)
    Qemax, why = case.inputs.drive.max_torque_knm, "stated"
    if line.curve_speed_pct and line.curve_torque_pct:
        speeds = nominal * np.array(line.curve_speed_pct) / 100
        torques = Qn * np.array(line.curve_torque_pct) / 100
        if not Qemax:
            Qemax = float(np.interp(np.linspace(0, bollard, 200), speeds, torques).max())
            why = "the curve's greatest up to the bollard speed"
    else:
        if not Qemax:
            Qemax, why = design_torque.engine_torque_factor(p) * Qn, "by the table"
        speeds = np.array([min(bollard, 0.99 * nominal), nominal])
        torques = np.array([Qemax, max(Qemax, Qn)])
    sheet.take("5.6.4, Table 11", "Qemax", Qemax, "kNm", why)
    governor = Governor(
        line.governor_gain * Qn / nominal, line.governor_integral_s, line.governor_lag_s
    )
    driver = Driver(speeds, torques, nominal, governor if line.governor == "speed" else None)
    lowest = line.lowest_speed_rpm / RPM if line.lowest_speed_rpm else SLOWEST * nominal
    return Operation(plant, driver, p.edition, p.Z, bollard, min(lowest, bollard), Qn, Qemax)

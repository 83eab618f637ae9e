"""The response of the shaft line to ice, in the time domain and in the frequency domain."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.checks.machinery.operation import RPM, Operation
from bladefem.results.torsion import Swing, TorqueHistory, TorsionRun
from bladefem.rules.machinery.design_torque import ICE_TORQUE_EXPONENT
from bladefem.rules.machinery.ice_excitation import Fourier, Impacts, milling_torque
from bladefem.shaftline import steady
from bladefem.shaftline.transient import Milling, simulate

# Each engine order meets the ice at this many evenly spread phases. Both primes are judgements.
PHASES_DIRECT, PHASES_COUPLED = 23, 5
HISTORY_POINTS = 1500
ROUGHER = 1.05  # a vibration this much above that of any other start gets runs too; a judgement


@dataclass(frozen=True, eq=False)
class Sweep:
    """Steady torques (speed, shaft) over the speed range, reduced to the propeller's speed."""

    speeds: Floats
    mean: Floats
    open_water: Floats
    ice: Floats
    ice_amplitude: Floats
    ice_terms: Floats  # (term, speed, shaft): Qmax, Cq0, Qrf1 and Qrf2 of the worst case
    # With one of the engine's, no vibration above holds; with one of the ice's, `open_water` does.
    unbounded_by_engine: list[steady.Unbounded]
    unbounded_by_ice: list[steady.Unbounded]


def time_domain(
    operation: Operation,
    cases: tuple[Impacts, ...],
    Qmax: float,
    NQ: float,
    direct: bool,
    sweep: Sweep,
) -> tuple[list[TorsionRun], list[TorqueHistory]]:
    plant = operation.plant
    names, starts = zip(*operation.starts(_roughest(operation, sweep)), strict=True)
    ramps = operation.edition.torsion.ramps
    turns = NQ if ramps else NQ + 0.5  # for the last impact to end
    angles = np.linspace(0, 360 * turns, round(360 * turns) * 20 + 1)
    torques = np.array(
        [Qmax * milling_torque(c, operation.blades, NQ, angles, ramps) for c in cases]
    )
    phases = (PHASES_DIRECT if direct else PHASES_COUPLED) if plant.harmonics else 1
    watched = propeller_shaft(operation)
    found = simulate(
        plant, operation.driver, starts, Milling(torques, 2 * np.pi * turns), phases, watched
    )
    # (start, case, phase, shaft)
    peaks = np.maximum(found.greatest, -found.least) / plant.shaft_ratio
    amplitudes = (found.greatest - found.least) / 2 / plant.shaft_ratio
    runs = [
        TorsionRun(
            excitation_case=case + 1,
            start=names[start],
            start_rpm=round(RPM * starts[start].speed, 9),
            min_rpm=0 if stalled else RPM * found.least_speed[start, case].min(),
            stalled=bool(stalled),
            shafts={
                shaft.name: Swing(
                    peak_knm=peaks[start, case, :, i].max(),
                    amplitude_knm=amplitudes[start, case, :, i].max(),
                )
                for i, shaft in enumerate(plant.shafts)
            },
        )
        for (start, case), stalled in np.ndenumerate(found.stalled.any(axis=2))
    ]
    histories = []
    for case in range(len(cases)):
        start, phase = divmod(int(peaks[:, case, :, watched].argmax()), phases)
        torque = found.torque_history[:, start, case, phase]
        speed = found.speed_history[:, start, case, phase]
        kept = np.flatnonzero(np.isfinite(torque))
        stride = 1 + len(kept) // HISTORY_POINTS
        histories.append(
            TorqueHistory(
                excitation_case=case + 1,
                start_rpm=RPM * starts[start].speed,
                interval_s=stride * found.interval[start],
                torque_knm=(torque[kept[::stride]] / plant.shaft_ratio[watched]).round(2).tolist(),
                speed_rpm=(RPM * speed[kept[::stride]]).round(2).tolist(),
            )
        )
    return runs, histories


def _roughest(operation: Operation, sweep: Sweep) -> float | None:
    """The speed of the greatest engine vibration in the propeller shaft, if no start covers it."""
    vibration = sweep.open_water[:, propeller_shaft(operation)]
    met = [start.speed for _, start in operation.starts()]
    met += [r.speed_rpm / RPM for r in operation.resonances() if r.source == "engine"]
    if vibration.max() <= ROUGHER * np.interp(met, sweep.speeds, vibration, 0, 0).max():
        return None
    return float(sweep.speeds[vibration.argmax()])


def frequency_domain(operation: Operation, cases: tuple[Fourier, ...], Qmax: float) -> Sweep:
    plant, Z = operation.plant, operation.blades
    orders = np.concatenate([[Z, 2 * Z, 4 * Z], plant.engine_orders])
    slowest, top = operation.lowest_speed, operation.top_speed
    exact = [*np.outer(plant.distinct_rates, 1 / orders).ravel(), *operation.bollard_band]
    exact += [operation.bollard_speed, operation.driver.nominal_speed]
    speeds = np.unique([*np.linspace(slowest, top, 181), *(s for s in exact if slowest < s < top)])
    rules = operation.edition.torsion
    water = plant.water.at(operation.water_torque(speeds), speeds)
    firing = plant.engine_torques_at(speeds / operation.driver.nominal_speed)
    least, greatest = steady.extremes(plant, speeds, water, plant.engine_orders, firing)
    open_water = np.maximum(greatest, abs(least))
    by_engine = list(steady.unbounded(plant, speeds, water, plant.engine_orders, firing))
    driving = operation.driver.available(speeds)
    ice_torque = np.full((len(speeds), 1), Qmax)
    if rules.sums_amplitudes:
        driving = np.maximum(driving, operation.engine_torque)
        ice_torque = Qmax * (speeds[:, None] / operation.bollard_speed) ** ICE_TORQUE_EXPONENT
    by_ice: list[steady.Unbounded] = []
    ice, amplitude = np.zeros((2, *open_water.shape))
    terms = np.zeros((4, *open_water.shape))
    shares = plant.inertia_shares
    for c in cases:
        sines = np.array([c.Cq1, c.Cq2]) * np.exp(1j * np.radians([c.alpha_1, c.alpha_2]))
        # (speed, order, node)
        braking = -(ice_torque * sines)[..., None] * np.eye(len(plant.inertia))[0]
        ice_orders = Z * c.E0 * np.array([1, 2])
        by_ice += steady.unbounded(plant, speeds, water, ice_orders, braking)
        angles = steady.swings(plant, np.outer(speeds, ice_orders), water[:, None], braking)
        first, second = abs(steady.shaft_torques(plant, angles)).swapaxes(0, 1)
        if rules.sums_amplitudes:
            least, greatest = -(first + second), first + second
        else:
            least, greatest = steady.extremes(plant, speeds, water, ice_orders, braking)
        response = greatest * shares if rules.ice_response_by_inertia else greatest
        # The mean ice torque slows the whole plant, so a shaft feels its share of the inertia.
        total = c.Cq0 * ice_torque * shares + response
        terms = np.where(total > ice, np.broadcast_arrays(ice_torque, c.Cq0, first, second), terms)
        ice = np.maximum(ice, total)
        amplitude = np.maximum(amplitude, (greatest - least) / 2)
    mean = mean_torques(operation, driving[:, None])
    return Sweep(speeds, mean, open_water, ice, amplitude, terms, by_engine, by_ice)


def propeller_shaft(operation: Operation) -> int:
    """The index of the shaft that delivers the most power to the propeller."""
    plant = operation.plant
    return int(np.argmax(abs(plant.twist[:, 0]) + plant.beyond @ plant.drive))


def mean_torques(operation: Operation, at_propeller: Floats | float) -> Floats:
    return operation.plant.mean_torques(at_propeller, operation.driver.nominal_speed)

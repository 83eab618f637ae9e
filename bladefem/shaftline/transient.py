"""Runs in the time domain, all side by side. Torques are reduced to the propeller's speed.

The linear part is stepped by its exact matrix exponential, so a stiff flange needs no shorter
step. The ice, the water and the driver are held at their values in the middle of each step.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import expm

from bladefem.arrays import Floats, Mask
from bladefem.shaftline import steady
from bladefem.shaftline.plant import Plant, WaterDamping

# These constants are judgements; scripts/benchmarks/shaftline.py checks the step against SciPy.
STEPS_PER_TURN = 720
STEPS_PER_ENGINE_CYCLE = 20  # of the highest harmonic
TURNS_AFTER_ICE = 2
STALL_SHARE = 0.02  # of the starting speed
LONGEST_RUN = 12  # times its length at the starting speed; a slower one has stalled


@dataclass(frozen=True)
class Governor:
    gain: float  # torque for each unit of speed lost
    integral_time: float
    lag: float


@dataclass(frozen=True, eq=False)
class Driver:
    """The greatest torque that reaches the propeller at each speed."""

    speeds: Floats
    torques: Floats
    nominal_speed: float
    governor: Governor | None  # without one, the throttle stays where it started

    def available(self, speed: Floats | float) -> Floats:
        return np.asarray(np.interp(speed, self.speeds, self.torques))


@dataclass(frozen=True)
class Start:
    speed: float
    torque: float  # the water's, which goes with the speed squared


@dataclass(frozen=True, eq=False)
class Milling:
    """Each case's ice torque at evenly spaced angles, from first contact to last."""

    torques: Floats  # (case, angle)
    last_angle: float


@dataclass(frozen=True, eq=False)
class Runs:
    """The results of all runs. The axes are (start, case, phase), and then the shaft."""

    least: Floats
    greatest: Floats
    least_speed: Floats
    stalled: Mask
    interval: Floats  # (start,): the time between two entries of the histories
    torque_history: Floats  # (time, start, case, phase), in the watched shaft; NaN after the end
    speed_history: Floats


def simulate(
    plant: Plant,
    driver: Driver,
    starts: Sequence[Start],
    milling: Milling,
    phases: int = 1,
    watched: int = -1,
    fineness: float = 1,
) -> Runs:
    """Runs each start in each excitation case, at `phases` points of the engine's cycle."""
    per_turn = fineness * max(STEPS_PER_TURN, *(STEPS_PER_ENGINE_CYCLE * plant.engine_orders), 0)
    stepper = _Stepper(plant, driver, starts, milling, phases, per_turn)
    end = milling.last_angle + 2 * np.pi * TURNS_AFTER_ICE
    stride = max(round(per_turn / 180), 1)
    count = len(plant.shafts)
    shape = (len(starts), len(milling.torques), phases)
    least, greatest = stepper.state.copy(), stepper.state.copy()
    running = np.ones(stepper.state.shape[::2], bool)  # (start, run)
    stalled = np.zeros_like(running)
    history = []
    # What a run had reached is set aside as it ends; the stepper may then carry it on unseen.
    found = np.zeros((2, *stepper.state.shape))
    for _ in range(round(LONGEST_RUN * per_turn * end / (2 * np.pi) / stride)):
        live, state = stepper.live, stepper.state
        history.append(np.full((2, *running.shape), np.nan, np.float32))
        history[-1][:, live] = np.where(
            running[live], state[:, [watched % count, count]].swapaxes(0, 1), np.nan
        )
        stopped = running[live] & (stepper.mean_speed() <= STALL_SHARE * stepper.speed)
        ending = stopped | (running[live] & (state[:, stepper.angle] >= end))
        if ending.any():
            found[:, live] = np.where(ending[:, None], [least, greatest], found[:, live])
            stalled[live] |= stopped
            running[live] &= ~ending
            if not running.any():
                break
            keep = np.asarray(running[live].any(axis=1))
            stepper.keep(keep)
            least, greatest = least[keep], greatest[keep]
        stepper.follow_speed()
        for _ in range(stride):
            stepper.step()
            np.minimum(least, stepper.state, out=least)
            np.maximum(greatest, stepper.state, out=greatest)
    else:
        live = stepper.live
        found[:, live] = np.where(running[live][:, None], [least, greatest], found[:, live])
        stalled |= running
    torques = found[:, :, :count].swapaxes(2, 3).reshape(2, *shape, count)
    histories: Floats = np.array(history, float).reshape(-1, 2, *shape)
    return Runs(
        torques[0],
        torques[1],
        found[0, :, count].reshape(shape),
        stalled.reshape(shape),
        stride * 2 * np.pi / per_turn / np.array([start.speed for start in starts]),
        histories[:, 0],
        histories[:, 1],
    )


class _Stepper:
    """Steps all runs. The state is (start, variable, run): torques, speeds, propeller angle."""

    def __init__(
        self,
        plant: Plant,
        driver: Driver,
        starts: Sequence[Start],
        milling: Milling,
        phases: int,
        per_turn: float,
    ) -> None:
        self.plant = plant
        self.driver = driver
        self.milling = milling
        shafts, nodes = len(plant.shafts), len(plant.inertia)
        cases = len(milling.torques)
        self.speeds = slice(shafts, shafts + nodes)
        self.angle = shafts + nodes
        self.live = np.arange(len(starts))
        self.speed, self.torque = np.array([(s.speed, s.torque) for s in starts]).T[..., None]
        self.dt = 2 * np.pi / per_turn / self.speed
        self.weights = plant.inertia / plant.inertia.sum()
        self.ice_row = np.repeat(np.arange(cases), phases) * milling.torques.shape[1]
        self.orders = plant.engine_orders[:, None]
        cycle = steady.period(plant.engine_orders) if len(self.orders) else 0
        self.crank = np.tile(np.arange(phases) / phases * cycle, (len(starts), cases))
        self.own_water = plant.water != WaterDamping()
        self.varying = any(harmonic.speeds for harmonic in plant.harmonics)
        self.sizes = self.shifts = np.zeros(0)  # (start, harmonic, run), from `follow_speed`
        self.state = self._steady_state()
        self.effort = np.full_like(self.crank, self.torque)
        self.integral = np.zeros_like(self.crank)
        self.transition = self._transition()

    def mean_speed(self) -> Floats:
        return np.asarray(self.weights @ self.state[:, self.speeds])

    def keep(self, starts: Mask) -> None:
        for name in ("live", "speed", "torque", "dt", "crank", "state", "effort", "integral"):
            setattr(self, name, getattr(self, name)[starts])
        self.transition = self.transition[starts]

    def follow_speed(self) -> None:
        """Updates the harmonics for the speed. None falls below its start, as ice cuts no fuel."""
        if self.varying:
            nominal = self.driver.nominal_speed
            now = self.plant.harmonic_factors(self.mean_speed() / nominal)
            first = self.plant.harmonic_factors(self.speed / nominal)
            self.sizes = np.maximum(abs(now), abs(first)).swapaxes(1, 2)
            self.shifts = np.angle(now).swapaxes(1, 2)

    def step(self) -> None:
        state, mean = self.state, self.mean_speed()
        propeller, table = state[:, self.speeds.start], self.milling.torques
        place = (state[:, self.angle] + propeller * self.dt / 2) / self.milling.last_angle
        index = (np.clip(place, 0, 1) * (table.shape[1] - 1) + 0.5).astype(np.intp)
        water = self._water_torque(propeller, mean)
        self._govern(mean)
        inputs = [state, (water + table.take(index + self.ice_row))[:, None], self.effort[:, None]]
        inputs.append(np.ones_like(inputs[-1]))
        if len(self.orders):
            turn = mean * self.dt
            # Single precision is ample for a phase, and its sines are many times quicker.
            phase = (self.orders * (self.crank + turn / 2)[:, None]).astype(np.float32)
            if self.varying:
                phase += self.shifts
                inputs += [self.sizes * np.sin(phase), self.sizes * np.cos(phase)]
            else:
                inputs += [np.sin(phase), np.cos(phase)]
            self.crank += turn
        self.state = self.transition @ np.concatenate(inputs, axis=1)

    def _water_torque(self, propeller: Floats, mean: Floats) -> Floats:
        drag = self.torque / self.speed**2
        if not self.own_water:
            return np.asarray(drag * propeller * abs(propeller))
        # The mean speed sets the torque, and the stated damping meets the vibration about it.
        damping = np.maximum(self.plant.water.factor * drag * abs(mean), self.plant.water.least)
        return np.asarray(drag * mean * abs(mean) + damping * (propeller - mean))

    def _govern(self, speed: Floats) -> None:
        governor, most = self.driver.governor, self.driver.available(speed)
        if governor is None:
            self.effort = self.torque * most / self.driver.available(self.speed)
            return
        wish = governor.gain * (self.speed - speed)
        self.integral += wish * self.dt / governor.integral_time
        np.clip(self.integral, -self.torque, most - self.torque, out=self.integral)
        demand = np.clip(self.torque + wish + self.integral, 0, most)
        self.effort += (demand - self.effort) * -np.expm1(-self.dt / governor.lag)

    def _take_offs(self) -> Floats:
        """The torque on each node due to the take-offs: the driver's supply less their demand."""
        torques = self.plant.take_off_power / self.driver.nominal_speed
        return np.asarray(self.plant.drive * torques.sum() - torques)

    def _steady_state(self) -> Floats:
        plant, count = self.plant, len(self.plant.shafts)
        state = np.zeros((len(self.speed), self.angle + 1, self.crank.shape[1]))
        mean = (self.torque * plant.drive + self._take_offs()) @ plant.beyond.T
        state[:, :count], state[:, self.speeds] = mean[..., None], self.speed[..., None]
        if len(self.orders):
            rates = self.speed * plant.engine_orders  # (start, order)
            torques = plant.engine_torques_at(self.speed[:, 0] / self.driver.nominal_speed)
            water = plant.water.at(self.torque, self.speed)
            swing = steady.swings(plant, rates, water, torques, by_mode=True)
            both = np.dstack([steady.shaft_torques(plant, swing), 1j * rates[..., None] * swing])
            state[:, : self.angle] += (
                both.swapaxes(1, 2) @ np.exp(1j * self.orders * self.crank[:, None])
            ).imag
        return state

    def _transition(self) -> Floats:
        """The matrix (start, variable, variable and input) that advances the state by one step."""
        plant = self.plant
        size, count = self.angle + 1, len(plant.shafts)
        engine = plant.engine_torques
        on_propeller = np.eye(len(plant.inertia))[0]
        loads = np.vstack([-on_propeller, plant.drive, self._take_offs(), engine.real, engine.imag])
        # Absolute damping meets the vibration alone; the mean losses are in the water's torque.
        swing = np.eye(len(plant.inertia)) - self.weights
        absolute = swing.T * plant.absolute_damping @ swing
        damping = plant.viscous_matrix + plant.losses_by_mode + absolute
        rates = np.zeros((size + len(loads),) * 2)
        rates[:count, self.speeds] = plant.stiffness[:, None] * plant.twist
        rates[self.speeds] = (
            np.hstack([-plant.twist.T, -damping, np.zeros((len(plant.inertia), 1)), loads.T])
            / plant.inertia[:, None]
        )
        rates[self.angle, count] = 1
        # In roots of energy the matrix is balanced, however stiff a shaft is.
        scale = np.ones(len(rates))
        scale[: self.angle] = np.concatenate([plant.stiffness**-0.5, plant.inertia**0.5])
        stepped = expm(scale[:, None] * rates / scale * self.dt[..., None])
        return np.ascontiguousarray((stepped / scale[:, None] * scale)[:, :size])

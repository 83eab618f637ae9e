"""Every run of a 20-mass plant with a stiff flange, against one of them by SciPy's Radau."""

import time

import numpy as np
from scipy.integrate import solve_ivp

import bladefem
from bladefem.checks.loads import rule_loads
from bladefem.checks.machinery.torsion import check_torsion
from bladefem.rules.formula import Worksheet
from bladefem.rules.machinery import ice_excitation

from scripts.benchmarks.measure import ROOT, row

inertias = np.array([1500.0] * 14 + [4000, 200, 15, 15, 200, 9500])
stiffnesses = np.array([900.0] * 14 + [70, 400, 1e5, 400, 60])  # MNm/rad; the flange is 1e5
line = {
    "governor": "none",
    "masses": [{"name": f"mass {i}", "inertia_kgm2": I} for i, I in enumerate(inertias.tolist())],
    "shafts": [
        {"name": f"shaft {i}", "stiffness_mnm_rad": k, "damping_knms_rad": 15}
        for i, k in enumerate(stiffnesses.tolist())
    ],
}
case = bladefem.load_case(ROOT / "cases" / "shaftline.toml", {"shaftline": line})
sheet, start = Worksheet(), time.perf_counter()
loading = rule_loads(sheet, case)
torsion = check_torsion(sheet, case, loading)[1]
ours = time.perf_counter() - start

speed, torque, turns = 5 * np.pi, 8000 / (5 * np.pi), 3.5
degrees = np.linspace(0, 360 * turns, 25201)
ice = ice_excitation.milling_torque(ice_excitation.impacts(4)[0], 4, turns, degrees)


def rates(_, state):
    elastic, speeds, angle = state[:19], state[19:39], state[39]
    twisting = -np.diff(speeds)
    braking = torque * (speeds[-1] / speed) ** 2
    braking += loading.loads.qmax_knm * np.interp(np.degrees(angle), degrees, ice)
    passed = np.concatenate([[torque], elastic + 15 * twisting, [braking]])
    return np.concatenate(
        [1e3 * stiffnesses * twisting, -1e3 * np.diff(passed) / inertias, speeds[-1:]]
    )


def finished(_, state):
    return state[39] - 2 * np.pi * (turns + 2)


finished.terminal = True
start = time.perf_counter()
steady = [torque] * 19 + [speed] * 20 + [0]
peer = solve_ivp(rates, (0, 20), steady, "Radau", events=finished, rtol=1e-4, max_step=1e-3)
theirs = time.perf_counter() - start

runs, peak = len(torsion.runs), torsion.runs[0].shafts["shaft 18"].peak_knm
row("Runs", "bladefem, all", "Radau, one", "Ratio for each run", "Gap in Qpeak")
gap = 100 * (peak / peer.y[18].max() - 1)
row(runs, f"{ours:.1f} s", f"{theirs:.1f} s", f"{theirs * runs / ours:.0f}", f"{gap:.2f} %")

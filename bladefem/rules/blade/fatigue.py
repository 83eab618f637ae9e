"""6.3.3: blade fatigue. Stresses in MPa; most formulas take a whole field as well as a number."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from bladefem.rules import miner
from bladefem.rules.formula import formula

Field = Any  # a float, or an array of them

REFERENCE_CYCLES = 1e8  # 6.3.3.2; the slopes are those of 6.3.3.1
SLOPES = (4.5, 10.0)  # of the two-slope curve, before and after the reference cycles
REGRESSION_RANGE = (5e6, 1e8)  # of Nice, for Eq. 47
PAIRS = ((1, 3), (2, 4))  # of load cases, in Eq. 44 and 46
DEFAULT_MEAN_STRESS_FACTOR = 0.75  # γm of 6.3.3.3


def exemption_coefficients(ducted: bool) -> tuple[float, float, float]:
    """The coefficients B1 to B3 of Table 12."""
    return (0.00223, 1.0071, 2.471) if ducted else (0.00328, 1.0076, 2.101)


def regression_coefficients(ducted: bool) -> tuple[float, float, float, float]:
    """The coefficients C1 to C4 of Table 13."""
    return (0.000534, 0.0533, -0.0459, 2.584) if ducted else (0.000747, 0.0645, -0.0565, 2.22)


@formula(
    "6.3.3.1, Eq. 43",
    "sigma_exp (to be exempt) = B1 · sigma_ref2^B2 · log(Nice)^B3",
    "MPa",
    label="Fatigue strength needed for exemption",
)
def exempting_strength(sigma_ref2: float, Nice: float, B1: float, B2: float, B3: float) -> float:
    return B1 * sigma_ref2**B2 * math.log10(Nice) ** B3


@formula(
    "6.3.3.1, Eq. 44, 46",
    "sigma_ice_max = (|sigma_f| + |sigma_b|) / 2",
    "MPa",
    label="Maximum ice stress amplitude",
)
def amplitude(sigma_f: Field, sigma_b: Field) -> Field:
    return (abs(sigma_f) + abs(sigma_b)) / 2


@formula(
    "6.3.3.2, Eq. 45", "sigma_fat = rho · sigma_ice_max", "MPa", label="Equivalent fatigue stress"
)
def equivalent_stress(rho: Field, sigma_ice_max: Field) -> Field:
    return rho * sigma_ice_max


@formula(
    "6.3.3.2, Eq. 47",
    "rho = C1 · sigma_ice_max^C2 · sigma_fl^C3 · log(Nice)^C4",
    label="Stress reduction factor",
)
def two_slope_rho(
    sigma_ice_max: Field, sigma_fl: Field, Nice: float, C1: float, C2: float, C3: float, C4: float
) -> Field:
    return C1 * sigma_ice_max**C2 * sigma_fl**C3 * math.log10(Nice) ** C4


@formula(
    "6.3.3.2, Eq. 48",
    "rho = (G · Nice / 10^8)^(1 / m) · ln(Nice)^(−1 / k)",
    label="Stress reduction factor",
)
def constant_slope_rho(G: float, Nice: float, m: float, k: float) -> float:
    return (G * Nice / REFERENCE_CYCLES) ** (1 / m) * math.log(Nice) ** (-1 / k)


@formula("S-N curve", "rho = (N / 10^8)^(1 / m)", label="Stress factor for the cycles in service")
def constant_amplitude_rho(N: float, m: float) -> float:
    """The stress at 1e8 cycles that does the same damage as a unit amplitude at N cycles."""
    return (N / REFERENCE_CYCLES) ** (1 / m)


@formula("as Eq. 45", "sigma_fat = rho · sigma_a", "MPa", label="Equivalent fatigue stress")
def service_equivalent_stress(rho: float, sigma_a: Field) -> Field:
    return rho * sigma_a


@formula("6.3.3.2, Table 14", "G = Γ(1 + m / k)", label="Parameter of the load distribution")
def gamma_parameter(m: float, k: float) -> float:
    return math.gamma(1 + m / k)


@lru_cache(maxsize=64)  # each ice class of each blade asks for it
def miner_rho(Nice: float, k: float, slopes: tuple[float, float] = SLOPES) -> float:
    """The strength, over the greatest amplitude, at which Eq. 40 sums to 1 over Eq. 15."""
    edges = np.linspace(0, 1, 2001)
    exceeded = Nice ** (1 - edges**k)
    counts = np.append(-np.diff(exceeded), 1)
    levels = np.append((edges[1:] + edges[:-1]) / 2, 1)
    return 1 / miner.allowed_scale(miner.two_slope_curve(1, slopes), levels, counts)


@formula("6.3.3.3, Eq. 49", "S = sigma_fl / sigma_fat", label="Safety factor against fatigue")
def fatigue_safety(sigma_fl: float, sigma_fat: float) -> float:
    return sigma_fl / sigma_fat


@formula(
    "6.3.3.3, Eq. 50",
    "sigma_fl = gamma_eps_1 · gamma_eps_2 · gamma_v · gamma_m · sigma_exp",
    "MPa",
    label="Fatigue strength of the blade",
)
def fatigue_strength(
    gamma_eps_1: float, gamma_eps_2: Field, gamma_v: float, gamma_m: Field, sigma_exp: float
) -> Field:
    return gamma_eps_1 * gamma_eps_2 * gamma_v * gamma_m * sigma_exp


@formula(
    "6.3.3.3, Eq. 51",
    "gamma_eps_2 = min(1 − a · ln(t / 0.025), 1)",
    label="Reduction factor for size",
)
def size_factor(a: float, t: Field) -> Field:
    return 1 - a * np.log(np.maximum(t, 0.025) / 0.025)


@formula(
    "6.3.3.3, Eq. 52",
    "gamma_m = max(1 − (1.4 · sigma_mean / sigma_u)^0.75, 0.001)",
    label="Reduction factor for mean stress",
)
def mean_stress_factor(sigma_mean: Field, sigma_u: float) -> Field:
    """The factor γm, kept positive so that an excessive mean stress still fails the check."""
    return np.maximum(1 - (1.4 * sigma_mean / sigma_u) ** 0.75, 0.001)

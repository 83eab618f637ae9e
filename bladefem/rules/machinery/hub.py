"""6.4: blade bolts, pins and the servo. kN, kNm and MPa; D, d, PCD and lm in m, the rest in mm."""

import math

from bladefem.rules.formula import formula

TIGHTENING = {"torque": 1.6, "elongation": 1.3, "angle": 1.2, "other": 1.1}  # α


@formula("6.4.2, Eq. 53", "Mbolt = Fex · (0.8 · D / 2 − rbolt)", "kNm")
def bolt_moment(Fex: float, D: float, rbolt: float) -> float:
    return Fex * (0.8 * D / 2 - rbolt)


@formula(
    "6.4.2, Eq. 54", "dbb = 41 · √(Fex · (0.8 · D − d) · alpha / (sigma_02 · Zbb · PCD))", "mm"
)
def blade_bolt_diameter(
    Fex: float, D: float, d: float, alpha: float, sigma_02: float, Zbb: int, PCD: float
) -> float:
    return 41 * math.sqrt(Fex * (0.8 * D - d) * alpha / (sigma_02 * Zbb * PCD))


@formula("6.4.3, Eq. 56", "Qs = max(Smax · Qsmax, Sex · Qsex)", "kNm")
def design_spindle_torque(Smax: float, Qsmax: float, Sex: float, Qsex: float) -> float:
    return max(Smax * Qsmax, Sex * Qsex)


@formula("6.4.3, Eq. 55", "dfp = 66 · √((Qs − 0.33 · Qs) / (PCD · zpin · sigma_02))", "mm")
def dowel_diameter(Qs: float, PCD: float, zpin: int, sigma_02: float) -> float:
    return 66 * math.sqrt((Qs - 0.33 * Qs) / (PCD * zpin * sigma_02))


@formula("6.4.3, Eq. 58", "F = (Qs − Qs / 3) / lm", "kN")
def pin_force(Qs: float, lm: float) -> float:
    return (Qs - Qs / 3) / lm


@formula(
    "6.4.3, Eq. 57",
    "sigma_vMises = 1000 · √((F · arm / (π · dpin^3 / 32))^2 + 3 · (F / (π · dpin^2 / 4))^2)",
    "MPa",
)
def pin_stress(F: float, arm: float, dpin: float) -> float:
    bending, shear = F * arm / (math.pi * dpin**3 / 32), F / (math.pi * dpin**2 / 4)
    return 1000 * math.sqrt(bending**2 + 3 * shear**2)


@formula("6.4.3, Eq. 59", "Qsamax = (Qsb + Qsf) / 2", "kNm")
def spindle_amplitude(Qsb: float, Qsf: float) -> float:
    return (Qsb + Qsf) / 2


@formula("6.4.4", "p = max(1000 · F / (π / 4 · (dpiston^2 − drod^2)), prelief)", "MPa")
def servo_pressure(F: float, dpiston: float, drod: float, prelief: float) -> float:
    return max(1000 * F / (math.pi / 4 * (dpiston**2 - drod**2)), prelief)


@formula("6.4.1", "sigma (to be exempt) = min(sigma_02, 0.7 · sigma_u)", "MPa")
def exempting_stress(sigma_02: float, sigma_u: float) -> float:
    return min(sigma_02, 0.7 * sigma_u)

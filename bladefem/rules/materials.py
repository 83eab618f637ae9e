"""Table 15, with the elastic constants and densities that are usual for each grade."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Grade:
    sigma_exp: float  # MPa
    a: float  # of Eq. 51
    youngs_modulus_gpa: float
    poisson_ratio: float
    density_kg_m3: float
    kind: str = "steel"
    unprotected_loss: float = 0  # MPa of σexp, without galvanic protection


GRADES = {
    "CU1": Grade(84, 0.10, 105, 0.34, 8300, "bronze"),
    "CU2": Grade(84, 0.10, 110, 0.34, 8000, "bronze"),
    "CU3": Grade(120, 0.10, 120, 0.32, 7600, "bronze"),
    "CU4": Grade(113, 0.10, 120, 0.33, 7500, "bronze"),
    "12Cr1Ni": Grade(144, 0.05, 200, 0.30, 7750, unprotected_loss=30),
    "13Cr4Ni": Grade(156, 0.05, 200, 0.30, 7700),
    "13Cr6Ni": Grade(156, 0.05, 200, 0.30, 7700),
    "16Cr5Ni": Grade(168, 0.05, 200, 0.30, 7750),
    "19Cr10Ni": Grade(132, 0.05, 195, 0.30, 7900, "austenitic"),
}


def mean_fatigue_strength(grade: Grade, galvanic_protection: bool) -> float:
    return grade.sigma_exp - (0 if galvanic_protection else grade.unprotected_loss)

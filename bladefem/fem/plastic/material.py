"""Von Mises plasticity with isotropic hardening. Tensors are (..., 3, 3)."""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats
from bladefem.fem.hexahedral.elasticity import Elastic

EYE = np.eye(3)


@dataclass(frozen=True, eq=False)
class Flow:
    """The plastic strain tensor and the equivalent plastic strain of each point."""

    strain: Floats
    equivalent: Floats


@dataclass(frozen=True, eq=False)
class Response:
    """The tangent is: bulk · I⊗I + 2 · shear · (deviatoric part) − softening · normal⊗normal."""

    stress: Floats
    flow: Flow
    shear: Floats
    softening: Floats
    normal: Floats


@dataclass(frozen=True, eq=False)
class Plastic:
    """True stress against plastic strain: straight between the points, and level after them."""

    elastic: Elastic
    strains: Floats  # from 0
    stresses: Floats  # never falling

    @property
    def bulk_modulus(self) -> float:
        return self.elastic.lame + 2 / 3 * self.elastic.shear_modulus

    def respond(self, strain: Floats, before: Flow) -> Response:
        """The radial return, which is exact on a curve of straight pieces."""
        G, elastic = self.elastic.shear_modulus, strain - before.strain
        swelling = np.trace(elastic, axis1=-2, axis2=-1)[..., None, None]
        trial = 2 * G * (elastic - swelling / 3 * EYE)
        size = np.maximum(np.sqrt(1.5 * (trial**2).sum(axis=(-2, -1))), 1e-12)
        # The new plastic strain p solves σ(p) + 3·G·p = size + 3·G·p_before.
        strains = np.append(self.strains, 1e3)
        stresses = np.append(self.stresses, self.stresses[-1])
        reached = np.interp(size + 3 * G * before.equivalent, stresses + 3 * G * strains, strains)
        growth = np.maximum(reached - before.equivalent, 0)
        piece = np.searchsorted(strains[1:-1], reached, "right")
        hardening = (np.diff(stresses) / np.diff(strains))[piece]
        kept = 1 - 3 * G * growth / size
        softening = np.where(growth > 1e-14, 2 * G * (3 * G / (3 * G + hardening) - 1 + kept), 0)
        direction = trial / size[..., None, None]
        plastic_strain = before.strain + 1.5 * growth[..., None, None] * direction
        return Response(
            self.bulk_modulus * swelling * EYE + kept[..., None, None] * trial,
            Flow(plastic_strain, before.equivalent + growth),
            G * kept,
            softening,
            np.sqrt(1.5) * direction,
        )


def bilinear(elastic: Elastic, yield_stress: float, tensile: float, elongation: float) -> Plastic:
    """Linear hardening from yield to the true tensile strength at the true elongation."""
    stress = tensile * (1 + elongation)
    strain = max(np.log1p(elongation) - stress / elastic.youngs_modulus, 0.002)
    return Plastic(elastic, np.array([0, strain]), np.array([yield_stress, stress]))

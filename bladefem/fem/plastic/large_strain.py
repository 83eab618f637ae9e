"""An elastic-plastic body under large rotations: its inner forces, and their exact tangent.

Plasticity is additive in the strain E = I − 2A, with A = (C + I)⁻¹. That is tanh of the
logarithmic strain, and it needs no eigenvectors.
"""

from dataclasses import dataclass

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.elasticity import element_dofs, measure
from bladefem.fem.mesh import Mesh
from bladefem.fem.plastic.material import EYE, Flow, Plastic, Response


@dataclass(frozen=True, eq=False)
class _Points:
    """The Gauss points of the elements that share a quadrature."""

    nodes: Ints  # (element, 20)
    slopes: Floats  # (element, point, X, node)
    volumes: Floats  # (element, point)


@dataclass(frozen=True, eq=False)
class _Strained:
    F: Floats
    A: Floats
    S: Floats  # the second Piola-Kirchhoff stress
    response: Response


@dataclass(frozen=True, eq=False)
class State:
    displacement: Floats  # (unknown,)
    inner_force: Floats  # (unknown,)
    flows: list[Flow]
    upright: bool  # no element is inside out
    strained: list[_Strained]


def _in_own_measure(material: Plastic) -> Plastic:
    """The curve in E and its conjugate stress, so that tension gives back the true curve."""
    strains = np.union1d(material.strains, np.linspace(0, 1, 51).round(2))
    stresses = np.interp(strains, material.strains, material.stresses)
    return Plastic(material.elastic, np.tanh(strains), stresses * np.cosh(strains) ** 2)


class PlasticBody:
    def __init__(self, mesh: Mesh, material: Plastic) -> None:
        self.mesh, self.material, self.dofs = (
            mesh,
            _in_own_measure(material),
            element_dofs(mesh.elements),
        )
        parts = zip(np.split(mesh.elements, [mesh.first_sliver]), (2, 3), strict=True)
        self._groups = [
            _Points(nodes, *measure(mesh, nodes, n)) for nodes, n in parts if len(nodes)
        ]

    def at_rest(self) -> State:
        shapes = [group.volumes.shape for group in self._groups]
        flows = [Flow(np.zeros((*shape, 3, 3)), np.zeros(shape)) for shape in shapes]
        return self.strain(np.zeros(self.mesh.points.size), flows)

    def strain(self, displacement: Floats, before: list[Flow]) -> State:
        moved, strained, forces = displacement.reshape(-1, 3), [], []
        for group, flow in zip(self._groups, before, strict=True):
            F = EYE + (group.slopes @ moved[group.nodes][:, None]).swapaxes(2, 3)
            A = np.asarray(np.linalg.inv(F.swapaxes(2, 3) @ F + EYE), float)
            response = self.material.respond(EYE - 2 * A, flow)
            S = 4 * A @ response.stress @ A
            strained.append(_Strained(F, A, S, response))
            forces.append((F @ S * group.volumes[..., None, None] @ group.slopes).sum(axis=1))
        inner = np.bincount(self.dofs.ravel(), np.concatenate(forces).ravel(), len(displacement))
        upright = all((np.linalg.det(part.F) > 0).all() for part in strained)
        flows = [part.response.flow for part in strained]
        return State(displacement, inner.astype(float), flows, upright, strained)

    def tangents(self, state: State) -> Floats:
        """Element matrices (element, 60, 60)."""
        matrices = []
        for group, part in zip(self._groups, state.strained, strict=True):
            count, points = group.volumes.shape
            moduli = self._moduli(part) * group.volumes[..., None, None, None, None]
            half = moduli.reshape(count, points, 27, 3) @ group.slopes  # (.., J i k, b)
            slopes = group.slopes.reshape(count, -1, 20).swapaxes(1, 2)
            whole = (slopes @ half.reshape(count, 3 * points, 180)).reshape(count, 20, 3, 60)
            matrices.append(whole.swapaxes(1, 2).reshape(count, 60, 60))
        return np.concatenate(matrices)

    def plastic_strain(self, state: State) -> Floats:
        """(element, 8), at the points of the 2 × 2 × 2 rule; a sliver has its mean at all."""
        values = [np.arctanh(flow.equivalent.clip(0, 0.99)) for flow in state.flows]
        return np.vstack(
            [v if v.shape[1] == 8 else v.mean(axis=1)[:, None].repeat(8, 1) for v in values]
        )

    def _moduli(self, part: _Strained) -> Floats:
        """dP_iJ/dF_kL as (element, point, J, i, k, L)."""
        F, A, S, response = part.F, part.A, part.S, part.response

        def turned(X: Floats) -> Floats:
            return X.swapaxes(2, 3)

        def outer(X: Floats) -> Floats:  # X_iJ X_kL
            return turned(X)[..., None, None] * X[:, :, None, None]

        def straight(X: Floats, Y: Floats) -> Floats:  # X_ik Y_JL
            return X[:, :, None, :, :, None] * Y[:, :, :, None, None]

        def crossed(X: Floats, Y: Floats) -> Floats:  # X_iL Y_kJ
            return X[:, :, None, :, None] * turned(Y)[:, :, :, None, :, None]

        shear, softening = (v[..., None, None] for v in (response.shear, response.softening))
        FA, FS, AA = F @ A, F @ S, 4 * A @ A
        FAA, lame = F @ AA, self.material.bulk_modulus - 2 / 3 * shear
        moduli = lame[..., None, None] * outer(FAA)
        moduli -= outer(np.sqrt(np.maximum(softening, 0)) * 4 * FA @ response.normal @ A)
        moduli += straight(shear * FAA @ turned(F), AA) + crossed(shear * FAA, FAA)
        # The stress's own part: from the rotation, and from the curvature of the strain measure.
        moduli += straight(EYE - FA @ turned(F), S) - straight(FS @ turned(F), A)
        return np.asarray(moduli - crossed(FA, FS) - crossed(FS, FA))

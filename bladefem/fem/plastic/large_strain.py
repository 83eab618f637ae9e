"""An elastic-plastic body under large rotations: its inner forces, and their exact tangent.

Plasticity is additive in the strain E = I − 2A, with A = (C + I)⁻¹. That is tanh of the
logarithmic strain, and it needs no eigenvectors.
"""

from dataclasses import dataclass
from functools import cached_property, partial, reduce

import numpy as np

from bladefem.arrays import Floats, Ints
from bladefem.fem.hexahedral.elasticity import element_dofs, measure
from bladefem.fem.hexahedral.mesh import Mesh
from bladefem.fem.plastic.material import EYE, Flow, Plastic, Response

AT_A_TIME = 16  # elements, whose products then stay in the processor's cache
_EYE = EYE[..., None]


@dataclass(frozen=True, eq=False)
class _Points:
    """The Gauss points of the elements that share a quadrature."""

    nodes: Ints  # (element, 20)
    slopes: Floats  # (element, point, X, node)
    volumes: Floats  # (element, point)

    @cached_property
    def gradient(self) -> Floats:
        """The operator (element, point, X and x, degree of freedom) that gives dF_xX."""
        whole = np.einsum("epJa,ik->epJiak", self.slopes, np.eye(3))
        return whole.reshape(*self.volumes.shape, 9, 60)


@dataclass(frozen=True, eq=False)
class _Strained:
    """The deformation and stress at the Gauss points. Tensors are (3, 3, point), for speed."""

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
    """Converts the hardening curve to E and its conjugate stress, so that tension reproduces it."""
    strains = np.union1d(material.strains, np.linspace(0, 1, 51).round(2))
    stresses = np.interp(strains, material.strains, material.stresses)
    return Plastic(material.elastic, np.tanh(strains), stresses * np.cosh(strains) ** 2)


class PlasticBody:
    def __init__(self, mesh: Mesh, material: Plastic) -> None:
        self.mesh = mesh
        self.material = _in_own_measure(material)
        self.dofs = element_dofs(mesh.elements)
        parts = zip(np.split(mesh.elements, [mesh.first_sliver]), (2, 3), strict=True)
        self._groups = [
            _Points(nodes, *measure(mesh, nodes, n)) for nodes, n in parts if len(nodes)
        ]

    def at_rest(self) -> State:
        counts = [group.volumes.size for group in self._groups]
        flows = [Flow(np.zeros((3, 3, count)).T, np.zeros(count)) for count in counts]
        return self.strain(np.zeros(self.mesh.points.size), flows)

    def strain(self, displacement: Floats, before: list[Flow]) -> State:
        moved, strained, forces, upright = displacement.reshape(-1, 3), [], [], True
        for group, flow in zip(self._groups, before, strict=True):
            count = len(group.nodes)
            slopes = group.slopes.reshape(count, -1, 20)
            F = _EYE + (slopes @ moved[group.nodes]).reshape(-1, 3, 3).T.copy()
            cofactors, determinant = _cofactors(_times(_turned(F), F) + _EYE)
            A = cofactors / determinant
            response = self.material.respond((_EYE - 2 * A).T, flow)
            S = 4 * _times(A, response.stress.T, A)
            strained.append(_Strained(F, A, S, response))
            P = (_times(F, S) * group.volumes.ravel()).T.reshape(count, -1, 3)
            forces.append(slopes.swapaxes(1, 2) @ P)
            upright &= bool((_cofactors(F)[1] > 0).all())
        inner = np.bincount(self.dofs.ravel(), np.concatenate(forces).ravel(), len(displacement))
        flows = [part.response.flow for part in strained]
        return State(displacement, inner.astype(float), flows, upright, strained)

    def tangents(self, state: State) -> Floats:
        """The tangent stiffness matrices, as (element, 60, 60)."""
        matrices, done = np.empty((len(self.dofs), 20, 180)), 0
        for group, part in zip(self._groups, state.strained, strict=True):
            count, points = group.volumes.shape
            moduli = self._moduli(part).reshape(count, points, 9, 9)
            moduli *= group.volumes[..., None, None]
            slopes = group.slopes.reshape(count, -1, 20).swapaxes(1, 2)
            for start in range(0, count, AT_A_TIME):
                some = slice(start, min(start + AT_A_TIME, count))
                half = (moduli[some] @ group.gradient[some]).reshape(-1, 3 * points, 180)
                np.matmul(slopes[some], half, out=matrices[done:][some])
            done += count
        return matrices.reshape(-1, 60, 60)

    def plastic_strain(self, state: State) -> Floats:
        """The equivalent plastic strain (element, 8 Gauss points); a sliver has its mean."""
        values = [
            np.arctanh(flow.equivalent.clip(0, 0.99)).reshape(group.volumes.shape)
            for group, flow in zip(self._groups, state.flows, strict=True)
        ]
        return np.vstack(
            [v if v.shape[1] == 8 else v.mean(axis=1)[:, None].repeat(8, 1) for v in values]
        )

    def _moduli(self, part: _Strained) -> Floats:
        """dP_iJ/dF_kL as (Gauss point, J i L k)."""
        F, A, S, response = part.F, part.A, part.S, part.response

        def summed(indices: str, *pairs: tuple[Floats, Floats]) -> Floats:
            """The sum of the pairs' outer products, whose four indices are named."""
            first, second = (
                np.reshape(factors, (len(pairs), 9, -1)).T.copy()
                for factors in zip(*pairs, strict=True)
            )
            order = np.einsum(f"{indices}->JiLk", np.arange(81).reshape(3, 3, 3, 3))
            return (first @ second.swapaxes(1, 2)).reshape(-1, 81).take(order.ravel(), axis=1)

        FA, FS, AA = _times(F, A), _times(F, S), 4 * _times(A, A)
        FAA, lame = _times(F, AA), self.material.bulk_modulus - 2 / 3 * response.shear
        flow = 4 * _times(FA, response.normal.T, A)
        softened = -np.maximum(response.softening, 0) * flow
        sheared, Ft = response.shear * FAA, _turned(F)
        moduli = summed("iJkL", (lame * FAA, FAA), (softened, flow))
        # The last two of each come from the rotation, and from the curvature of the strain measure.
        moduli += summed(
            "ikJL", (_times(sheared, Ft), AA), (_EYE - _times(FA, Ft), S), (-_times(FS, Ft), A)
        )
        moduli += summed("iLkJ", (sheared, FAA), (-FA, FS), (-FS, FA))
        return moduli


def _times(*tensors: Floats) -> Floats:
    return reduce(partial(np.einsum, "ijn,jkn->ikn"), tensors)


def _turned(tensor: Floats) -> Floats:
    return tensor.swapaxes(0, 1)


def _cofactors(tensor: Floats) -> tuple[Floats, Floats]:
    """The cofactor matrix and the determinant of tensors (3, 3, point)."""
    after, last = [1, 2, 0], [2, 0, 1]
    a, b = tensor[after], tensor[last]
    cofactors = a[:, after] * b[:, last] - a[:, last] * b[:, after]
    return cofactors, (tensor[0] * cofactors[0]).sum(axis=0)

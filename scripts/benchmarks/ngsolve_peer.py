"""The same blade model in NGSolve at order 2, for the benchmark."""

import time

import ngsolve as ng
import numpy as np
from ngsolve.meshes import MakeStructured3DMesh

from bladefem.fem.hexahedral.mesh import Grid
from bladefem.fem.hexahedral.model import HexModel
from bladefem.fem.hexahedral.recovery import _straight
from bladefem.fem.invariants import von_mises

from scripts.benchmarks.patches import covered


def solve(model: HexModel, grid: Grid) -> tuple[float, np.ndarray]:
    """Seconds from the curved mesh to the stresses, and each patch's peak for 1 MPa."""
    a, b, layers = cells = grid.cells
    mesh = MakeStructured3DMesh(hexes=True, nx=a, ny=b, nz=layers)
    fine = [
        np.interp(np.linspace(0, n, 8 * n + 1), range(n + 1), line)
        for n, line in zip(cells, grid.lines, strict=True)
    ]
    points = model.shape.points(*fine)
    place = [ng.VoxelCoefficient((0, 0, 0), (1, 1, 1), points[..., i].T.copy()) for i in range(3)]
    shape = ng.GridFunction(ng.VectorH1(mesh, order=2))
    shape.Set(ng.CF(tuple(place)) - ng.CF((ng.x, ng.y, ng.z)), bonus_intorder=4)
    masks = []
    for patch in model.patches:
        mask = ng.GridFunction(ng.L2(mesh, order=0))
        mask.Set(ng.VoxelCoefficient((0, 0, 0), (1, 1, 1), _covered(patch, grid), linear=False))
        masks.append(ng.BoundaryFromVolumeCF(mask))
    gauss = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
    samples = [((np.arange(n)[:, None] + gauss) / n).ravel() for n in cells]
    probes = mesh(*(axis.ravel() for axis in np.meshgrid(*samples, indexing="ij")))
    mesh.SetDeformation(shape)

    def stress(u):
        strain, material = ng.Sym(ng.Grad(u)), model.material
        return 2 * material.shear_modulus * strain + material.lame * ng.Trace(strain) * ng.Id(3)

    start, peaks = time.perf_counter(), []
    with ng.TaskManager():
        space = ng.VectorH1(mesh, order=2, dirichlet="back")
        u, v = space.TnT()
        form = ng.InnerProduct(stress(u), ng.Sym(ng.Grad(v))).Compile() * ng.dx
        stiffness = ng.BilinearForm(form, symmetric=True).Assemble()
        inverse = stiffness.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky")
        for patch, mask in zip(model.patches, masks, strict=True):
            side = ng.ds("top" if patch.on_back else "bottom")
            load = ng.LinearForm(mask * ng.specialcf.normal(3) * v * side).Assemble()
            moved = ng.GridFunction(space)
            moved.vec.data = inverse * load.vec
            field = stress(moved)(probes)[:, [0, 4, 8, 1, 5, 2]].reshape(
                2 * a, 2 * b, 2 * layers, 6
            )
            nodal = np.einsum("ia,jb,kc,abcs->ijks", *map(_straight, cells), field, optimize=True)
            peaks.append(von_mises(nodal[grid.stations[0] >= model.judged_from_r_R - 1e-9]).max())
    return time.perf_counter() - start, np.array(peaks)


def _covered(patch, grid: Grid) -> np.ndarray:
    inside = covered(patch, grid).reshape(*grid.cells[:2], 1)
    return np.repeat(inside, grid.cells[2], axis=2).T.astype(float).copy()

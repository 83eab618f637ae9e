"""One path of the elastic-plastic analysis as a deck for CalculiX (mm, N, MPa)."""

import numpy as np

from bladefem.checks.failure_analysis import Pushed, describe
from bladefem.checks.records import Fields
from bladefem.report import calculix


def plastic_deck(name: str, fingerprint: str, pushed: Pushed) -> str:
    model, path = pushed.model, pushed.path
    mesh, material = model.mesh, model.material
    # A node of its own moves as the load's weighted mean does, so the path can pass a peak.
    handle, loaded = len(mesh.points) + 1, np.flatnonzero(path.load)
    loaded = loaded[np.argsort(-abs(path.load.ravel()[loaded]))]
    terms = [f"{i // 3 + 1}, {i % 3 + 1}, {path.load.ravel()[i]:.10g}" for i in loaded.tolist()]
    fields = Fields(mesh.points, mesh.upright_elements, {"r_R": mesh.along(0)}, mesh.first_sliver)
    elastic = material.elastic
    return "\n".join(
        [
            *calculix.model_lines(
                name, fingerprint, fields, elastic.youngs_modulus, elastic.poisson_ratio
            ),
            "*PLASTIC",
            *(
                f"{s:.9g}, {e:.9g}"
                for s, e in zip(material.stresses, material.strains, strict=True)
            ),
            f"{material.stresses[-1]:.9g}, 10",
            calculix.SECTION,
            "*NODE, NSET=HANDLE",
            f"{handle}, 0, 0, 0",
            *calculix.set_lines("NSET", "TIP", np.array([model.tip])),
            "*EQUATION",
            str(len(terms) + 1),
            *terms,
            f"{handle}, 1, -1",
            "*BOUNDARY",
            "HUB, 1, 3",
            f"** {describe(path).capitalize()}; bladefem: at most {1e6 * max(path.forces):.6g} N",
            "*STEP, NLGEOM, INC=1000",
            "*STATIC",
            "0.03, 1, 1e-5, 0.12",
            "*BOUNDARY",
            f"HANDLE, 1, 1, {1000 * path.travels[-1]:.9g}",
            "*NODE PRINT, NSET=TIP",
            "U",
            "*NODE PRINT, NSET=HUB, TOTALS=ONLY",
            "RF",
            "*NODE FILE",
            "U",
            "*EL FILE",
            "PEEQ",
            "*END STEP\n",
        ]
    )

"""One path of the elastic-plastic analysis as a deck for CalculiX (mm, N, MPa)."""

import numpy as np

from bladefem.export import calculix
from bladefem.results.fields import PlasticProblem


def plastic_deck(name: str, fingerprint: str, problem: PlasticProblem) -> str:
    # A node of its own moves as the load's weighted mean does, so the path can pass a peak.
    handle, load = len(problem.load) + 1, problem.load.ravel()
    loaded = np.argsort(-abs(load))[: np.count_nonzero(load)]
    terms = [f"{i // 3 + 1}, {i % 3 + 1}, {load[i]:.10g}" for i in loaded.tolist()]
    return "\n".join(
        [
            *calculix.model_lines(name, fingerprint, problem.mesh, *problem.elastic),
            "*PLASTIC",
            *(f"{stress:.9g}, {strain:.9g}" for stress, strain in problem.hardening),
            f"{problem.hardening[-1][0]:.9g}, 10",
            calculix.SECTION,
            "*NODE, NSET=HANDLE",
            f"{handle}, 0, 0, 0",
            *calculix.set_lines("NSET", "TIP", np.array([problem.tip])),
            "*EQUATION",
            str(len(terms) + 1),
            *terms,
            f"{handle}, 1, -1",
            "*BOUNDARY",
            "HUB, 1, 3",
            f"** {problem.title.capitalize()}: at most {1e6 * problem.greatest_force:.6g} N",
            "*STEP, NLGEOM, INC=1000",
            "*STATIC",
            "0.03, 1, 1e-5, 0.12",
            "*BOUNDARY",
            f"HANDLE, 1, 1, {1000 * problem.travel:.9g}",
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

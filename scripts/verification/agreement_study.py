"""Does one blade give the same stresses as ten rows, as sixty rows and as a STEP solid?

It also holds the solid's error estimate against a finer mesh, with --finer. A blade takes about a
minute. Example: python -m scripts.verification.agreement_study --seed 7 --blades 20
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np

import bladefem

from scripts.benchmarks.measure import row
from scripts.verification.formula_blades import FormulaBlade

MATTERS = 0.8  # of the governing peak
BETWEEN_TABLES, WITH_THE_SOLID = 2, 5  # percent


def case_of(blade, keys, mesh=None):
    return bladefem.make_case(tables_of(blade, keys, mesh))


def tables_of(blade, keys, mesh=None):
    propeller = {
        "diameter_m": blade.diameter,
        "hub_diameter_m": blade.hub * blade.diameter,
        "blades": 4,
        "pitch_control": "fixed",
        "speed_rpm": 600 / blade.diameter,
        "position": "centre",
        "ducted": blade.kind == "kaplan",
    }
    material = {"grade": "CU3", "yield_mpa": 245, "tensile_mpa": 590}
    tables = {"propeller": propeller, "blade": keys, "material": material, "mesh": mesh or {}}
    return {"rules": {"ice_class": "PC6"}} | tables


def load_cases(blade, keys, mesh=None):
    """Checks the blade, and refuses a result that does not come from the intended model."""
    result = bladefem.check(case_of(blade, keys, mesh))
    if not result.load_cases or (result.blade.model == "solid") != ("file" in keys):
        raise bladefem.AnalysisError(" ".join(result.warnings))
    return list(result.load_cases.values())


def rounded(keys):
    """Rounds the outline as a drawing does, to a millimetre and a tenth of a degree."""
    digits = {"chord_m": 3, "pitch_m": 3, "rake_m": 3, "skew_deg": 1}
    sections = keys["sections"]
    return keys | {
        "sections": sections | {name: sections[name].round(n) for name, n in digits.items()}
    }


def stresses(cases):
    return np.array([case.von_mises_mpa for case in cases])


def gaps(cases, against):
    """Returns the differences in percent, for the peaks that matter in either."""
    one, other = stresses(cases), stresses(against)
    matters = (one > MATTERS * one.max()) | (other > MATTERS * other.max())
    return 100 * (one / other - 1)[matters]


def compare(blade, folder, finer=False):
    """Returns ten rows against sixty, both against the solid, and the solid's errors."""
    ten, sixty = load_cases(blade, rounded(blade.tables(10))), load_cases(blade, blade.tables(60))
    blade.write_solid(path := Path(folder, "blade.step"))
    keys = {"file": str(path), "cad_axis": "+x", "cad_origin": [0, 0, 0]}
    solid = load_cases(blade, keys, {"tolerance_pct": 2})
    highest = stresses(solid).max()
    if any(case.error_pct > 5 and case.von_mises_mpa > MATTERS * highest for case in solid):
        raise bladefem.AnalysisError("the solid did not converge")
    errors = []
    if finer:
        best = load_cases(blade, keys, {"tolerance_pct": 0.7})
        errors = [
            (own.error_pct, 100 * (own.von_mises_mpa / other.von_mises_mpa - 1))
            for own, other in zip(solid, best, strict=True)
            if own.settled and other.error_pct < own.error_pct
        ]
    peak = max(solid, key=lambda case: case.von_mises_mpa)
    place = f"{'fillet' if peak.in_fillet else 'blade'}, r/R {peak.r_R:.2f}, x/c {peak.x_c:.2f}"
    return (
        gaps(ten, sixty),
        np.append(gaps(ten, solid), gaps(sixty, solid)),
        np.reshape(errors, (-1, 2)),
        place,
    )


def span(values):
    return f"{min(values):+.1f} to {max(values):+.1f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--blades", type=int, default=20)
    parser.add_argument("--first", type=int, default=0, help="the number of the first blade")
    parser.add_argument("--finer", action="store_true")
    options, found = parser.parse_args(), []
    row("Blade", "Kind", "Skew", "Edges", "R/t", "Peak", "Ten to sixty, %", "Tables to solid, %")
    for number in range(options.first, options.first + options.blades):
        blade = FormulaBlade.seeded(options.seed, number)
        edges = "square" if blade.is_square else "round"
        name = number, blade.kind, f"{blade.skew_deg:.0f}", edges, f"{blade.fillet_t:.2f}"
        if blade.is_folded:
            row(*name, "left out: the study cannot draw this fillet")
            continue
        try:
            with tempfile.TemporaryDirectory() as folder:
                *figures, place = compare(blade, folder, options.finer)
        except (bladefem.AnalysisError, bladefem.InputError) as error:
            row(*name, f"no result: {error}")
            continue
        found.append(figures)
        row(*name, place, span(figures[0]), span(figures[1]))
    tables, solid, errors = (np.concatenate(column) for column in zip(*found, strict=True))
    print(f"{len(found)} of {options.blades} blades gave all three results.")
    for what, values, limit in (
        ("Tables", tables, BETWEEN_TABLES),
        ("Solid", solid, WITH_THE_SOLID),
    ):
        over = (abs(values) > limit).sum()
        print(f"{what}: {span(values)} %; {over} of {len(values)} differ by over {limit} %.")
    if len(errors):
        short = abs(errors[:, 1]) - errors[:, 0]
        print(f"The solid's estimate fell short for {(short > 0).sum()} of {len(short)} peaks,")
        print(f"by at most {short.max():.2f} points. The peaks moved by {span(errors[:, 1])} %.")


if __name__ == "__main__":
    main()

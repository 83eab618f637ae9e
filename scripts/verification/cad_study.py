"""Does a solid give the same result in each of the forms in which it may be delivered?

No axis, origin or unit is given to the program. A blade takes about five minutes.
Example: python -m scripts.verification.cad_study --seed 7 --blades 4
"""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

import bladefem
from bladefem.geometry.cad.propeller_writer import write_on_hub

from scripts.benchmarks.measure import row
from scripts.verification import deliveries
from scripts.verification.agreement_study import case_of, gaps, span
from scripts.verification.formula_blades import FormulaBlade

MESH = {"tolerance_pct": 2}
# Each form, and the differences in percent within which its peaks agree with the plain solid's.
# A conical hub shortens the blade on one side, and a hole adds a peak of its own.
SAME, NO_LOWER, AS_THE_TABLE = (-5, 5), (-5, np.inf), (-4, 4)
FORMS = {
    "turned and moved": (deliveries.turned_and_moved, SAME),
    "inches": (deliveries.in_inches, SAME),
    "loose faces": (deliveries.as_loose_faces, SAME),
    "IGES": (deliveries.as_iges, SAME),
    "split faces": (deliveries.with_split_faces, SAME),
    "conical hub": (deliveries.on_a_conical_hub, (-10, 10)),
    "keyway": (deliveries.with_a_keyway, SAME),
    "hole": (deliveries.with_a_hole, NO_LOWER),
    "assembly": (deliveries.in_a_duct, SAME),
}
EXPORT = "own export"


def check_file(blade, path):
    return bladefem.check(case_of(blade, {"file": str(path)}, MESH))


def has_converged(result):
    return bool(result.blade) and result.checks["blade.static"].status != "unresolved"


def outcome(result, reference, limits):
    """Returns "agrees", "no verdict", "not converged" or "DIFFERS", and the figures."""
    if result.verdict == "incomplete" or not result.blade or result.blade.model != "solid":
        unmet = [check.id for check in result.checks.values() if check.status == "unresolved"]
        queries = [notice.code for notice in result.notices if notice.is_open]
        return "no verdict", ", ".join(unmet + queries)
    if not has_converged(result):
        return "not converged", f"{result.verdict} by another check"
    found = gaps(result.load_cases.values(), reference.load_cases.values())
    same_loads = abs(result.loads.ff_kn / reference.loads.ff_kn - 1) < 0.01
    agrees = same_loads and limits[0] <= found.min() and found.max() <= limits[1]
    queries = "".join(f", {notice.code}" for notice in result.notices if notice.is_open)
    return "agrees" if agrees else "DIFFERS", f"{result.verdict}, {span(found)} %{queries}"


def delivered(blade, plain, reference, form):
    alter, limits = FORMS[form]
    result = check_file(blade, alter(blade, plain))
    if form == "hole" and result.blade and result.blade.model == "solid":
        surface = next(test for test in result.blade.model_checks if test.id == "surface")
        if "hole" not in surface.finding:
            return "DIFFERS", "the hole was not found"
    return outcome(result, reference, limits)


def exported(blade, folder):
    """Holds the program's own export against the table that it was made from."""
    case = case_of(blade, blade.tables(10))
    write_on_hub(path := Path(folder, "export.step"), "step", case.shape, case.shape.fillet, 1)
    table, solid = bladefem.check(case), check_file(blade, path)
    word, figures = outcome(solid, table, AS_THE_TABLE)
    pairs = zip(solid.load_cases.values(), table.load_cases.values(), strict=False)
    if moved := [100 * (one.deflection_mm / other.deflection_mm - 1) for one, other in pairs]:
        figures += f"; deflections {span(moved)} %"
    return "DIFFERS" if word == "agrees" and max(map(abs, moved)) > AS_THE_TABLE[
        1
    ] else word, figures


def study(blade, folder, forms):
    blade.write_solid(plain := Path(folder, "plain.step"))
    reference = check_file(blade, plain)
    yield "plain", *outcome(reference, reference, SAME)
    if not has_converged(reference):  # the same solid in another unit gets other meshes
        reference = check_file(blade, deliveries.in_inches(blade, plain))
    for form in forms:
        try:
            if form == EXPORT:
                yield form, *exported(blade, folder)
            else:
                yield form, *delivered(blade, plain, reference, form)
        except (bladefem.InputError, bladefem.AnalysisError) as error:
            yield form, "refused", str(error)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--blades", type=int, default=4)
    parser.add_argument("--first", type=int, default=0, help="the number of the first blade")
    parser.add_argument("--forms", nargs="*", choices=[*FORMS, EXPORT], default=[*FORMS, EXPORT])
    options, counts = parser.parse_args(), Counter()
    row("Blade", "Kind", "Edges", "Form", "Outcome", "Verdict, and peaks against the plain solid")
    for number in range(options.first, options.first + options.blades):
        blade = FormulaBlade.seeded(options.seed, number)
        edges = "square" if blade.is_square else "round"
        if blade.is_folded:
            row(number, blade.kind, edges, "left out: the study cannot draw this fillet")
            continue
        with tempfile.TemporaryDirectory() as folder:
            for form, word, figures in study(blade, folder, options.forms):
                row(number, blade.kind, edges, form, word, figures)
                counts[word] += 1
    print(", ".join(f"{word}: {count}" for word, count in counts.most_common()))


if __name__ == "__main__":
    main()

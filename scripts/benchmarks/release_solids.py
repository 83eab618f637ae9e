"""Writes the STEP solids of the release benchmark into a folder, with the arguments for each.

It runs as a process of its own: OpenCASCADE prints as it writes, and the memory of a large parent
would count in the peak of every command that it starts later.
"""

import json
import subprocess
import sys
from pathlib import Path

import tomli_w

import bladefem

from scripts.benchmarks.measure import BLADEFEM, ROOT
from scripts.verification.agreement_study import tables_of
from scripts.verification.drawn_solids import filleted_on_hub
from scripts.verification.formula_blades import FormulaBlade

SEED, FORMULA_BLADES = 2, 4  # nothing was tuned on this seed
FILLET_M = 0.05
OPEN_FP = ROOT / "cases" / "open-fp.toml"


def open_fp_solids(folder: Path) -> dict[str, list[str]]:
    exported, drawn = folder / "exported.step", folder / "drawn.step"
    fillet = ["--set=blade.fillet=single", f"--set=blade.fillet_radius_m={FILLET_M}"]
    subprocess.run([*BLADEFEM, "export", OPEN_FP, "--out", exported, *fillet], check=True)
    filleted_on_hub(drawn, bladefem.load_case(OPEN_FP).blade, FILLET_M)
    no_table = [f"--set=blade.{key}=" for key in ("sections", "offsets", "root_section_r_R")]
    return {
        f"open-fp, {step.stem}": [str(OPEN_FP), *no_table, f"--set=blade.file={step}"]
        for step in (exported, drawn)
    }


def formula_solids(folder: Path) -> dict[str, list[str]]:
    cases = {}
    for number in range(FORMULA_BLADES):
        blade = FormulaBlade.seeded(SEED, number)
        step, case = folder / f"{number}.step", folder / f"{number}.toml"
        blade.write_solid(step)
        keys = {"file": str(step), "cad_axis": "+x", "cad_origin": [0, 0, 0]}
        case.write_text(tomli_w.dumps(tables_of(blade, keys)), "utf-8")
        cases[f"{blade.kind}, {blade.skew_deg:.0f}° of skew"] = [str(case)]
    return cases


def main(listing: Path) -> None:
    cases = open_fp_solids(listing.parent) | formula_solids(listing.parent)
    listing.write_text(json.dumps(cases), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

"""The whole `check` command with a root fillet, against the plain check of the same blade.

In the plain check a bound passes the root. --quick runs each once on a coarse mesh, as a trial.
"""

import json
import sys

import bladefem

from scripts.benchmarks.measure import BLADEFEM, ROOT, Run, measure, row

CASE = ROOT / "cases" / "open-fp.toml"
QUICK = "--quick" in sys.argv


def check(keys: dict) -> tuple[Run, dict]:
    if QUICK:
        keys = keys | {"mesh.radial": 8, "mesh.chordwise": 8, "mesh.tolerance_pct": 10}
    flags = [f"--set={key}={value}" for key, value in keys.items()]
    run = measure([*BLADEFEM, "check", CASE, "--json", *flags], repeats=1 if QUICK else 3)
    if not run.output:
        sys.exit(f"check {' '.join(flags)} ended with status {run.status}")
    return run, json.loads(run.output)


def root_of(result: dict) -> str:
    if not (root := result["checks"].get("blade.root")):
        return "stated"
    return "by the bound" if root.get("is_bound") else f"solved, {root['status']}"


def main() -> None:
    blade = bladefem.load_case(CASE).shape.blade
    thickness = float(blade.max_thickness(blade.hub_r_R))
    variants = {"None stated (plain)": {}}
    for share in (0.1, 0.21, 0.5):
        radius = round(share * thickness, 4)
        variants[f"Single, {share:g} t"] = {
            "blade.fillet": "single",
            "blade.fillet_radius_m": radius,
        }
    variants["Compound"] = {"blade.fillet": "compound"}
    # A root section this near the hub implies a radius that is too small for the bound to pass.
    near = round(blade.hub_r_R + 0.21 * thickness / blade.radius, 4)
    variants["None stated, root section at 0.21 t"] = {"blade.root_section_r_R": near}

    row("Fillet", "Root", "Verdict", "Unknowns", "Time", "Ratio", "Memory", "Ratio")
    plain = None
    for name, keys in variants.items():
        run, result = check(keys)
        plain = plain or run
        row(
            name,
            root_of(result),
            result["verdict"],
            f"{result['meshes'][-1]['unknowns']:,}",
            f"{run.seconds:.1f} s",
            f"{run.seconds / plain.seconds:.1f}",
            f"{run.megabytes:.0f} MB",
            f"{run.megabytes / plain.megabytes:.1f}",
        )


if __name__ == "__main__":
    main()

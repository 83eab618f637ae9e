"""A sensible, complete case gets no query and no warning."""

import numpy as np
import pytest

import bladefem

from support import ROOT, check, checked, run

EDITIONS = ["ur-i3-rev2", "ur-i3-rev2", "classnk", "fsicr-2021"]
METALS = [("CU3", 250, 620), ("CU4", 280, 650), ("13Cr4Ni", 560, 760)]


def ordinary(seed):
    """A seeded design: from a series for an even seed, and from a table for an odd one."""
    random, edition = np.random.default_rng(seed), EDITIONS[seed // 2 % 4]
    diameter, ducted = round(random.uniform(2.2, 6), 2), seed % 5 == 0
    classes = ["IA Super", "IA", "IB", "IC"] if edition == "fsicr-2021" else ["PC3", "PC5", "PC7"]
    grade, yield_mpa, tensile_mpa = METALS[seed % 3]
    blade = {"series": "wageningen-b", "area_ratio": random.uniform(0.55, 0.75)}
    blade |= {"pitch_ratio": random.uniform(0.8, 1.2), "leading_edge_mm": 5 * diameter}
    blade |= {"trailing_edge_mm": 5 * diameter, "thickness_scale": 1.5}
    if seed % 2:
        r_R = np.array([0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
        sections = {
            "r/R": r_R,
            "c/D": random.uniform(0.9, 1.15)
            * np.array([22, 24, 28, 31, 33, 33, 31, 26, 21, 10])
            / 100,
            "P/D": np.full(10, random.uniform(0.8, 1.2)),
            "skew_deg": random.uniform(5, 25) * ((r_R - 0.25) / 0.75) ** 2,
            "rake_deg": np.full(10, random.uniform(0, 8)),
            "t/D": 0.062 - 0.07 * (r_R - 0.25),
            "f/c": np.full(10, 0.02),
        }
        blade = {"sections": sections, "profile": "naca66-a08", "thickness_scale": 1}
    return {
        "rules": {"edition": edition, "ice_class": classes[seed % len(classes)]},
        "propeller": {
            "diameter_m": diameter,
            "hub_diameter_m": 0.28 * diameter,
            "blades": 4 + (seed % 7 == 3),
            "pitch_control": "controllable" if seed % 3 == 1 else "fixed",
            "speed_rpm": round(600 / diameter),
            "ducted": ducted,
            "position": "wing" if seed % 4 == 3 else "centre",
            "shaft_depth_m": 1.1 * diameter,
        },
        "blade": blade | ({"fillet": "compound"} if seed % 3 else {}),
        "material": {"grade": grade, "yield_mpa": yield_mpa, "tensile_mpa": tensile_mpa},
        "drive": {"kind": "diesel", "power_kw": 300 * diameter**2, "thrust_kn": 33 * diameter**2},
    }


@pytest.mark.parametrize("path", sorted((ROOT / "cases").glob("*.toml")), ids=lambda p: p.stem)
def test_the_examples(path):
    assert checked(path.stem).warnings == []


def test_the_case_that_init_writes(tmp_path):
    run("init", tmp_path)
    done = run("check", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.long
@pytest.mark.parametrize("seed", range(24))
def test_an_ordinary_design_with_a_usual_margin(seed):
    document = ordinary(seed)
    first = check(bladefem.make_case(document, {"mesh.tolerance_pct": 3}))
    worst = max(first.checks[id].utilisation for id in ("blade.static", "blade.fatigue"))
    # A designer of a low ice class finds that open water decides the thickness.
    open_water = [c.utilisation or 0 for id, c in first.checks.items() if "open_water" in id]
    scale = document["blade"]["thickness_scale"] * max((worst / 0.7) ** 0.5, 1.05 * max(open_water))
    result = check(bladefem.make_case(document, {"blade.thickness_scale": scale}))
    assert (result.verdict, result.warnings) == ("pass", [])

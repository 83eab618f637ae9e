"""Which thickness does each ice class need? A sweep, read with pandas."""

from pathlib import Path

import pandas as pd

import bladefem

case = Path(__file__).parents[2] / "cases" / "ducted-cp.toml"
grid = {
    "blade.thickness_scale": [0.7, 0.9],
    "rules.ice_class": ["PC1", "PC3", "PC5"],
    "blade.fillet": ["compound"],
    # A coarse mesh is enough for a first look.
    "mesh.radial": [12],
    "mesh.chordwise": [14],
    "mesh.tolerance_pct": [10],
}
table = pd.DataFrame(bladefem.batch(case, vary=grid))

print(
    table.pivot(index="blade.thickness_scale", columns="ice_class", values="utilisation").round(2)
)
print(table[table.verdict == "pass"].groupby("ice_class").mass_kg.min().round())

"""The lightest blade with a tenth in hand, and edges of at least 12 mm."""

from pathlib import Path

import bladefem

path = Path(__file__).parents[2] / "cases" / "ducted-cp.toml"
case = bladefem.load_case(path, {"sizing.margin_pct": 10, "sizing.min_edge_thickness_mm": 12})
sizing = bladefem.size(case, "sized", report=False)

print(sizing.note)
if sizing.after:
    print(f"{sizing.before.mass_kg:.0f} kg became {sizing.after.mass_kg:.0f} kg")

"""Makes docs/blade.png, the picture in the README."""

from pathlib import Path

import bladefem

ROOT = Path(__file__).parents[2]

result = bladefem.check(bladefem.load_case(ROOT / "cases" / "round-tip.toml"))
result.plotter(off_screen=True, window_size=[1100, 680]).screenshot(ROOT / "docs" / "blade.png")

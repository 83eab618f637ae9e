"""Makes docs/blade.png, the picture in the README."""

import bladefem

from measure import ROOT

result = bladefem.check(bladefem.load_case(ROOT / "cases" / "round-tip.toml"))
result.plotter(off_screen=True, window_size=[1100, 680]).screenshot(ROOT / "docs" / "blade.png")

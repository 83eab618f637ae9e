"""A blade's particulars and its drawing, so that the user can see that it was read rightly."""

from pathlib import Path

import numpy as np
from rich.console import Group, RenderableType
from rich.text import Text

from bladefem.geometry.blade import Blade
from bladefem.report.terminal import table


def particulars(blade: Blade) -> dict[str, float | str]:
    hub, r_R = blade.hub_r_R, np.linspace(blade.hub_r_R, 1, 200)
    return {
        "diameter_m": blade.diameter,
        "hub_diameter_m": hub * blade.diameter,
        "blades": blade.count,
        "hand": "left" if blade.left_handed else "right",
        "expanded_area_ratio": blade.expanded_area_ratio(),
        "pitch_ratio_07": float(blade.pitch(0.7)) / blade.diameter,
        "chord_07_m": float(blade.chord(0.7)),
        "skew_range_deg": float(np.degrees(np.ptp(blade.skew(r_R)))),
        "tip_rake_m": float(blade.rake(1.0)),
        "root_thickness_m": float(blade.max_thickness(hub)),
    }


def geometry_summary(name: str, blade: Blade) -> RenderableType:
    facts, rows = (
        table("Particular", ">Value"),
        table(">r/R", ">Chord mm", ">P/D", ">Skew deg", ">Rake mm", ">Thickness mm"),
    )
    for key, value in particulars(blade).items():
        facts.add_row(key, value if isinstance(value, str) else f"{round(value, 5) + 0:.4g}")
    for r_R in _shown_radii(blade):
        rows.add_row(
            f"{r_R:.3f}",
            f"{1000 * blade.chord(r_R):.1f}",
            f"{blade.pitch(r_R) / blade.diameter:.3f}",
            f"{np.degrees(blade.skew(r_R)):z.2f}",
            f"{1000 * blade.rake(r_R):z.1f}",
            f"{1000 * blade.max_thickness(r_R):.1f}",
        )
    return Group(Text(name, "bold"), "", facts, "", rows)


def draw_geometry(path: Path, name: str, blade: Blade) -> None:
    from matplotlib.figure import Figure

    from bladefem.report.drawing import COLOURS, styled

    r_R = blade.hub_r_R + (1 - blade.hub_r_R) * np.sin(np.linspace(0, np.pi / 2, 120))
    chord, behind, r = blade.chord(r_R), blade.skew_length(r_R), r_R * blade.radius
    with styled():
        figure = Figure(figsize=(12, 8), layout="constrained")
        figure.suptitle(name, weight="bold", size=12)
        axes = figure.subplot_mosaic("AAAABBCC;AAAABBCC;DDEEFFGG")
        expanded = axes["A"]
        for side, label in ((1, "Leading edge"), (-1, "Trailing edge")):
            expanded.plot(side * chord / 2 - behind, r, label=label, color=COLOURS[side < 0])
        x_c, radii = (1 - np.cos(np.linspace(0, np.pi, 80))) / 2, np.array(_shown_radii(blade))
        for at, thickness, camber in zip(radii, *blade.sections(radii, x_c), strict=True):
            along, level = (
                (0.5 - x_c) * blade.chord(at) - blade.skew_length(at),
                at * blade.radius + camber,
            )
            expanded.fill_between(
                along, level - thickness / 2, level + thickness / 2, fc="#9aa4b180", ec="k", lw=0.6
            )
        expanded.axvline(0, color="k", lw=0.6, ls="-.")
        expanded.set(
            title="Expanded outline and sections, back upwards", xlabel="m", ylabel="Radius, m"
        )
        expanded.legend(loc="upper right")
        edges = [blade.wrap(r_R, side * chord / 2, 0 * r_R) for side in (1, -1)]
        for edge, colour in zip(edges, COLOURS, strict=False):
            axes["B"].plot(-edge[:, 1], edge[:, 2], color=colour)
            axes["C"].plot(edge[:, 0], edge[:, 2], color=colour)
        for end in (0, -1):
            section = blade.wrap(r_R[end] + 0 * x_c, (0.5 - x_c) * chord[end], 0 * x_c)
            axes["B"].plot(-section[:, 1], section[:, 2], "k", lw=0.6)
            axes["C"].plot(section[:, 0], section[:, 2], "k", lw=0.6)
        axes["B"].set(title="From astern", xlabel="To starboard, m")
        axes["C"].set(title="From starboard", xlabel="Forward, m")
        for key in "ABC":
            axes[key].set_aspect("equal", adjustable="datalim")
        curves = {
            "D": ("Pitch / D", blade.pitch(r_R) / blade.diameter, 0.1),
            "E": ("Skew, degrees", np.degrees(blade.skew(r_R)), 2),
            "F": ("Generator line's rake, mm aft", 1000 * blade.rake(r_R), 20 * blade.diameter),
            "G": ("Greatest thickness, mm", 1000 * blade.max_thickness(r_R), 0),
        }
        for key, (title, values, least_span) in curves.items():
            axes[key].plot(r_R, values)
            axes[key].update_datalim(
                [(1, values.mean() + side * least_span / 2) for side in (-1, 1)]
            )
            axes[key].set(title=title, xlabel="r/R")
            axes[key].grid()
        figure.savefig(path, dpi=110)


def _shown_radii(blade: Blade) -> list[float]:
    usual = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0)
    return [blade.hub_r_R, *(r_R for r_R in usual if r_R > blade.hub_r_R + 0.04)]

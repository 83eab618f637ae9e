"""Matplotlib without a window or OpenGL, in one style, giving pictures that a page can embed."""

import base64
import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from matplotlib import RcParams, rcParams, rcParamsDefault
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, NullLocator
from matplotlib.transforms import blended_transform_factory

from bladefem.library_warnings import warnings_ignored

# Okabe and Ito's colours, which stay apart with any colour vision.
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000"]
LIMIT_LINE: dict[str, Any] = {"color": "#a50f15", "linestyle": "--", "linewidth": 1.1}
_STYLE: Any = {
    "font.size": 8.5,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "axes.titlesize": 8.5,
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=COLOURS),
    "grid.color": "#e3e6ea",
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "svg.fonttype": "none",
    "svg.hashsalt": "bladefem",
    "text.parse_math": False,  # users' names may hold dollar signs
    "text.usetex": False,
}


@dataclass(frozen=True)
class Picture:
    title: str
    caption: str
    source: str  # a data URL
    wide: bool = False


@contextmanager
def styled() -> Iterator[None]:
    """Applies our style on top of Matplotlib's defaults, then restores the caller's settings."""
    wanted: Any = {key: rcParamsDefault[key] for key in rcParamsDefault if key != "backend"}
    wanted |= RcParams(_STYLE)
    # A name may be in any script. In a page it stays text, which the browser's fonts draw.
    missing_glyph = r"Glyph \d+ .*missing from|Matplotlib currently does not"
    with warnings_ignored(missing_glyph):  # its lock also keeps two threads from drawing at once
        theirs = {key: rcParams[key] for key, value in wanted.items() if rcParams[key] != value}
        rcParams.update({key: wanted[key] for key in theirs})
        try:
            yield
        finally:  # a setting that another thread has changed meanwhile stays as it is
            rcParams.update({key: v for key, v in theirs.items() if rcParams[key] == wanted[key]})


def chart(xlabel: str, ylabel: str, wide: bool = False) -> tuple[Figure, Axes]:
    # Fixed margins: a layout engine would draw everything twice.
    figure = Figure(figsize=(8.2 if wide else 4.1, 3))
    axes = figure.add_axes((0.08, 0.15, 0.9, 0.81) if wide else (0.16, 0.15, 0.81, 0.81))
    axes.set(xlabel=xlabel, ylabel=ylabel, axisbelow=True)
    axes.grid()
    hasten(figure, axes)
    return figure, axes


def hasten(figure: Figure, axes: Axes) -> None:
    """Speeds up drawing by using few ticks and fixed label positions."""
    axes.locator_params(nbins=6)
    along_bottom = blended_transform_factory(axes.transAxes, figure.transFigure)
    along_left = blended_transform_factory(figure.transFigure, axes.transAxes)
    axes.xaxis.set_label_coords(0.5, 0.06, along_bottom)
    axes.yaxis.set_label_coords(0.17 / figure.get_figwidth(), 0.5, along_left)


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def log_cycles(axes: Axes) -> None:
    raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(
        FuncFormatter(lambda x, _: "10" + str(int(f"{x:e}".split("e")[1])).translate(raised))
    )
    axes.xaxis.set_minor_locator(NullLocator())


def picture(figure: Figure, title: str, caption: str, raster: bool = False) -> Picture:
    buffer = io.BytesIO()
    if raster:
        figure.savefig(buffer, format="png", dpi=170, pil_kwargs={"compress_level": 3})
    else:
        figure.savefig(
            buffer, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"])
        )
    kind, data = "png" if raster else "svg+xml", base64.b64encode(buffer.getvalue()).decode()
    return Picture(title, caption, f"data:image/{kind};base64,{data}", figure.get_figwidth() > 6)

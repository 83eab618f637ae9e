"""Charts of the elastic-plastic analysis."""

from bladefem.report.charts.drawing import LIMIT_LINE, Picture, chart, picture
from bladefem.results.failure import Failure


def failure_charts(failure: Failure) -> list[Picture]:
    charts = [_curves(failure)]
    if len(failure.pushes) > 2:
        charts.append(_along_chord(failure))
    return charts


def _curves(failure: Failure) -> Picture:
    figure, axes = chart("Tip deflection, m", "Force at 0.8R, kN")
    for direction in ("forward", "backward"):
        curve = failure.curve if direction == failure.direction else failure.other_curve
        points = (curve.tip_deflection_m, curve.force_kn) if curve else ([], [])
        axes.plot(*points, "o-", ms=2.5, label=direction.capitalize())
    axes.axhline(failure.formula_fex_kn, label="Eq. 19", **LIMIT_LINE)
    axes.set(xlim=(0, None), ylim=(0, 1.1 * max([failure.formula_fex_kn, *failure.curve.force_kn])))
    axes.legend(loc="lower right")
    end = "until the tip has moved 0.1 D" if failure.converged else "as far as the analysis got"
    return picture(figure, "Load against deflection", f"Pushed at mid-chord, {end}.")


def _along_chord(failure: Failure) -> Picture:
    figure, axes = chart("x/c of the load at 0.8R", "Spindle torque, kNm")
    for direction in ("forward", "backward"):
        pushes = [p for p in failure.pushes if p.direction == direction and p.complete]
        torques = [push.spindle_torque_knm for push in pushes]
        axes.plot([push.x_c for push in pushes], torques, "o-", ms=3, label=direction.capitalize())
    axes.axhline(failure.formula_qsex_knm, label="Eq. 20", **LIMIT_LINE)
    axes.set(xlim=(0, 1), ylim=(0, 1.2 * axes.get_ylim()[1]))
    axes.legend(loc="upper center", ncols=3, columnspacing=1)
    return picture(figure, "Spindle torque along the chord", "The leading edge is on the left.")

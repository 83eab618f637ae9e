"""Summaries for the terminal. Users' text goes in as Text, never as markup."""

import io

from rich import box
from rich.console import Console, Group, RenderableType
from rich.table import Table
from rich.text import Text

from bladefem.report import thruster as thruster_view
from bladefem.report import wording
from bladefem.results.check import Check
from bladefem.results.failure import Failure
from bladefem.results.figure import figure
from bladefem.results.findings import Findings
from bladefem.results.loads import Loads
from bladefem.results.thruster import ThrusterResult

_COLOURS = {"pass": "green", "fail": "red", "unresolved": "yellow", "incomplete": "yellow"}
_BAR = 10  # characters up to the limit


def plain(view: RenderableType) -> str:
    Console(file=(buffer := io.StringIO()), width=100, color_system=None).print(view)
    return "\n".join(line.rstrip() for line in buffer.getvalue().splitlines())


def table(*headers: str) -> Table:
    """A header that starts with > is right-aligned."""
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
    for header in headers:
        made.add_column(
            header.lstrip(">"), justify="right" if header[:1] == ">" else "left", overflow="fold"
        )
    return made


def badge(verdict: str) -> Text:
    return Text(f" {verdict.upper()} ", f"bold reverse {_COLOURS[verdict]}")


def coloured(status: str) -> Text:
    return Text(status, _COLOURS.get(status, "yellow"))


def summary(findings: Findings) -> RenderableType:
    verdict = badge(findings.verdict)
    parts: list[RenderableType] = [
        Text.assemble(verdict, "  ", (findings.name, "bold"), f"  {wording.subject(findings)}")
    ]
    if findings.governing:
        check = findings.checks[findings.governing]
        parts.append(Text(f"Governing: {check.title}"))
        if check.note:
            parts.append(Text(f"           {check.note}"))
    if any(check.status != "not_checked" for check in findings.checks.values()):
        parts += ["", _checks(findings)]
    if not findings.governing:
        parts.append(Text("The case gives no actual size to hold against a criterion."))
    if findings.load_cases:
        parts += ["", _load_cases(findings)]
    parts += _thruster(findings.thruster)
    parts += ["", *map(Text, _footnotes(findings))]
    if missing := [
        wording.not_checked_title(c) for c in findings.checks.values() if c.status == "not_checked"
    ]:
        parts.append(Text.assemble(("Not checked: ", "bold"), "; ".join(missing) + "."))
    return Group(*parts)


def failure_summary(findings: Findings, failure: Failure) -> RenderableType:
    figures = table("", ">Analysis", ">Formula", ">Ratio")
    for label, found, formula in (
        ("Fex, kN", failure.fex_kn, failure.formula_fex_kn),
        ("Qsex, kNm", failure.qsex_knm, failure.formula_qsex_knm),
    ):
        shown = (figure(found, 4), f"{found / formula:.2f}") if found else ("-", "")
        figures.add_row(label, shown[0], figure(formula, 4), shown[1])
    curve, forces = (
        table(">Tip, m", f">{failure.direction.capitalize()}, kN", ""),
        failure.curve.force_kn,
    )
    for moved, force in zip(failure.curve.tip_deflection_m[1:], forces[1:], strict=True):
        curve.add_row(f"{moved:.4f}", figure(force, 4), "#" * round(40 * force / max(forces)))
    state = "" if failure.converged else "NOT CONVERGED  "
    head = Text.assemble((state, "bold yellow"), (findings.name, "bold"), "  blade failure load")
    verdict = Text.assemble("The verdict of the case's check: ", coloured(findings.verdict))
    return Group(
        head, "", figures, "", curve, "", *filter(None, [wording.hinge_of(failure)]), verdict
    )


def loads_summary(
    name: str, subject: str, loads: Loads, thruster: ThrusterResult | None = None
) -> RenderableType:
    rows = table("Load", ">Value", "Unit", "Meaning")
    for symbol, meaning, value, unit in wording.load_rows(loads):
        rows.add_row(symbol, value, unit, Text(meaning))
    return Group(Text.assemble((name, "bold"), f"  {subject}"), "", rows, *_thruster(thruster))


def _thruster(thruster: ThrusterResult | None) -> list[RenderableType]:
    if not thruster:
        return []
    rows = table("Thruster", ">Radial kN", ">Axial kN", ">Tilt kNm", ">Steer kNm")
    for name, title, *cells in thruster_view.load_rows(thruster):
        rows.add_row(f"{name} {title}", *cells)
    notes = [wording.sentence(thruster.note)] if thruster.note else []
    return ["", rows, *map(Text, [thruster_view.legend(thruster), *notes])]


def _checks(findings: Findings) -> Table:
    rows = table("Check", ">Value / limit", ">Utilisation", "", "Status")
    rows.columns[3].no_wrap = True
    for check in findings.checks.values():
        if check.status != "not_checked":
            rows.add_row(
                Text(check.title),
                wording.value_of(check),
                wording.utilisation_of(check.utilisation),
                _bar(check),
                Text(wording.status_of(check), _COLOURS.get(check.status, "dim")),
            )
    return rows


def _bar(check: Check) -> Text:
    if check.utilisation is None:
        return Text()
    filled = ("#" * min(round(check.utilisation * _BAR), _BAR)).ljust(_BAR, ".")
    beyond = "#" if check.utilisation > 1 else ""
    return Text(f"{filled}|{beyond}", _COLOURS.get(check.status, "dim"))


def _load_cases(findings: Findings) -> Table:
    rows = table("Load case", ">kN", ">Peak MPa", ">Error", ">r/R", ">x/c", "Side")
    for number, case in findings.load_cases.items():
        rows.add_row(
            Text(f"{number} ({case.title})" if case.own_number else f"{number} {case.title}"),
            figure(case.force_kn, 4),
            f"{case.von_mises_mpa:.1f}",
            Text(f"{case.error_pct:.1f} %", "" if case.settled else "yellow"),
            f"{case.r_R:.2f}",
            f"{case.x_c:.2f}",
            wording.side_of(case),
        )
    return rows


def _footnotes(findings: Findings) -> list[str]:
    lines = []
    if blade := findings.blade:
        lines.append(
            f"Allowable stress {blade.allowable_stress_mpa:.1f} MPa. "
            f"Blade mass {figure(blade.mass_kg, 4)} kg."
        )
        lines += [wording.classes_met(findings), wording.judged_range(findings)]
    if (beam := findings.checks.get("blade.beam")) and beam.status == "info":
        lines.append(f"Beam formula: {beam.note}.")
    if (torsion := findings.checks.get("shaftline.torsion")) and torsion.status != "not_checked":
        lines.append(f"Torsion: {torsion.note}.")
    lines += [f"{label}: {value}." for label, value in wording.steering_rows(findings)]
    if not findings.loads:
        return lines
    shown = [
        row for row in wording.load_rows(findings.loads) if row[0] in ("Fex", "Qsmax", "Qmax", "Tr")
    ]
    bound = {"Qsmax": "at least "} if findings.loads.qsmax_is_lower_bound else {}
    lines.append(", ".join(f"{s} {bound.get(s, '')}{v} {u}" for s, _, v, u in shown if u) + ".")
    return lines

"""One case under every edition that has its ice class, or a counterpart of it."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from bladefem.case.loader import load_case
from bladefem.case.tables.base import squeezed
from bladefem.checks.blade.solution_cache import SolutionCache
from bladefem.checks.run import run_checks
from bladefem.errors import InputError
from bladefem.results.check import Status
from bladefem.results.comparison import Column, Comparison, Line
from bladefem.results.findings import Findings
from bladefem.rules.editions import COUNTERPARTS, DEFAULT_EDITION, EDITIONS

_LOADS = {
    "fb_kn": "Fb, kN",
    "ff_kn": "Ff, kN",
    "n_ice": "Nice",
    "qsmax_knm": "Qsmax, kNm",
    "fex_kn": "Fex, kN",
    "qsex_knm": "Qsex, kNm",
    "qmax_knm": "Qmax, kNm",
    "tr_kn": "Tr, kN",
}
Cell = tuple[float | None, Status | None]
SAME = 5e-4  # a smaller relative difference is taken as the mesh's; a judgement


def compare(
    path: Path, overrides: Mapping[str, Any], counterpart: str | None, tell: Callable[[str], None]
) -> Comparison:
    given = load_case(path, overrides)
    given.require_blade()
    own, shared = given.rules, SolutionCache()
    other = _counterpart(own.edition, own.ice_class, counterpart)
    results: dict[str, Findings] = {}
    for key, edition in EDITIONS.items():
        if ice_class := next((n for n in (own.ice_class, other) if n in edition.classes), None):
            tell(f"checking by {key}")
            case = load_case(
                path, {**overrides, "rules.edition": key, "rules.ice_class": ice_class}
            )
            results[key] = run_checks(case, lambda _: None, shared)[0]
    columns = [
        Column(
            edition=key,
            title=result.edition,
            ice_class=result.inputs["rules"]["ice_class"],
            verdict=result.verdict,
            governing=result.governing,
            warnings=result.warnings,
            notices=result.notices,
        )
        for key, result in results.items()
    ]
    unusual = COUNTERPARTS.get(own.ice_class) != other
    return Comparison(
        name=given.name, edition=own.edition, columns=columns, lines=_lines(results, unusual)
    )


def _counterpart(edition: str, ice_class: str, stated: str | None) -> str | None:
    if stated is None:
        return COUNTERPARTS.get(ice_class)
    others = [n for e in EDITIONS.values() for n in e.classes if n not in EDITIONS[edition].classes]
    if name := next((name for name in others if squeezed(name) == squeezed(stated)), None):
        return name
    raise InputError(f"--counterpart {stated}: not one of {', '.join(dict.fromkeys(others))}")


def _lines(results: dict[str, Findings], unusual: bool) -> list[Line]:
    """The lines to compare: the loads, the blade's checks, and other checks that differ."""
    titles = _LOADS | {"qpeak_knm": "Qpeak at the propeller, kNm"}
    titles |= {id: check.title for r in results.values() for id, check in r.checks.items()}
    lines = []
    for key, title in titles.items():
        cells = {edition: _cell(result, key) for edition, result in results.items()}
        base = cells.get(DEFAULT_EDITION)
        differing = [e for e, cell in cells.items() if base and not _same(cell, base)]
        if any(value is not None for value, _ in cells.values()) and (
            differing or "." not in key or key.startswith(("blade.", "own_loads."))
        ):
            reasons = {e: _reasons(key, e, results, unusual) for e in differing}
            values = {edition: value for edition, (value, _) in cells.items()}
            statuses = {edition: status for edition, (_, status) in cells.items()}
            lines.append(
                Line(key=key, title=title, values=values, statuses=statuses, reasons=reasons)
            )
    return lines


def _reasons(key: str, edition: str, results: dict[str, Findings], unusual: bool) -> list[str]:
    result, base = results[edition], results[DEFAULT_EDITION]
    codes, root = {notice.code for notice in result.notices}, result.checks.get("blade.root")
    facts = {
        "": True,
        "icebreaker": result.inputs["rules"]["icebreaker"],
        "azimuthing": result.inputs["propeller"]["azimuthing"],
        "stern first": result.inputs["propeller"]["stern_first"],
        "shallow": "shallow_propeller" in codes,
        "outer hinge": _cell(result, "fex_r_R") != _cell(base, "fex_r_R"),
        "other load cases": result.load_cases.keys() != base.load_cases.keys(),
        "root by beam": "root_by_beam" in codes
        or bool(root and root.details.get("method") == "beam"),
    }
    reasons = [
        d.reason for d in EDITIONS[edition].differences if d.explains(key) and facts[d.only_if]
    ]
    other_ice = unusual and result.inputs["rules"]["ice_class"] != base.inputs["rules"]["ice_class"]
    return ["its ice class has other Hice, Sice and Nclass", *reasons] if other_ice else reasons


def _cell(result: Findings, key: str) -> Cell:
    if check := result.checks.get(key):
        return check.utilisation, check.status
    if key == "qpeak_knm" and result.torsion and result.torsion.shafts:
        return result.torsion.shafts[result.torsion.propeller_shaft].peak_knm, None
    return getattr(result.loads, key, None), None


def _same(one: Cell, other: Cell) -> bool:
    a, b = one[0] or 0, other[0] or 0
    return one[1] == other[1] and abs(a - b) <= SAME * abs(b)

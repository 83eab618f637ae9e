"""Finds the stresses in each severity zone, since a foundry may weld outside zone A."""

import numpy as np
from numpy.typing import NDArray

from bladefem.arrays import Floats, Ints
from bladefem.case.model import Case
from bladefem.checks.blade.peak import Place
from bladefem.fem.solution import SUPPORT_PLACES, Nodes
from bladefem.geometry.measurements import projected_skew
from bladefem.results.blade import (
    BladeResult,
    Casting,
    LoadCaseResult,
    ZoneOutline,
    ZonePeak,
    ZoneStress,
    field_prefix,
)
from bladefem.results.fields import Fields
from bladefem.results.notice import Notices
from bladefem.rules.blade.casting import ROUNDING, Strip, Zoning, casting_rule, is_high_skew

# The utilisation above which a place is highly stressed; and the same for the blade's own peak.
# Both are judgements, and decide only whether a remark is made.
HIGH, HIGH_AS_PEAK = 0.7, 0.5


def casting_of(
    case: Case,
    result: BladeResult,
    load_cases: dict[str, LoadCaseResult],
    nodes: Nodes,
    fields: Fields,
) -> Casting:
    shape, material, root = case.as_drawn, case.material, case.root_section_r_R
    skew, hub = projected_skew(shape.blade), case.inputs.hub
    has_flange = result.support == SUPPORT_PLACES["seat"]
    bolted = has_flange or case.propeller.pitch_control != "fixed" or bool(hub and hub.bolts)
    zoning = Zoning(is_high_skew(skew), shape.blade.hub_r_R, root, bolted)
    static = {
        number: fields.values[f"{field_prefix(number, load)}_von_mises_mpa"].astype(float)
        / result.allowable_stress_mpa
        for number, load in load_cases.items()
    }
    zones = node_zones(zoning, nodes, has_flange)
    return Casting(
        rule=casting_rule(material.grade),
        skew_deg=skew,
        high_skew=zoning.high_skew,
        bolted=bolted,
        hub_r_R=zoning.hub_r_R,
        outlines=outlines_of(zoning),
        zones=zone_stresses(zones, nodes, static, fields.values["fatigue_utilisation"]),
    )


def node_zones(zoning: Zoning, nodes: Nodes, has_flange: bool) -> NDArray[np.str_]:
    """Returns the zone of each node. A node inside the metal counts with the nearer side."""
    # The fillet's height varies along the chord, so the mesh says where it ends, not the radius.
    end = zoning.fillet_r_R
    r_R = np.where(
        nodes.in_fillet, np.minimum(nodes.r_R, end), np.maximum(nodes.r_R, end + 2 * ROUNDING)
    )
    face, back = (zoning.zone(side, r_R, nodes.x_c) for side in ("face", "back"))
    on_blade = np.where(nodes.depth > 0.5, back, face)
    return np.where(nodes.in_hub, "A" if has_flange else "C", on_blade)


def zone_stresses(
    zones: NDArray[np.str_], nodes: Nodes, static: dict[str, Floats], fatigue: Floats
) -> dict[str, ZoneStress]:
    """Finds the peaks of each zone. `static` holds the nodal utilisations, by load case."""
    found = {}
    for zone in "ABC":
        among = np.flatnonzero((zones == zone) & nodes.judged)
        if not len(among):
            continue
        peaks = {number: _peak(nodes, among, values) for number, values in static.items()}
        number = max(peaks, key=lambda number: peaks[number].utilisation)
        found[zone] = ZoneStress(
            load_case=number, static=peaks[number], fatigue=_peak(nodes, among, fatigue)
        )
    return found


def _peak(nodes: Nodes, among: Ints, utilisations: Floats) -> ZonePeak:
    node = int(among[utilisations[among].argmax()])
    return ZonePeak(utilisation=float(utilisations[node]), **vars(Place.of(nodes, node)))


def outlines_of(zoning: Zoning) -> list[ZoneOutline]:
    return [
        _outline(zone, side, strips)
        for side in ("face", "back")
        for zone, strips in (("A", zoning.zone_a(side)), ("C", zoning.zone_c()))
        if strips
    ]


def _outline(zone: str, side: str, strips: list[Strip]) -> ZoneOutline:
    fore = [corner for strip in strips for corner in zip(strip.r_R, strip.from_x_c, strict=True)]
    aft = [(r_R, strip.to_x_c) for strip in strips for r_R in strip.r_R]
    r_R, x_c = zip(*dict.fromkeys(fore + aft[::-1]), strict=True)
    return ZoneOutline(zone=zone, side=side, r_R=list(r_R), x_c=list(x_c))


def note_weld_repairs(notices: Notices, casting: Casting, fatigue_decides: bool) -> None:
    """Reports highly stressed places outside zone A."""
    worst = {}
    for zone, stress in casting.zones.items():
        worst[zone] = (stress.static, f"load case {stress.load_case}")
        if fatigue_decides and stress.fatigue.utilisation > stress.static.utilisation:
            worst[zone] = (stress.fatigue, "fatigue")
    greatest = max((peak.utilisation for peak, _ in worst.values()), default=0)
    places = [
        f"zone {zone} has a utilisation of {peak.utilisation:.2f} in {load} "
        f"({Place(peak.r_R, peak.x_c, peak.side, peak.in_fillet)})"
        for zone, (peak, load) in worst.items()
        if zone != "A"
        and peak.utilisation > (HIGH_AS_PEAK if peak.utilisation == greatest else HIGH)
    ]
    if places:
        finding = f"{casting.rule} normally allows weld repairs outside zone A, but "
        notices.add("weld_repair_zone", f"{finding}{' and '.join(places)}.")

"""What must agree between the propeller, its hub and the parts of the shaft line."""

from collections.abc import Iterator

from bladefem.case.tables.base import Table
from bladefem.case.tables.machinery.hub import HubTable
from bladefem.case.tables.machinery.parts import PartsTable
from bladefem.case.tables.propeller import Propeller


def vet_parts(propeller: Propeller, hub: HubTable | None, parts: PartsTable | None) -> None:
    if hub:
        _vet_hub(propeller, hub)
    if parts:
        _vet_shaft_line(propeller, parts)


def _vet_hub(propeller: Propeller, hub: HubTable) -> None:
    if hub.has_mechanism and propeller.pitch_control == "fixed":
        raise ValueError("[hub] has a pitch mechanism, but propeller.pitch_control is fixed")
    bolts, bearing = hub.bolts, hub.bearing
    for key, radius in (
        ("bolts.plane_radius_m", bolts.plane_radius_m if bolts else None),
        ("bearing.radius_m", bearing.radius_m if bearing else None),
        ("crank_radius_m", hub.crank_radius_m),
    ):
        if radius and radius > 0.6 * propeller.hub_diameter_m:
            raise ValueError(f"hub.{key} ({radius:g}) lies outside the hub")
    d = propeller.hub_diameter_m
    for name, part in hub:
        if name == "servo" and part:  # it may stand inboard
            _require_within("hub.servo", part, propeller.diameter_m, "the propeller")
        elif isinstance(part, Table):
            _require_within(f"hub.{name}", part, d, "the hub")
    if bearing and bearing.bore_mm + 2 * bearing.breadth_mm >= 1000 * d:
        raise ValueError("hub.bearing: bore_mm and twice breadth_mm do not fit in the hub")


def _vet_shaft_line(propeller: Propeller, parts: PartsTable) -> None:
    d = propeller.hub_diameter_m
    for name, part in parts.under_torque():
        _require_within(f"parts.{name}", part, 1.5 * propeller.diameter_m, "this shaft line")
        for key in ("diameter_mm", "shaft_diameter_mm"):
            size = getattr(part, key, None) or 0
            most = d if name.startswith("propeller_") else 0.6 * propeller.diameter_m
            if size >= 1000 * most:
                raise ValueError(
                    f"parts.{name}.{key} ({size:g}) is too large for a propeller of "
                    f"{propeller.diameter_m:g} m with a hub of {d:g} m"
                )
    if flange := parts.propeller_flange:
        for key, ring in (("bolts", flange.bolts), ("pins", flange.pins)):
            if ring:  # a hub may be wider at its flange than at the blades
                _require_within(f"parts.propeller_flange.{key}", ring, 1.25 * d, "the hub")


def _require_within(place: str, part: Table, most_m: float, whole: str) -> None:
    for key, value, metres in _lengths(part):
        if metres >= most_m:
            raise ValueError(f"{place}.{key} ({value:g}) is too large for {whole}")


def _lengths(part: Table) -> Iterator[tuple[str, float, float]]:
    """Each with its key, as stated and in metres."""
    for key, value in part:
        if value and key.endswith(("_mm", "_m")):
            yield key, value, value / 1000 if key.endswith("_mm") else value

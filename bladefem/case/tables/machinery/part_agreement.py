"""What must agree between the propeller, its hub and the parts of the shaft line."""

from bladefem.case.tables.machinery.hub import HubTable
from bladefem.case.tables.machinery.parts import PartsTable
from bladefem.case.tables.propeller import Propeller


def vet_parts(propeller: Propeller, hub: HubTable | None, parts: PartsTable | None) -> None:
    if not hub:
        return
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

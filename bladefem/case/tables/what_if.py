"""The [what_if] table of the case file: a load that is not the rule's."""

from typing import Annotated

from bladefem.case.tables.base import Table, between


class WhatIf(Table):
    ice_strength_mpa: Annotated[float, between(0.1, 30)]
    attack_angle_deg: Annotated[float, between(-10, 30)] = 4
    ice_thickness_m: Annotated[float, between(0.1, 10)] | None = None

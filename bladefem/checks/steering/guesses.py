"""Names the less favourable interpretation of each steering input that the case leaves open."""

import math

from bladefem.case.schema import Inputs
from bladefem.case.tables.steering.rudder import Rudder
from bladefem.checks.steering.stock import OVERSIZE, Duty
from bladefem.results.notice import Notices
from bladefem.rules.steering.loads import LARGEST_NOZZLE, TIP_CLEARANCE
from bladefem.rules.steering.parts import counted_yield

# These less favourable but realistic values are judgements.
STRONG_STOCK_MPA = 355
THICK_NECK = 1.25  # times the required diameter
LOW_KEY = 0.25  # of the cone's length, from its small end


def doubt_rudder(notices: Notices, rudder: Rudder, duty: Duty, has_ice_belt: bool) -> None:
    """Records the guesses about `rudder`, which is the table as the case gives it."""
    _doubt_stock_steel(notices, rudder, duty)
    _doubt_horn(notices, rudder)
    _doubt_openings(notices, rudder)
    _doubt_key(notices, rudder)
    if has_ice_belt:
        _doubt_frame_steel(notices, rudder)


def doubt_nozzle(notices: Notices, inputs: Inputs) -> None:
    nozzle, propeller = inputs.nozzle, inputs.propeller
    if not (nozzle and propeller):
        return
    if not propeller.ducted and "ducted" in propeller.model_fields_set:
        doubt_duct(notices)
    rudder, speed = inputs.rudder, nozzle.speed_knots or 0
    if rudder and speed > rudder.speed_ahead_knots:
        notices.add(
            "rudder_speed_below_nozzle",
            f"The ship's speed is {rudder.speed_ahead_knots:g} knots under [rudder], but "
            f"{speed:g} knots under [nozzle].",
            instead={"rudder.speed_ahead_knots": speed},
        )
    inner = TIP_CLEARANCE * propeller.diameter_m
    counts = nozzle.section_modulus_cm3 or nozzle.steerable or inner > LARGEST_NOZZLE
    if counts and not nozzle.inner_diameter_m:
        notices.add(
            "nozzle_diameter_assumed",
            "The nozzle's inner diameter is not given, so the propeller's diameter is used, "
            "without a tip clearance.",
            instead={"nozzle.inner_diameter_m": inner},
        )


def doubt_duct(notices: Notices) -> None:
    notices.add(
        "nozzle_on_open_propeller",
        "The case describes a nozzle, but propeller.ducted is false, so the blades have the ice "
        "loads of an open propeller.",
        instead={"propeller.ducted": True},
    )


def with_thick_neck(duty: Duty) -> Rudder | None:
    """The rudder with a generous neck, if the neck is not given and affects the support loads."""
    rudder, stock = duty.rudder, duty.rudder.stock
    if stock.neck_diameter_mm or not rudder.support or rudder.support.pintle_m is None:
        return None
    cone_mm = rudder.cone.large_diameter_mm if rudder.cone else 0
    neck = max(THICK_NECK * duty.D1, stock.diameter_mm or 0, cone_mm)
    if rudder.neck_bearing:
        neck = max(rudder.neck_bearing.diameter_mm, duty.D1)
    return rudder.model_copy(update={"stock": stock.model_copy(update={"neck_diameter_mm": neck})})


def _doubt_stock_steel(notices: Notices, rudder: Rudder, duty: Duty) -> None:
    stock, given = rudder.stock, rudder.stock.model_fields_set
    # Otherwise the greatest yield torque that PRS 6.1.1 counts is used already.
    if not (stock.diameter_mm and stock.diameter_mm < OVERSIZE * duty.Dt):
        return
    ReH = stock.yield_mpa if "yield_mpa" in given else STRONG_STOCK_MPA
    Rm = stock.tensile_mpa if "tensile_mpa" in given else min(math.ceil(ReH / 0.7), 900)
    if counted_yield(ReH, Rm) <= stock.strength:
        return
    values = {"yield_mpa": ReH, "tensile_mpa": Rm}
    other = {f"rudder.stock.{key}": value for key, value in values.items() if key not in given}
    notices.add(
        "rudder_steel_assumed",
        f"The case does not give {' or '.join(other)}, so the stock's yield strength is taken as "
        f"{stock.strength:g} MPa. A stronger stock has a greater yield torque, which its coupling "
        "and the stops must withstand.",
        key=next(iter(other)),
        instead=other,
    )


def _doubt_frame_steel(notices: Notices, rudder: Rudder) -> None:
    frames, plating = rudder.frames, rudder.plating
    if not (frames and plating and frames.web_height_mm and plating.material_factor < 1):
        return
    if "material_factor" not in frames.model_fields_set:
        key = "rudder.frames.material_factor"
        notices.add(
            "rudder_steel_assumed",
            f"The case does not give {key}, so the frames are taken as ordinary steel. If they are "
            "of the plating's stronger steel, their webs may have to be thicker.",
            key=key,
            instead={key: plating.material_factor},
        )


def _doubt_horn(notices: Notices, rudder: Rudder) -> None:
    is_known = rudder.horn or (rudder.support and rudder.support.kind == "spade")
    if rudder.cutout and not (is_known or "behind_horn" in rudder.cutout.model_fields_set):
        notices.add(
            "rudder_horn_assumed",
            "The rudder's upper part is assumed to lie behind a horn, which reduces the torque, "
            "but the case does not describe a horn.",
            instead={"rudder.cutout.behind_horn": False},
        )


def _doubt_openings(notices: Notices, rudder: Rudder) -> None:
    body, housing = rudder.body, rudder.housing
    if not (body and housing):
        return
    keys = ["rudder.body.openings", "rudder.housing.opening"]
    if housing.opening and "openings" not in body.model_fields_set:
        missing, given = keys
    elif body.openings and "opening" not in housing.model_fields_set:
        given, missing = keys
    else:
        return
    notices.add(
        "rudder_opening_assumed",
        f"{missing} is not given and is taken as false, although {given} is true. An opening "
        "raises the requirements.",
        key=missing,
        instead={missing: True},
    )


def _doubt_key(notices: Notices, rudder: Rudder) -> None:
    cone = rudder.cone
    if not cone or cone.hydraulic or cone.key.diameter_mm:
        return
    if cone.key.shear_area_cm2 or cone.key.flank_area_cm2:
        small, large = cone.small_diameter_mm, cone.large_diameter_mm
        notices.add(
            "rudder_key_diameter_assumed",
            "The cone's diameter at the key is not given, so the mean diameter is used. A key "
            "nearer to the small end carries a greater force.",
            instead={"rudder.cone.key.diameter_mm": small + LOW_KEY * (large - small)},
        )

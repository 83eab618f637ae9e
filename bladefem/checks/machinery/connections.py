"""Cones, shrink fits, flanges and splines (6.5.1, 6.5.4)."""

from collections.abc import Iterator

from bladefem.case.tables.machinery.parts import (
    Flange,
    PropellerFlange,
    ShrinkFit,
    Spline,
    WheelFit,
)
from bladefem.checks.judging import Judge
from bladefem.checks.machinery.shafts import Duty
from bladefem.results.check import Check
from bladefem.rules.machinery import shafting


def check_cone(judge: Judge, fit: ShrinkFit, duty: Duty) -> Iterator[Check]:
    return check_fit(judge, fit, duty, shafting.CONE_SAFETY)


def check_fit(
    judge: Judge, fit: ShrinkFit | WheelFit, duty: Duty, S: float = shafting.SHRINK_SAFETY
) -> Iterator[Check]:
    # Only a keyed fit may lack its sizes.
    if fit.keyed or not (fit.diameter_mm and fit.length_mm and fit.pressure_mpa):
        yield judge.without_figure("", "6.5.1.2, 6.5.4.2", "fail", "a key is not permitted")
        return
    if duty.torque:
        mu = shafting.FRICTION[fit.surfaces]
        if fit.glycerine:
            mu += shafting.GLYCERINE_FRICTION
        sizes = (fit.diameter_mm / 1000, fit.length_mm / 1000)
        required = judge.sheet.work(shafting.fit_pressure, S, duty.torque.peak, mu, *sizes)
        yield judge.at_least("pressure", required, fit.pressure_mpa)
    else:
        yield duty.unknown(judge, "pressure", "6.5.1.1")
    if isinstance(fit, WheelFit):
        key, allowed = "hub_yield_mpa", shafting.WHEEL_HUB_SHARE * (fit.hub_yield_mpa or 0)
    else:
        key, allowed = "hub_allowable_mpa", fit.hub_allowable_mpa or 0
    if allowed and fit.hub_diameter_mm:
        pressure = fit.greatest_pressure_mpa or fit.pressure_mpa
        found = judge.sheet.work(
            shafting.hub_stress, pressure, fit.hub_diameter_mm, fit.diameter_mm
        )
        yield judge.at_most("hub stress", found, allowed)
    else:
        yield judge.not_checked("hub stress", "6.5.1.1", f"it needs hub_diameter_mm and {key}")


def check_flange(judge: Judge, flange: PropellerFlange, duty: Duty) -> Iterator[Check]:
    sheet, bolts, inboard = judge.sheet, flange.bolts, isinstance(flange, Flange)
    thickness, fillet = shafting.FLANGE_SHARES if inboard else shafting.PROPELLER_FLANGE_SHARES
    shaft = flange.required_shaft_diameter_mm or flange.shaft_diameter_mm
    required = sheet.work(shafting.flange_size, thickness, shaft)
    yield judge.at_least("thickness", required, flange.thickness_mm)
    required = sheet.work(
        shafting.flange_size, fillet, flange.shaft_diameter_mm if inboard else shaft
    )
    yield judge.at_least("fillet", required, flange.fillet_radius_mm)
    share = flange.failure_moment_share if isinstance(flange, Flange) else 1
    sizes = (bolts.pitch_circle_m, bolts.alpha, bolts.yield_mpa, bolts.count)
    least = sheet.work(shafting.flange_bolt_diameter, duty.Fex, share, duty.p.D, *sizes)
    yield judge.at_least(
        "bolts", least, bolts.diameter_mm, capacity=(bolts.diameter_mm / least.value) ** 2
    )

    pin_safety = duty.p.edition.parts.yield_safety if inboard else shafting.PROPELLER_PIN_SAFETY
    pins = flange.pins
    diameter = pins.diameter_mm if pins else flange.fitted_bolt_diameter_mm
    if not diameter:
        why = "it needs pins or fitted_bolt_diameter_mm; friction is not counted"
        yield judge.not_checked("torque", "6.5.1.3, 6.5.4.3", why)
    elif not duty.torque:
        yield duty.unknown(judge, "torque", "6.5.1.3, 6.5.4.3")
    else:
        carrier, S = (pins, pin_safety) if pins else (bolts, shafting.FITTED_BOLT_SAFETY)
        circle = (carrier.pitch_circle_m, carrier.count, carrier.yield_mpa)
        required = sheet.work(shafting.shear_pin_diameter, duty.torque.peak, S, *circle)
        yield judge.at_least(
            "torque", required, diameter, "on the pins" if pins else "on the fitted bolts"
        )


def check_spline(judge: Judge, spline: Spline, duty: Duty) -> Iterator[Check]:
    if not duty.torque:
        yield duty.unknown(judge, "", "6.5.4.4")
        return
    teeth = (spline.diameter_mm, spline.teeth, spline.bearing_share)
    for aspect, size, allowed in (
        ("contact", spline.tooth_height_mm, spline.allowable_contact_mpa),
        ("shear", spline.tooth_thickness_mm, spline.allowable_shear_mpa),
    ):
        S = duty.p.edition.parts.yield_safety
        found = judge.sheet.work(
            shafting.spline_stress, S, duty.torque.peak, *teeth, size, spline.length_mm
        )
        yield judge.at_most(aspect, found, allowed)

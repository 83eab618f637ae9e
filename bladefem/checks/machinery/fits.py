"""The propeller's cone and other shrink fits (6.5.1.1, 6.5.4.1, 6.5.4.9)."""

from collections.abc import Iterator

from bladefem.case.tables.machinery.parts import Cone, ShrinkFit, WheelFit
from bladefem.checks.judge import Judge
from bladefem.checks.machinery.duty import Duty
from bladefem.checks.machinery.key_notices import aside, warn
from bladefem.checks.open_water.cone import pull_up
from bladefem.results.check import Check
from bladefem.rules.machinery import shafting
from bladefem.rules.materials import GRADES

# The mildest values for a hub that is not described; both are judgements.
ENDLESS_HUB = 100  # times its bore
STRONGEST_HUB_MPA = 2500


def check_cone(judge: Judge, fit: Cone, duty: Duty) -> Iterator[Check]:
    """Checks the propeller's cone, with its hub limited to the propeller's size and material."""
    widest, strongest = round(1000 * duty.p.d, 6), float(STRONGEST_HUB_MPA)
    material = None if duty.p.controllable else duty.inputs.material
    if material:
        strongest = material.yield_mpa / duty.rules.fit_hub_safety
        if GRADES[material.grade].kind == "bronze" and fit.surfaces != "steel-bronze":
            warn(judge, f"surfaces is taken as steel-bronze: the propeller is of {material.grade}")
            fit = fit.model_copy(update={"surfaces": "steel-bronze"})
    for key, most in (("hub_diameter_mm", widest), ("hub_allowable_mpa", strongest)):
        if (getattr(fit, key) or 0) > most:
            warn(judge, f"{key} is taken as {most:.4g}, the most that the propeller's hub has")
            fit = fit.model_copy(update={key: most})
    yield from _check(judge, fit, duty, duty.rules.cone_safety, widest, strongest)
    yield from pull_up(judge, fit, duty)


def check_fit(judge: Judge, fit: ShrinkFit | WheelFit, duty: Duty) -> Iterator[Check]:
    widest = ENDLESS_HUB * (fit.diameter_mm or 0)
    own = "6.5.4.9" if isinstance(fit, WheelFit) else "6.5.4.1"  # each borrows the cone's formula
    for check in _check(judge, fit, duty, duty.rules.shrink_safety, widest, STRONGEST_HUB_MPA):
        yield check.model_copy(update={"clause": check.clause.replace("6.5.1.1", own)})


def _check(
    judge: Judge, fit: ShrinkFit | WheelFit, duty: Duty, S: float, widest: float, strongest: float
) -> Iterator[Check]:
    if fit.keyed and duty.rules.bans_keys:
        why = "a key is not permitted, whatever the sizes"
        yield judge.without_figure("", "6.5.1.2, 6.5.4.2", "fail", why)
        return
    bore, length, pressure = fit.diameter_mm, fit.length_mm, fit.pressure_mpa
    if not (bore and length and pressure):  # only a keyed fit may lack them
        keys = "diameter_mm, length_mm and pressure_mpa; a key's strength is not computed"
        yield judge.lacking("", "6.5.1.1", keys)
        return
    mu = shafting.FRICTION[fit.surfaces]
    if fit.glycerine:
        mu += shafting.GLYCERINE_FRICTION

    def grip(use: Judge, peak: float) -> Iterator[Check]:
        required = use.sheet.work(shafting.fit_pressure, S, peak, mu, bore / 1000, length / 1000)
        note = "by friction alone" if fit.keyed else ""
        check = use.at_least("pressure", required, pressure, note, key="pressure_mpa")
        if fit.keyed and check.status == "fail":
            why = "friction alone is not enough, and the strength of a keyed fit is not computed"
            check = check.model_copy(update={"status": "unresolved", "note": why, "remedy": ""})
        yield check

    yield from duty.by_peak(judge, "pressure", "6.5.1.1", grip)

    if isinstance(fit, WheelFit):
        share = min(shafting.WHEEL_HUB_SHARE, 1 / duty.rules.fit_hub_safety)
        key, allowed = "hub_yield_mpa", share * (fit.hub_yield_mpa or 0)
    else:
        key, allowed = "hub_allowable_mpa", fit.hub_allowable_mpa or 0
    given = {"hub_diameter_mm": fit.hub_diameter_mm, key: allowed}
    missing = " and ".join(name for name, value in given.items() if not value)
    use = aside(judge) if missing else judge
    greatest, outside = fit.greatest_pressure_mpa or pressure, fit.hub_diameter_mm or widest
    found = use.sheet.work(shafting.hub_stress, greatest, outside, bore)
    check = use.at_most("hub stress", found, allowed or strongest)
    yield judge.lacking("hub stress", "6.5.1.1", missing, at_best=check) if missing else check

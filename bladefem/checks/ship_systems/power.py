"""Compares the ship's total power with the power of the one shaft that the case describes."""

from bladefem.case.schema import Inputs
from bladefem.results.notice import Notices

_SHAFTS = 2  # a less favourable but realistic number; a judgement


def at_least_one_shaft(notices: Notices, inputs: Inputs, key: str, total_kw: float) -> float:
    """The total power to use for `key`. An impossibly low one leaves the true power in doubt."""
    shaft_kw = inputs.drive.power_kw or 0
    if total_kw >= shaft_kw:
        return total_kw
    notices.add(
        "ship_power_too_low",
        f"{key} is {total_kw:g}, which is less than the {shaft_kw:g} kW of drive.power_kw. That "
        "power is used, but the ship's total may be greater.",
        key=key,
        subject=key.partition(".")[0],
        instead={key: _SHAFTS * shaft_kw},
    )
    return shaft_kw

"""Describes what a failing check needs, with the number rounded to the safe side."""

from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

BY_SIZING = "or the thickness that `bladefem size` finds"
_HALVINGS = 40


def at_least(what: str, value: float, unit: str = "") -> str:
    return f"needs {what} of at least {rounded(value, ROUND_CEILING)} {unit}".strip()


def at_most(what: str, value: float, unit: str = "") -> str:
    return f"needs {what} of at most {rounded(value, ROUND_FLOOR)} {unit}".strip()


def least_size(required: Callable[[float], float], size: float) -> float | None:
    """Finds by bisection the least size above `size` that meets its own requirement, or None."""
    small, large = size, 2 * required(size)
    if required(large) > large:
        return None
    for _ in range(_HALVINGS):
        middle = (small + large) / 2
        small, large = (small, middle) if required(middle) <= middle else (middle, large)
    return large


def rounded(value: float, way: str = ROUND_CEILING) -> str:
    """Rounds to three significant digits, or to a whole number if that has more digits."""
    exact = Decimal(repr(float(value)))
    if not exact.is_finite():
        return str(value)
    places = max(2 - exact.adjusted(), 0)
    return f"{exact.scaleb(places).to_integral_value(way).scaleb(-places).normalize():f}"

"""Values that are known only within limits, because the case leaves out an input."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Span:
    least: float
    most: float
    lacking: tuple[str, ...] = ()  # the keys of [thruster] that would close it

    @property
    def bound(self) -> float | None:
        return self.most if math.isfinite(self.most) else None


def exactly(value: float) -> Span:
    return Span(value, value)


def stated(value: float | None, key: str, least: float = 0, most: float = math.inf) -> Span:
    return Span(least, most, (key,)) if value is None else exactly(value)


def through(function: Callable[..., float], *arguments: Span | float) -> Span:
    """Applies a function to spans. It must not decrease with any of its arguments."""
    spans = [a if isinstance(a, Span) else exactly(a) for a in arguments]
    least, most = function(*(s.least for s in spans)), function(*(s.most for s in spans))
    if least == most:
        return exactly(most)
    lacking = tuple(dict.fromkeys(key for span in spans for key in span.lacking))
    return Span(least, most, lacking)

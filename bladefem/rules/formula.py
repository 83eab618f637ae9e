"""A formula knows how it is written; a worksheet keeps each use of it, numbers put in."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

_SPELLINGS = {
    "sigma": "σ",
    "gamma": "γ",
    "alpha": "α",
    "tau": "τ",
    "rho": "ρ",
    "phi": "φ",
    "mu": "μ",
    "eps": "ε",
}


@dataclass(frozen=True)
class Figure:
    """One step of a calculation, as a surveyor would write it down."""

    topic: str
    clause: str
    symbol: str
    equation: str
    numbers: str
    value: float
    unit: str

    def __str__(self) -> str:
        parts = (self.symbol, self.equation, self.numbers, f"{figure(self.value)} {self.unit}")
        return " = ".join(part for part in parts if part).strip()


@dataclass(frozen=True)
class Formula(Generic[Arguments, Value]):
    function: Callable[Arguments, Value]
    clause: str
    text: str  # "symbol = expression", in the function's argument names
    unit: str

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        return self.function(*args, **kwargs)


def formula(
    clause: str, text: str, unit: str = ""
) -> Callable[[Callable[Arguments, Value]], Formula[Arguments, Value]]:
    return lambda function: Formula(function, clause, text, unit)


@dataclass
class Worksheet:
    figures: list[Figure] = field(default_factory=list)
    readings: list[str] = field(default_factory=list)  # keys of rules.readings.READINGS
    warnings: list[str] = field(default_factory=list)
    topic: str = ""  # the heading that new figures go under

    def __call__(
        self, rule: Formula[Arguments, Any], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> float:
        value = float(rule(*args, **kwargs))
        given = inspect.signature(rule.function).bind(*args, **kwargs).arguments
        symbol, expression = rule.text.split(" = ", 1)

        def rewrite(with_name: Callable[[str], str]) -> str:
            return re.sub(r"\w+", lambda m: with_name(m[0]) if m[0] in given else m[0], expression)

        numbers = rewrite(lambda n: f"({figure(given[n])})" if given[n] < 0 else figure(given[n]))
        self.figures.append(
            Figure(
                self.topic, rule.clause, _spelt(symbol), rewrite(_spelt), numbers, value, rule.unit
            )
        )
        return value

    def take(self, clause: str, symbol: str, value: float, unit: str = "", why: str = "") -> float:
        """Write down a value that comes from a table, the case or an analysis."""
        self.figures.append(Figure(self.topic, clause, _spelt(symbol), why, "", float(value), unit))
        return float(value)

    def uses(self, *readings: str) -> None:
        self.readings += [key for key in readings if key not in self.readings]


def figure(value: float, digits: int = 5) -> str:
    """A number to so many digits, with an exponent only where it is very large or small."""
    if 10**digits <= abs(value) < 1e6:
        return f"{value:.0f}"
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{value:.{digits}g}")


def _spelt(name: str) -> str:
    parts = "".join(_SPELLINGS.get(part, part) for part in name.split("_"))
    return re.sub(r"(?<![\d.])0(\d)", r"0.\1", parts)

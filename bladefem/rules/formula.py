"""Formulas that carry their printed text, and worksheets that record each use of them."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Generic, ParamSpec, TypeVar

from bladefem.results.figure import Figure, figure
from bladefem.results.notice import Notices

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
    "theta": "θ",
    "delta35": "δ35",
}


@dataclass(frozen=True)
class Formula(Generic[Arguments, Value]):
    function: Callable[Arguments, Value]
    clause: str
    text: str  # "symbol = expression", in the function's argument names
    unit: str
    label: str  # what the result is: a short noun phrase with a capital
    use: str = field(default="", compare=False)

    @property
    def symbol(self) -> str:
        """The symbol of the result, as the figures spell it."""
        return _spelt(self.text.split(" = ", 1)[0])

    @property
    def arguments(self) -> dict[str, str]:
        """The symbol of each argument as the figures spell it, by the argument's name."""
        return {name: _spelt(name) for name in _signature(self.function).parameters}

    def about(self, use: str) -> "Formula[Arguments, Value]":
        """Returns the formula with words that tell this use of it from others in the report."""
        return replace(self, use=use)

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        return self.function(*args, **kwargs)


def formula(
    clause: str, text: str, unit: str = "", *, label: str
) -> Callable[[Callable[Arguments, Value]], Formula[Arguments, Value]]:
    return lambda function: Formula(function, clause, text, unit, label)


@dataclass
class Worksheet:
    figures: list[Figure] = field(default_factory=list)
    formulas: set[Formula[..., Any]] = field(default_factory=set)  # those behind the figures
    readings: list[str] = field(default_factory=list)  # keys of rules.readings.READINGS
    notices: Notices = field(default_factory=Notices)
    topic: str = ""  # the heading that new figures go under

    def __call__(
        self, rule: Formula[Arguments, Any], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> float:
        """Records a formula with its numbers put in, and returns only its value."""
        return self.work(rule, *args, **kwargs).value

    def take(self, clause: str, symbol: str, value: float, unit: str = "", why: str = "") -> float:
        """Records a value from a table, the case or an analysis, and returns only that value."""
        return self.enter(clause, symbol, value, unit, why).value

    def work(
        self, rule: Formula[Arguments, Any], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Figure:
        """Records a formula with its numbers put in, and returns the figure."""
        value = float(rule(*args, **kwargs))
        given = _signature(rule.function).bind(*args, **kwargs).arguments
        expression = rule.text.split(" = ", 1)[1]

        def rewrite(with_name: Callable[[str], str]) -> str:
            return re.sub(r"\w+", lambda m: with_name(m[0]) if m[0] in given else m[0], expression)

        equation = rewrite(_spelt)
        numbers = rewrite(lambda n: f"({figure(given[n])})" if given[n] < 0 else figure(given[n]))
        label = f"{rule.label} {rule.use}".strip()
        step = Figure(
            self.topic, rule.clause, rule.symbol, equation, numbers, value, rule.unit, label
        )
        self.figures.append(step)
        self.formulas.add(rule)
        return step

    def enter(
        self, clause: str, symbol: str, value: float, unit: str = "", why: str = ""
    ) -> Figure:
        """Records a value from a table, the case or an analysis, and returns the figure."""
        step = Figure(self.topic, clause, _spelt(symbol), why, "", float(value), unit)
        self.figures.append(step)
        return step

    def uses(self, *readings: str) -> None:
        self.readings += [key for key in readings if key not in self.readings]


_signature = lru_cache(maxsize=1024)(inspect.signature)


@lru_cache(maxsize=4096)
def _spelt(name: str) -> str:
    parts = "".join(_SPELLINGS.get(part, part) for part in name.split("_"))
    return re.sub(r"(?<![\d.])0(\d)", r"0.\1", parts)

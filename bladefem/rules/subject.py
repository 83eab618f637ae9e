"""The changes that an edition makes to one subject. Each subject adds fields of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase


@dataclass(frozen=True)
class Difference:
    """A difference from UR I3 Rev.2. `touches` are patterns for the loads and checks it changes."""

    touches: Sequence[str]
    reason: str
    only_if: str = ""  # a condition of `study.comparison`

    def explains(self, key: str) -> bool:
        return matches(key, self.touches)


@dataclass(frozen=True)
class Subject:
    """An edition's rules for one subject. The defaults are those of UR I3 Rev.2."""

    uncovered: Sequence[str] = ()  # patterns for the checks and confirmations that its text lacks
    clauses: Mapping[str, str] = field(default_factory=dict)  # its own, by those of Rev.2
    differences: tuple[Difference, ...] = ()


def matches(key: str, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(key, pattern) for pattern in patterns)

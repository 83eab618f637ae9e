"""The public functions, and the result that they give."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import PrivateAttr

from bladefem.case.model import Case
from bladefem.checks.loads import rule_loads
from bladefem.checks.records import Fields, Findings, Loads
from bladefem.errors import AnalysisError
from bladefem.report import storage, terminal
from bladefem.rules.formula import Worksheet

if TYPE_CHECKING:
    import pyvista


class Result(Findings):
    """What `check` finds. Its attributes are the keys of results.json."""

    _fields: Fields | None = PrivateAttr(default=None)

    @classmethod
    def _of(cls, findings: Findings, fields: Fields | None) -> "Result":
        result = cls.model_construct(**dict(findings))
        result._fields = fields
        return result

    @property
    def grid(self) -> "pyvista.UnstructuredGrid":
        """The last mesh with every field on it, as in stress.vtu."""
        from bladefem.report.grid import to_grid

        if self._fields is None:
            raise AnalysisError("this result has no stress fields")
        return to_grid(self._fields)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        return self.model_dump(mode="json")

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write results.json and stress.vtu, whole or not at all."""
        storage.save(Path(folder), self, self._fields)

    def __str__(self) -> str:
        return terminal.plain(terminal.summary(self))

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {self.verdict}>"


def check(case: Case, *, progress: Callable[[str], None] | None = None) -> Result:
    """Check everything that the case describes. `progress` is told of each step.

    An analysis that cannot be completed gives the verdict "incomplete", not an exception.
    """
    from bladefem.checks.run import run_checks

    return Result._of(*run_checks(case, progress or (lambda _: None)))


def loads(case: Case) -> Loads:
    """The rule loads alone, without finite elements."""
    return rule_loads(Worksheet(), case).loads

"""The [accept] table of the case file: the user's reason for each query that they accept."""

import difflib
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from bladefem.case.tables.base import Text
from bladefem.results.notice import kinds


def _on_one_line(reason: object) -> str:
    if not (isinstance(reason, str) and reason.strip().lower() not in ("", "your reason")):
        raise ValueError("give your reason for accepting this query, as text in quotes")
    return " ".join(reason.split())


def _known(reasons: dict[str, str]) -> dict[str, str]:
    for code in reasons:
        if code not in kinds():
            close = difflib.get_close_matches(code.lower(), kinds(), n=1)
            hint = f"did you mean {close[0]}?" if close else "the summary shows each query's code"
            raise ValueError(f"{code!r} is not the code of a query; {hint}")
    return reasons


Accept = Annotated[
    dict[str, Annotated[Text, BeforeValidator(_on_one_line)]], AfterValidator(_known)
]

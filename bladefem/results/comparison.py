"""One case under several editions. These records are what `compare --json` prints."""

from bladefem.results.check import Status, Verdict
from bladefem.results.notice import Notice
from bladefem.results.record import FORMAT_VERSION, Record


class Column(Record):
    edition: str
    title: str
    ice_class: str
    verdict: Verdict
    governing: str | None
    warnings: list[str]
    notices: list[Notice] = []


class Line(Record):
    """A load or a check's utilisation, by edition."""

    key: str
    title: str
    values: dict[str, float | None]
    statuses: dict[str, Status | None]
    reasons: dict[str, list[str]]  # for the editions that differ from UR I3 Rev.2


class Comparison(Record):
    format_version: int = FORMAT_VERSION
    name: str
    edition: str  # the case's own
    columns: list[Column]
    lines: list[Line]

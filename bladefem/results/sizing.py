"""The result of sizing, which is the content of sizing.json."""

from bladefem.results.check import Verdict
from bladefem.results.notice import Notice
from bladefem.results.record import FORMAT_VERSION, Record


class Design(Record):
    verdict: Verdict  # of the whole case
    utilisation: float  # of the blade's own checks
    mass_kg: float
    fex_kn: float
    shaft_diameter_mm: float  # that Fex demands, by Eq. 65
    thickness_mm: list[float]


class Sizing(Record):
    """The result of sizing. If no blade passes, `after` is None and `note` says why."""

    format_version: int = FORMAT_VERSION
    name: str
    verdict: Verdict
    note: str
    warnings: list[str]
    notices: list[Notice] = []
    not_checked: list[str] = []  # what the verdict does not cover
    shaft_yield_mpa: float
    r_R: list[float]
    before: Design
    after: Design | None

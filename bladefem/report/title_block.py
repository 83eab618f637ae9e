"""The title block, which identifies the drawing that a report belongs to."""

from bladefem.report.charts.drawing import shortened
from bladefem.results.findings import Findings

_LABELS = {
    "drawing": "Drawing",
    "revision": "Revision",
    "project": "Project",
    "yard": "Yard",
    "hull_number": "Hull number",
    "author": "Author",
    "date": "Date",
}
LONGEST_IN_A_MARGIN = 80  # characters of each entry


def entries(findings: Findings) -> dict[str, str]:
    stated = findings.inputs.get("document", {})
    return {label: str(stated[key]) for key, label in _LABELS.items() if key in stated}


def running_line(findings: Findings) -> str:
    """The line that every printed page carries, which is empty without a title block."""
    stated = entries(findings)
    return " · ".join(
        f"{label} {shortened(stated[label], LONGEST_IN_A_MARGIN)}"
        for label in ("Drawing", "Revision", "Project")
        if label in stated
    )

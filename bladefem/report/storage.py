"""A result as files in a folder."""

import json
from pathlib import Path
from typing import Any

from bladefem.checks.records import Fields, Findings
from bladefem.files.output import staged

RESULTS, STRESS = "results.json", "stress.vtu"


def to_json(content: dict[str, Any]) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def save(folder: Path, findings: Findings, fields: Fields | None) -> None:
    # results.json comes last: where it exists, the other files belong to it.
    with staged(folder, outdated=[STRESS, RESULTS]) as scratch:
        (scratch / RESULTS).write_text(to_json(findings.model_dump(mode="json")), "utf-8")
        if fields:
            from bladefem.report.mesh_files import write_mesh

            write_mesh(scratch / STRESS, fields, "vtu")

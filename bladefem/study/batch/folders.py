"""A case's folder in a batch, and whether what it holds still answers that case."""

import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from bladefem.files.output import staged
from bladefem.report.storage import REPORT, RESULTS, STRESS
from bladefem.study.batch.work import Outcome

STAMP = "batch.json"
_FILES = [STRESS, REPORT, RESULTS, STAMP]


def files_at_risk(out: Path, inputs: Iterable[Path]) -> list[Path]:
    """The files that a batch would write in those folders of `out` that may hold these inputs."""
    homes = {Path(os.path.realpath(path)).parent.name for path in inputs}
    return [out / home / name for home in homes for name in _FILES]


def store(folder: Path, key: str, outcome: Outcome) -> None:
    with staged(folder, outdated=_FILES) as scratch:
        for name in set(_FILES).intersection(outcome.files):
            (scratch / name).write_bytes(outcome.files[name])
        # An incomplete run may have lacked only memory, so it is tried again.
        if outcome.row["verdict"] in ("pass", "fail"):
            hashes = {name: _hash(content) for name, content in outcome.files.items()}
            stamp = {"key": key, "files": hashes, "row": outcome.row}
            (scratch / STAMP).write_text(json.dumps(stamp), "ascii")


def stored_row(folder: Path, key: str, report: bool) -> dict[str, Any] | None:
    try:
        stamp = json.loads((folder / STAMP).read_bytes())
        files = stamp["files"]
        if stamp["key"] != key or (report and REPORT not in files):
            return None
        intact = all(_hash((folder / n).read_bytes()) == files[n] for n in _FILES if n in files)
        return dict(stamp["row"]) if intact else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def clear(folder: Path) -> None:
    """Removes a folder's results, so that outdated ones do not stay beside a new row."""
    if any((folder / name).exists() for name in _FILES):
        with staged(folder, outdated=_FILES):
            pass


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

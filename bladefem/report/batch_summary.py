"""The rows of a batch as a spreadsheet, and as a page that compares them."""

import csv
from collections import Counter
from pathlib import Path
from typing import Any
from urllib.parse import quote

from bladefem.files.output import staged
from bladefem.report.charts import batch as batch_charts
from bladefem.report.charts import drawing
from bladefem.report.storage import REPORT, RESULTS
from bladefem.report.templating import render

TABLE, PAGE = "summary.csv", "summary.html"
Rows = list[dict[str, Any]]


def remove(folder: Path) -> None:
    with staged(folder, outdated=[PAGE, TABLE]):
        pass


def write(folder: Path, rows: Rows, varied: list[str]) -> None:
    varied = [key for key in varied if key != "name"]
    with drawing.styled():
        charts = batch_charts.batch_charts(rows, varied)
    links = [_link(folder, row["folder"]) for row in rows]
    counts = Counter(row["verdict"] for row in rows)
    with staged(folder, outdated=[PAGE, TABLE]) as scratch:
        _write_table(scratch / TABLE, rows)
        page = render(
            "batch.html", rows=rows, varied=varied, links=links, counts=counts, charts=charts
        )
        (scratch / PAGE).write_text(page, "utf-8", errors="replace")


def _link(out: Path, folder: str) -> str | None:
    return next(
        (f"{quote(folder)}/{n}" for n in (REPORT, RESULTS) if (out / folder / n).exists()), None
    )


def _write_table(path: Path, rows: Rows) -> None:
    lines = [[_cell(v) for v in values] for values in [rows[0], *(row.values() for row in rows)]]
    # Excel needs the byte order mark for other letters; some readers stumble on it.
    plain = all(str(cell).isascii() for line in lines for cell in line)
    with path.open(
        "w", encoding="utf-8" if plain else "utf-8-sig", errors="replace", newline=""
    ) as file:
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(lines)


def _cell(value: Any) -> Any:
    if value is None or type(value) in (int, float):
        return value
    text = " ".join(str(value).split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text

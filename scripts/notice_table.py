"""Writes the manual's table of notice codes from their catalogue."""

from pathlib import Path

from bladefem.results.notice import Kind, kinds

PAGE = Path(__file__).resolve().parents[1] / "docs" / "notice-codes.md"
HEAD = """# Notice codes

This page is made from `bladefem/data/notices` by `python -m scripts.notice_table`.
[Notes, warnings and queries](notices.md) explains the levels. A query whose other interpretation
passes too is shown at the lower level in its last column.
"""
TITLES = {"query": "Queries", "warning": "Warnings", "note": "Notes"}


def row(code: str, kind: Kind) -> str:
    advice = kind.advice or ("Nothing." if kind.level == "note" else "The message says what to do.")
    cells = [f"`{code}`", kind.meaning, advice]
    if kind.level == "query":
        cells.append(kind.if_harmless or "always a query")
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def page() -> str:
    lines = [HEAD]
    for level, title in TITLES.items():
        headers = ["Code", "Meaning", "What to do"] + ["If harmless"] * (level == "query")
        lines += [f"## {title}", "", f"| {' | '.join(headers)} |", "|---" * len(headers) + "|"]
        lines += [row(code, kind) for code, kind in sorted(kinds().items()) if kind.level == level]
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")

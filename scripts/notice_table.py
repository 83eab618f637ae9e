"""Writes the manual's table of notice codes from their catalogue."""

from pathlib import Path

from bladefem.results.notice import Kind, kinds

PAGE = Path(__file__).resolve().parents[1] / "docs" / "notice-codes.md"
HEAD = """# Notice codes

This page is made from `bladefem/data/notices` by `python -m scripts.notice_table`.
[Notes, warnings and queries](notices.md) explains the levels.
"""
TITLES = {"query": "Queries", "warning": "Warnings", "note": "Notes"}


def row(code: str, kind: Kind) -> str:
    meaning = kind.meaning
    if kind.if_harmless:
        meaning += f" It is only a {kind.if_harmless} if it cannot change the verdict."
    cells = [f"`{code}`", meaning, kind.advice or "See the message."]
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def page() -> str:
    lines = [HEAD]
    for level, title in TITLES.items():
        lines += [f"## {title}", "", "| Code | Meaning | What to do |", "|---|---|---|"]
        lines += [row(code, kind) for code, kind in sorted(kinds().items()) if kind.level == level]
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")

"""The command that writes a first case."""

from importlib.resources import files
from pathlib import Path

from bladefem.cli import console
from bladefem.errors import InputError
from bladefem.files.output import staged
from bladefem.json_schemas import as_text, case_schema

SCHEMA = "case.schema.json"  # the starter's first line points to it


def init(folder: Path) -> None:
    names = ["sections.csv", "case.toml"]
    for name in (*names, SCHEMA):
        if (folder / name).exists():
            raise InputError(f"{folder / name}: exists already; name another folder")
    with staged(folder) as scratch:
        for name in names:
            (scratch / name).write_bytes(
                (files("bladefem") / "data" / "starter" / name).read_bytes()
            )
        (scratch / SCHEMA).write_text(as_text(case_schema()), "utf-8")
    console.tell(
        f"Wrote {', '.join(names)} and, for your editor, {SCHEMA}. "
        f"Next: bladefem check {folder / 'case.toml'}"
    )

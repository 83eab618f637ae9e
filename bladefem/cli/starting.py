"""The command that writes a first case."""

from importlib.resources import files
from pathlib import Path

from bladefem.cli import console
from bladefem.errors import InputError
from bladefem.files.output import staged


def init(folder: Path) -> None:

    names = ["sections.csv", "case.toml"]
    for name in names:
        if (folder / name).exists():
            raise InputError(f"{folder / name}: exists already; name another folder")
    with staged(folder) as scratch:
        for name in names:
            (scratch / name).write_bytes(
                (files("bladefem") / "data" / "starter" / name).read_bytes()
            )
    console.tell(f"Wrote {' and '.join(names)}. Next: bladefem check {folder / 'case.toml'}")

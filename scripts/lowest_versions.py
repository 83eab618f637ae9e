"""Runs the tests with the lowest version of every dependency that pyproject.toml allows.

    python -m scripts.lowest_versions FOLDER [pytest's arguments]

FOLDER holds the scratch environment, and is used again if it is there. Use the lowest Python that
the project allows: old releases have no wheels for a new one.
"""

import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXTRAS = ("dask", "test")


def lowest(requirement: str) -> str:
    """`openpyxl>=3.1,<3.2` becomes `openpyxl==3.1`."""
    match = re.fullmatch(r"([^<>=!~;]+)>=([^,;]+)[^;]*(;.*)?", requirement)
    if match is None:
        raise SystemExit(f"pyproject.toml: {requirement} must start with a lower bound (>=)")
    name, version, marker = match.groups("")
    return f"{name}=={version}{marker}"


def pins() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [each for extra in EXTRAS for each in project["optional-dependencies"][extra]]
    return sorted({lowest(each) for each in project["dependencies"] + extras})


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0].startswith("-"):
        raise SystemExit(__doc__)
    folder = Path(arguments[0]).resolve()
    if not (folder / "pyvenv.cfg").is_file():
        if folder.is_file() or any(folder.glob("*")):
            raise SystemExit(f"{folder} is neither empty nor a virtual environment")
        venv.create(folder, with_pip=True)
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    install = [python, "-m", "pip", "install", "--quiet", "--only-binary=:all:"]
    commands = [
        [*install, *pins()],
        [*install, "--no-deps", "--editable", ROOT],
        [python, "-m", "pytest", *arguments[1:]],
    ]
    for command in commands:
        if status := subprocess.run(command, cwd=ROOT).returncode:
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

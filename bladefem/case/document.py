"""The case file as a dict, with the user's overrides."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bladefem.errors import InputError
from bladefem.files.text import read_text


def read_document(path: Path, overrides: Mapping[str, Any]) -> dict[str, Any]:
    try:
        document = tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    document.setdefault("name", path.resolve().parent.name if path.stem == "case" else path.stem)
    return with_overrides(path, document, overrides)


def with_overrides(
    path: Path, document: dict[str, Any], overrides: Mapping[str, Any]
) -> dict[str, Any]:
    for key, value in overrides.items():
        *tables, last = key.split(".")
        target: Any = document
        try:
            for name in tables:
                target = (
                    target[int(name) - 1]
                    if isinstance(target, list)
                    else target.setdefault(name, {})
                )
            if value is None:
                target.pop(last, None)
            else:
                target[last] = value.item() if hasattr(value, "item") else value  # NumPy's numbers
        except (AttributeError, IndexError, TypeError, ValueError):
            raise InputError(f"{path}: {key}: cannot be set, there is no such table") from None
    return document


def parse_value(text: str) -> Any:
    """A value as typed on a command line: TOML if it is that, else plain text; nothing unsets."""
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text or None
    return value if isinstance(value, str | int | float | list | dict) else text

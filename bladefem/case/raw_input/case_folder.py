"""Saves a case as a self-contained folder of files."""

import itertools
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import tomli_w

from bladefem.case.raw_input.origin import Origin
from bladefem.case.raw_input.values import named, table_key, table_places
from bladefem.files.output import require_apart, staged
from bladefem.files.snapshots import HeldFile, Snapshot

CASE = "case.toml"


def save(origin: Origin, folder: Path) -> Path:
    """Writes the input as it was given, so that no scale or default is applied twice on reading."""
    held, document = origin.held, named(origin.document)
    names = file_names(held, [CASE])
    outputs = [*dict.fromkeys(names.values()), CASE]
    require_apart((folder / name for name in outputs), origin.files)
    with staged(folder, outdated=outputs) as scratch:
        write_tables(scratch, document, held, names)
        (scratch / CASE).write_text(tomli_w.dumps(document), "utf-8")
    return folder / CASE


def file_names(held: Mapping[str, Snapshot], reserved: Iterable[str]) -> dict[str, str]:
    """Chooses a file name for each key. Files keep their names if free; shared ones stay shared."""
    taken = {name.casefold() for name in reserved}
    chosen: dict[object, str] = {}
    names = {}
    for key, source in held.items():
        identity: object = key
        wanted = f"{kind.stem if (kind := table_key(key)) else key}.csv"
        if isinstance(source, HeldFile):
            identity, wanted = (source.location, source.content), source.path.name
        if identity not in chosen:
            stem, dot, suffixes = wanted.partition(".")
            numbered = (f"{stem}-{number}{dot}{suffixes}" for number in itertools.count(2))
            free = (n for n in itertools.chain([wanted], numbered) if n.casefold() not in taken)
            chosen[identity] = next(free)
            taken.add(chosen[identity].casefold())
        names[key] = chosen[identity]
    return names


def write_tables(
    folder: Path, document: dict[str, Any], held: Mapping[str, Snapshot], names: Mapping[str, str]
) -> None:
    """Writes the tables listed in `names`, and makes the document refer to the new files."""
    for key, owner, last in table_places(document):
        if key in names and (kind := table_key(key)):
            held[key].write(folder / names[key], kind.keyed)
            owner[last] = names[key]

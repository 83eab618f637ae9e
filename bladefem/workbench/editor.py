"""Holds the draft with its history, and makes the changes that the page asks for."""

import os
import shutil
import tempfile
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Literal

from bladefem.case.document import parse_document
from bladefem.case.raw_input.case_folder import CASE
from bladefem.case.raw_input.starters import STARTERS
from bladefem.errors import InputError
from bladefem.files.text import decode, read_bytes
from bladefem.geometry.series import SERIES
from bladefem.workbench.draft import Draft, KeyPath, key_path
from bladefem.workbench.folder import WorkingFolder, free_name, safe_name
from bladefem.workbench.form import typed_value
from bladefem.workbench.related_keys import Changes, consequences, without_blade
from bladefem.workbench.section_grid import Edit, write_edited
from bladefem.workbench.toml_text import canonical

MOST_UNDONE = 200


class ChangedOutside(InputError):
    """The case file on the disk is no longer the one that was opened."""


class Editor:
    def __init__(self, folder: WorkingFolder, path: Path) -> None:
        self.folder, self.lock = folder, threading.RLock()
        self.draft = Draft.of_file(folder, path) if os.path.lexists(path) else Draft(folder, path)
        # The content of each case file when it was last read or written here.
        self._on_disk = {path: self.draft.layout} if self.draft.layout else {}
        self._history: deque[Draft] = deque(maxlen=MOST_UNDONE)
        self._last_edit: KeyPath = ()
        self._uploads: Path | None = None
        self._saved_copies: set[Path] = set()

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    @property
    def is_saved(self) -> bool:
        known, draft = self._on_disk.get(self.draft.path), self.draft
        if (
            not known
            or draft.unread_cells
            or any(name in draft.added for name in draft.file_names.values())
        ):
            return not draft.document
        return canonical(parse_document(draft.path, decode(known))) == canonical(draft.document)

    @property
    def was_changed_outside(self) -> bool:
        path = self.draft.path
        if not os.path.lexists(path):
            return False
        with suppress(InputError):
            return read_bytes(self.folder.inside(path)) != self._on_disk.get(path)
        return True

    @property
    def previous(self) -> Draft:
        return self._history[-1] if self._history else self.draft

    def is_a_copy(self, name: str) -> bool:
        """Whether a file of the case was copied here, and so does not follow its original."""
        return name in self.draft.added or self.draft.path.parent / name in self._saved_copies

    def change(self, make: Callable[[Draft], Draft], typed_in: KeyPath = ()) -> None:
        """Replaces the draft. Successive keystrokes in one field are undone together."""
        with self.lock:
            draft = make(self.draft)
            if not typed_in or typed_in != self._last_edit:
                self._history.append(self.draft)
            self.draft, self._last_edit = draft, typed_in

    def amend(self, expected: Draft, completed: Draft) -> None:
        """Completes the last change, unless the user has made another since."""
        with self.lock:
            if self.draft is expected:
                self.draft = completed

    def undo(self) -> None:
        with self.lock:
            if self._history:
                self.draft, self._last_edit = self._history.pop(), ()

    def type(self, path: KeyPath, text: str) -> None:
        path, value = tuple(path), typed_value(path, text)
        changes = {path: value} | consequences(self.draft, path, value)
        self.change(lambda draft: draft.with_values(changes), path if value != {} else ())

    def open(self, name: str) -> None:
        draft = Draft.of_file(self.folder, self.folder.inside(self.folder.path / name, name))
        self._on_disk[draft.path] = draft.layout
        self.change(lambda _: draft)

    def open_text(self, content: bytes, name: str = CASE) -> None:
        """Starts from a case that has no file in the working folder yet."""
        document, here = parse_document(Path(name), decode(content)), self.draft.path.parent
        name = free_name(name, lambda name: not os.path.lexists(here / name))
        self.change(lambda _: Draft(self.folder, here / name, document, content))

    def open_example(self, kind: str) -> None:
        if kind not in STARTERS:
            raise InputError(f"There is no example {kind!r}.")
        example = files("bladefem") / "data" / "starter" / kind
        (table := self.new_file("sections.csv")).write_bytes((example / table.name).read_bytes())
        with self.lock:
            # The first line points to a schema file, which only `bladefem init` writes.
            self.open_text((example / CASE).read_bytes().partition(b"\n")[2].lstrip())
            self.draft = self.draft.with_file(("blade", "sections"), table)

    def pick_series(self, series: str) -> None:
        if series not in SERIES:
            raise InputError(f"There is no series {series!r}.")
        chosen: Changes = {("blade", "series"): series}
        self.change(lambda draft: without_blade(draft).with_values(chosen))

    def take_file(self, path: KeyPath, file: Path) -> None:
        path = tuple(path)
        if path in (("blade", "file"), ("blade", "sections")):
            self.change(lambda draft: without_blade(draft).with_file(("blade", "file"), file))
        else:
            changes = consequences(self.draft, path, file.name)
            self.change(lambda draft: draft.with_values(changes).with_file(path, file))

    def take_tables(self, other: Draft, names: tuple[str, ...] | None = None) -> None:
        """Takes over these tables of another case, or all of them, with their files."""

        def make(draft: Draft) -> Draft:
            taken = names or (*draft.document, *other.document)
            made = draft.with_values({(name,): other.document.get(name) for name in taken})
            for key in other.file_names:
                if key_path(key)[0] in taken:
                    made = made.with_file(key_path(key), other.file_of(key))
            return replace(made, unread_cells={})

        self.change(make)

    def edit_row(self, action: Literal["copy", "remove"], row: int) -> None:
        self.draft.require_readable_cells()
        self.change(lambda draft: self._with_edit(draft, Edit(action, row)))

    def enter_cells(self, row: int, column: int, text: str) -> None:
        """Enters one cell, or a block of them as Excel copies it. A refused one is remembered."""
        lines = enumerate(text.splitlines() or [""], row)
        cells = [(i, j, c) for i, line in lines for j, c in enumerate(line.split("\t"), column)]

        def make(draft: Draft) -> Draft:
            made, unread = draft, dict(draft.unread_cells)
            try:
                for i, j, cell in cells:
                    made = self._with_edit(made, Edit("set", i, j, cell))
                    unread.pop((i, j), None)
            except InputError as error:
                why = f"nothing was pasted. In row {i + 1}, {error}" if cells[1:] else str(error)
                refused = {(row, column): (" ".join(text.split())[:60], why)}
                return replace(draft, unread_cells={**draft.unread_cells, **refused})
            return replace(made, unread_cells=unread)

        self.change(make)

    def _with_edit(self, draft: Draft, edit: Edit) -> Draft:
        key = "blade.sections" if "blade.sections" in draft.file_names else "blade.file"
        if key not in draft.file_names:
            raise InputError("This blade has no section table to edit.")
        file = draft.file_of(key)
        name = Path(file.name.removesuffix(".gz"))
        ending = name.suffix.replace(".xlsm", ".xlsx")
        edited = self.new_file(f"{name.stem.partition('-edited')[0]}-edited{ending}")
        write_edited(file, edit, edited)
        return draft.with_file(key_path(key), edited)

    def save(self, name: str = "") -> None:
        """Saves the case, under a new name if one is given. A change from outside is never lost."""
        with self.lock:
            path = self.draft.path
            if name:
                path = path.with_name(safe_name(name).removesuffix(".toml") + ".toml")
            if path == self.draft.path and self.was_changed_outside:
                raise ChangedOutside(
                    f"{path.name} was changed by another program after it was opened here, so it "
                    "was not overwritten. Save your version under another name, or open the "
                    "changed file."
                )
            if path != self.draft.path and os.path.lexists(path):
                raise InputError(f"{path.name} exists already. Choose another name.")
            if path == self.draft.path:  # an undone draft may hold an older layout
                self.draft = replace(self.draft, layout=self._on_disk.get(path, self.draft.layout))
            added = [key for key, name in self.draft.file_names.items() if name in self.draft.added]
            self.draft = self.draft.saved_as(path)
            self._saved_copies |= {path.parent / self.draft.file_names[key] for key in added}
            self._on_disk[path] = self.draft.layout

    def new_file(self, name: str) -> Path:
        """Returns a place for a file that is kept until the case is saved."""
        try:
            with self.lock:
                if not (self._uploads and self._uploads.is_dir()):
                    self.folder.runs.mkdir(exist_ok=True)
                    self._uploads = Path(tempfile.mkdtemp(prefix=".unsaved-", dir=self.folder.runs))
            return Path(tempfile.mkdtemp(dir=self._uploads)) / safe_name(name)
        except OSError as error:
            raise InputError(
                f"The file could not be stored in {self.folder.path} ({error.strerror}). Start the "
                "workbench in a folder that you can write to."
            ) from None

    def close(self) -> None:
        if self._uploads:
            shutil.rmtree(self._uploads, ignore_errors=True)
            with suppress(OSError):
                self._uploads.parent.rmdir()  # if no run was made

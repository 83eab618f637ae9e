"""What holds for the source of the whole package."""

import ast
import re
from collections import Counter

from bladefem.rules.editions import EDITIONS

from support import (
    ROOT,
)


def test_no_code_outside_the_rules_asks_which_edition_it_is():
    names = "|".join([*EDITIONS, "REV1", "REV2", "CLASSNK", "BALTIC"])
    files = [
        f
        for f in (ROOT / "bladefem").rglob("*.py")
        if "rules" not in f.relative_to(ROOT).parts[:-1]
    ]
    assert [f.name for f in files if re.search(names, f.read_text("utf-8"))] == []


def test_no_folder_has_more_than_18_modules():
    modules = [f for f in (ROOT / "bladefem").rglob("*.py") if f.name != "__init__.py"]
    counts = Counter(f.parent.relative_to(ROOT).as_posix() for f in modules)
    assert {folder: count for folder, count in counts.items() if count > 18} == {}


def test_the_package_has_no_assert_statement():
    """`python -O` drops them, and one that fails tells the user nothing."""
    found = [
        f"{file.relative_to(ROOT).as_posix()}:{node.lineno}"
        for file in sorted((ROOT / "bladefem").rglob("*.py"))
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Assert)
    ]
    assert found == []

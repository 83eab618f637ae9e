"""What holds for the source of the whole package."""

import re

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

"""One case under every edition."""

import json

from support import (
    COARSE_FLAGS,
    case_path,
    run,
)


def test_compare_gives_a_reason_for_every_difference():
    done = run(
        "compare", case_path("geared-cp"), "--json", "--set=rules.ice_class=PC7", *COARSE_FLAGS
    )
    found = json.loads(done.stdout)
    assert [c["ice_class"] for c in found["columns"]] == ["PC7", "PC7", "PC7", "PC7", "IA"]
    lines = {line["key"]: line for line in found["lines"]}
    assert lines["fb_kn"]["reasons"] == {
        e: ["no icebreaker factors"] for e in ("ur-i3-rev1", "fsicr-2021")
    }
    assert [key for key, line in lines.items() if not all(line["reasons"].values())] == []

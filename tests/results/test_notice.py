"""The catalogue of notice codes agrees with the source and with the manual."""

import ast
import re
import tomllib
from collections import Counter

from bladefem.report.subjects import OTHER, title_of
from bladefem.results.notice import Notices, kinds, warnings_of, with_advice

from scripts import notice_table
from support import ROOT

SOURCE = [ast.parse(file.read_text("utf-8")) for file in (ROOT / "bladefem").rglob("*.py")]
NODES = [node for tree in SOURCE for node in ast.walk(tree)]


def test_every_code_in_the_catalogue_is_raised_somewhere():
    literals = {node.value for node in NODES if isinstance(node, ast.Constant)}
    assert kinds().keys() - literals == set()


def test_every_code_that_is_added_is_in_the_catalogue():
    calls = [node for node in NODES if isinstance(node, ast.Call)]
    adding = [call for call in calls if ast.unparse(call.func).endswith("notices.add")]
    added = {call.args[0].value for call in adding if isinstance(call.args[0], ast.Constant)}
    for name, place in (("Doubt", 0), ("notify", 1)):
        given = [call.args[place] for call in calls if ast.unparse(call.func) == name]
        added |= {code.value for code in given if isinstance(code, ast.Constant)}
    assert len(added) > 80 and added - kinds().keys() == set()


def test_no_code_has_two_entries():
    files = (ROOT / "bladefem" / "data" / "notices").iterdir()
    counts = Counter(code for file in files for code in tomllib.loads(file.read_text("utf-8")))
    assert [code for code, count in counts.items() if count > 1] == []


def test_every_entry_is_complete():
    for code, kind in kinds().items():
        assert re.fullmatch("[a-z0-9_]+", code) and kind.meaning.endswith("."), code
        assert kind.subject == "case" or title_of(kind.subject) != OTHER, code
        assert kind.advice if kind.level == "query" else not kind.if_harmless, code


def test_the_manual_lists_the_catalogue():
    assert notice_table.PAGE.read_text("utf-8") == notice_table.page()


def test_queries_come_first_and_a_note_is_no_warning():
    notices = Notices()
    for code in ("blade_mirrored", "marginal", "cad_fallback", "marginal"):
        notices.add(code, "Found.")
    ordered = with_advice(notices)
    assert [notice.level for notice in ordered] == ["query", "warning", "note"]
    assert warnings_of(ordered) == [
        f"Found. {kinds()[c].advice}" for c in ("cad_fallback", "marginal")
    ]

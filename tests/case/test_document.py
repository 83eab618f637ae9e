"""The title block is text, and is kept."""

import datetime

import pytest

import bladefem
from bladefem.case.document import parse_value
from bladefem.cli.input_output import overrides

from support import case_path


def test_numbers_and_dates_are_text_and_a_saved_case_keeps_them(tmp_path):
    stated = {"drawing": 4711, "revision": 1.5, "date": datetime.date(2026, 3, 1), "yard": " "}
    keys = {"document": stated, "document.hull_number": parse_value("007")}
    case = bladefem.load_case(case_path(), keys)
    expected = {"drawing": "4711", "revision": "1.5", "date": "2026-03-01", "hull_number": "007"}
    assert case.document()["document"] == expected
    assert bladefem.load_case(case.save(tmp_path)).document()["document"] == expected
    assert bladefem.loads(case) == bladefem.loads(bladefem.load_case(case_path()))


@pytest.mark.parametrize("value", [True, ["A"], "two\nlines", "x" * 501])
def test_what_is_not_a_line_of_text_is_refused(value):
    with pytest.raises(bladefem.InputError, match=r"document\.drawing"):
        bladefem.load_case(case_path(), {"document.drawing": value})


def test_a_revision_on_the_command_line_stays_as_typed():
    assert overrides(["document.revision=1.10", "document.drawing=true"]) == {
        "document.revision": "1.10",
        "document.drawing": "true",
    }

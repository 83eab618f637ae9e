"""From the checks' statuses to the verdict."""

import pytest

from bladefem.results.check import Check, governing_of, verdict_of


@pytest.mark.parametrize(
    ("statuses", "verdict"),
    [
        (["pass", "not_checked", "info", "not_required"], "pass"),
        (["pass", "unresolved"], "incomplete"),
        (["fail", "unresolved", "pass"], "fail"),
        (["not_checked", "info"], "incomplete"),
        ([], "incomplete"),
    ],
)
def test_verdict(statuses, verdict):
    assert verdict_of([Check(id="", title="", clause="", status=s) for s in statuses]) == verdict


def test_what_is_met_exactly_does_not_govern():
    rings, plating = (
        Check(id=id, title="", clause="", status="pass", utilisation=utilisation)
        for id, utilisation in (("rings", 1), ("plating", 0.7))
    )
    assert governing_of([rings, plating]) == "plating"

"""From the checks' statuses to the verdict."""

import pytest

from bladefem.results.check import Check, verdict_of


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

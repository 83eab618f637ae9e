"""Child processes end with their block, and no wait outlasts its limit."""

import pytest

from bladefem import child_process


@pytest.fixture
def sleeper(tmp_path, monkeypatch):
    (tmp_path / "sleeper.py").write_text("import time; time.sleep(600)")
    monkeypatch.syspath_prepend(tmp_path)
    return "sleeper"


def test_a_child_that_gives_no_answer_is_ended(sleeper):
    with child_process.started(sleeper) as child:
        assert child.failure(limit=1) == "no answer in 1 s"
    assert child.process.poll() is not None


def test_a_child_is_ended_if_the_work_beside_it_fails(sleeper):
    with pytest.raises(ImportError), child_process.started(sleeper) as child:
        raise ImportError("a library is missing")
    assert child.process.poll() is not None

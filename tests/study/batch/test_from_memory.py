"""Batches of cases that have no files."""

import pickle

import pandas as pd
import pytest
from pytest import approx

import bladefem
from bladefem.study.batch import run as batch_run
from bladefem.study.batch.work import Outcome

from support import case_path, load


@pytest.fixture
def solved(monkeypatch):
    """The cases that reach a worker. It answers with the chord, in place of a check."""

    def work(groups, task_of, workers):
        for number in (number for group in groups for number in group):
            chords.append(float(pickle.loads(task_of(number).case).sections["chord_m"][0]))
            row = {"verdict": "pass", "fb_kn": chords[-1]}
            yield number, Outcome(row, {"results.json": b"{}"})

    chords = []
    monkeypatch.setattr(batch_run, "on_this_machine", work)
    return chords


def test_only_changed_numbers_are_run_again(solved, tmp_path):
    base = load()

    def documents(*chords):
        table = base.sections
        given = base.document(stated_only=True)
        given["blade"] = {"sections": table, "offsets": base.offsets}
        for table["chord_m"][0] in chords:
            yield given

    rows = bladefem.batch(documents(1.0, 1.1), tmp_path)
    assert [(row["fb_kn"], row["case"]) for row in rows] == [(1.0, None), (1.1, None)]
    rows = bladefem.batch(map(bladefem.make_case, documents(1.0, 1.1 + 1e-12)), tmp_path)
    assert [row["fb_kn"] for row in rows] == [1.0, 1.1 + 1e-12]
    assert solved == [1.0, 1.1, 1.1 + 1e-12]


def test_tables_and_frames_vary_cases_and_files_alike(solved):
    case = load()
    chord = case.sections["chord_m"][0]
    sweep = pd.DataFrame({"propeller.blades": [5, None], "blade.chord_scale": [None, 0.9]})
    vary = {"blade.sections": [case.sections, {"r/R": 1}]}
    table = pd.DataFrame(bladefem.batch([case, case_path()], sweep=sweep, vary=vary))
    assert list(table.verdict) == ["pass", "error"] * 4
    assert list(table.fb_kn.dropna()) == approx([chord, 0.9 * chord] * 2)
    assert table["blade.sections"][0].startswith("in memory")
    assert table.error[1].startswith("blade.sections: the column 'r/R'")


def test_what_is_no_case_is_refused():
    with pytest.raises(bladefem.InputError, match="case 2 of the batch is of type int"):
        bladefem.batch([case_path(), 7])

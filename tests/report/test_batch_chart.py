"""The labels of a batch's chart stay apart."""

from itertools import pairwise

import pytest

from bladefem.report.charts import batch, drawing


@pytest.mark.parametrize("count", [3, 12, 200])
def test_names_do_not_overlap(count, monkeypatch):
    monkeypatch.setattr(batch, "picture", lambda figure, *_: figure)
    row = {"utilisation": 0.5, "mass_kg": None, "verdict": "pass"}
    rows = [row | {"name": f"Wageningen B4-70, variant {i}"} for i in range(count)]
    with drawing.styled():
        labels = batch.batch_charts(rows, [])[0].axes[0].get_xticklabels()
        boxes = [label.get_window_extent() for label in labels]
    assert len({label.get_text() for label in labels}) == min(count, 20)
    assert all(a.x1 < b.x0 and a.y0 > 0 for a, b in pairwise(boxes))

"""The names of a batch's folders."""

from bladefem.study.batch.jobs import folder_name


def test_folder_names_are_safe_everywhere():
    taken = set()
    labels = ["..", "CON", "a/b", "a\\b", "summary.csv", "ø" * 400, "x."]
    names = [folder_name(label, taken) for label in labels]
    assert names == ["case", "case_CON", "a_b", "a_b-2", "case_summary.csv", "ø" * 50, "x"]

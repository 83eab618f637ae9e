"""The script that installs the lowest version of each dependency."""

import pytest

from scripts.lowest_versions import lowest, main, pins


def test_a_lower_bound_becomes_a_pin():
    assert lowest("openpyxl>=3.1,<3.2") == "openpyxl==3.1"
    assert lowest("a[b]>=2; os_name == 'nt'") == "a[b]==2; os_name == 'nt'"
    with pytest.raises(SystemExit, match="lower bound"):
        lowest("numpy")


def test_the_program_and_its_extras_are_pinned():
    assert {"numpy", "dask[distributed]", "pytest"} <= {pin.split("==")[0] for pin in pins()}


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(SystemExit, match="neither empty"):
        main([str(tmp_path)])

import pytest

import bladefem

from support import AWKWARD_NAME, COARSE, case_path


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    result = bladefem.check(bladefem.load_case(case_path(), COARSE | {"name": AWKWARD_NAME}))
    result.save(folder)
    return result, folder

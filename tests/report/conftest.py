import pytest

import bladefem

from support import AWKWARD_NAME, COARSE, case_path

AWKWARD_DRAWING = 'P-1 "Ø" \\41 </style><b>'


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    names = {"name": AWKWARD_NAME, "document": {"drawing": AWKWARD_DRAWING, "revision": 3}}
    result = bladefem.check(bladefem.load_case(case_path(), COARSE | names))
    result.save(folder)
    return result, folder

import os
import shutil
import tempfile
from pathlib import Path

import pytest

# Tests run side by side, and read what the commands print as UTF-8.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["PYTHONUTF8"] = "1"
# Many start the program afresh, which should not compile it each time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

SOLVED = "BLADEFEM_TESTS_SOLVED"


def pytest_configure(config):
    """One folder of solutions for each run. The workers inherit its name."""
    if not hasattr(config, "workerinput"):
        folder = os.environ[SOLVED] = tempfile.mkdtemp(prefix="bladefem-solved-")
        config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))


@pytest.fixture(autouse=True)
def _share_solutions(request):
    """A test that uses `monkeypatch` is served nothing, and leaves nothing for the others."""
    import solved  # it loads NumPy, which must see the number of threads first

    patched = "monkeypatch" in request.fixturenames
    solved.folder = None if patched else Path(os.environ[SOLVED])
    yield
    solved.folder = None


@pytest.fixture
def rough_rounds(monkeypatch):
    """Sizing measures its slopes on few elements."""
    monkeypatch.setattr("bladefem.study.sizing.sensitivity.CELLS", (8, 10, 2))

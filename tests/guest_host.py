"""A host program with settings of its own. It prints what each use of bladefem changed."""

import csv
import ctypes
import faulthandler
import gc
import json
import locale
import logging
import multiprocessing
import os
import random
import resource
import signal
import sys
import tempfile
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import gmsh
import matplotlib
import numpy as np
import psutil
import scipy.interpolate
import scipy.sparse.linalg  # noqa: F401 (SciPy adds filters for its own warnings as it loads)
from threadpoolctl import threadpool_info

ROOT = Path(__file__).resolve().parents[1]
MESH = {"mesh.radial": 8, "mesh.chordwise": 8, "mesh.tolerance_pct": 10}
LIBC = ctypes.CDLL(None)
LIBC.getenv.restype = ctypes.c_char_p


def handler(number):
    action = (ctypes.c_void_p * 64)()
    LIBC.sigaction(number, None, action)
    return action[0]


def state():
    gc.collect()
    process = psutil.Process()
    return {
        "signals": [handler(number) for number in range(1, 32)],
        "mask": signal.pthread_sigmask(signal.SIG_BLOCK, []),
        "environment": dict(os.environ),
        "C environment": {n: LIBC.getenv(n.encode()) for n in [*os.environ, "PYTHONPATH"]},
        "locale": locale.setlocale(locale.LC_ALL),
        "stack": resource.getrlimit(resource.RLIMIT_STACK),
        "thread limits": {pool["filepath"]: pool["num_threads"] for pool in threadpool_info()},
        "filters": list(warnings.filters),
        "numpy": (np.geterr(), np.get_printoptions()),
        "seeds": hash((random.getstate(), np.random.get_state()[1].tobytes())),
        "matplotlib": (type(matplotlib.rcParams), dict(dict.items(matplotlib.rcParams))),
        "pyplot": "matplotlib.pyplot" in sys.modules,
        "paths": (os.getcwd(), list(sys.path)),
        "logging": (logging.root.level, list(logging.root.handlers)),
        "csv": csv.field_size_limit(),
        "start method": multiprocessing.get_start_method(allow_none=True),
        "threads": threading.active_count(),
        "children": process.children(),
        # Matplotlib keeps its fonts open.
        "descriptors": process.num_fds() - sum(".ttf" in f.path for f in process.open_files()),
        "temporary files": os.listdir(tempfile.gettempdir()),
    }


changes = {}


def watched(name, call):
    before, value, after = state(), call(), state()
    changes[name] = {k: f"{before[k]} to {after[k]}" for k in before if before[k] != after[k]}
    return value


def main():
    sys.path.insert(0, str(ROOT))
    import bladefem
    from bladefem.report.charts import drawing

    def check_and_report(folder):
        result = bladefem.check(case)
        result.save(folder, report=False)
        with drawing.styled():
            chart = drawing.picture(drawing.chart("x", "冰")[0], "", "")
        return max(c.von_mises_mpa for c in result.load_cases.values()), str(result), chart.source

    # The batch's processes start in this folder.
    for name in ("random", "numpy", "pickle", "bladefem"):
        Path(f"{name}.py").write_text("raise SystemExit(7)")
    faulthandler.enable()
    signal.signal(signal.SIGTERM, print)
    matplotlib.rcParams.update({"axes.facecolor": "#123456", "font.size": 30})
    warnings.simplefilter("error")
    np.seterr(all="raise")
    path = ROOT / "cases" / "open-fp.toml"
    case = watched("load", lambda: bladefem.load_case(path, MESH))

    def side_by_side():
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(check_and_report, ["one", "two"]))

    one, two = watched("two threads", side_by_side)
    rows = watched("batch", lambda: bladefem.batch(path, overrides=MESH, workers=1))
    found = {"changes": changes, "one": one, "two": two, "row": rows[0]}
    print(json.dumps(found | {"gmsh": gmsh.isInitialized()}))


if __name__ == "__main__":
    main()

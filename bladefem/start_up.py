"""Speeds up the start of the command and of batch workers. A caller's process is left alone."""

import atexit
import gc
import os


def tune() -> None:
    # The solver uses one thread, and idle BLAS threads cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and little garbage, and at the end nothing needs collecting.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)

"""What only a process of our own may do to start quickly: the command, and a batch's workers."""

import atexit
import gc
import os
from types import ModuleType


def tune() -> None:
    # The solver uses one thread, and idle BLAS threads cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and little garbage, and at the end nothing needs collecting.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def spare_scipy_the_fortran_tools() -> None:
    """SciPy reads every name in NumPy as it loads, which would import all of f2py for nothing."""
    import numpy

    vars(numpy).setdefault("f2py", ModuleType("numpy.f2py"))

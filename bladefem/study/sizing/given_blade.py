"""Checks the given blade on a second core, while the first is already sizing it."""

import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress

from loky import cpu_count

from bladefem.case.model import Case
from bladefem.checks.run import run_checks
from bladefem.results.findings import Findings
from bladefem.scratch import on_termination
from bladefem.study.batch.worker_process import WORKER_LOST, Worker

_NO_ANSWER = (*WORKER_LOST, ImportError, pickle.PicklingError)


def findings_of(case: Case) -> Findings:
    return run_checks(case, lambda _: None, advises=False)[0]


@contextmanager
def checked_meanwhile(case: Case) -> Iterator[Callable[[], Findings]]:
    """Yields a function that waits for the findings.

    If no worker gives them, it checks the case itself, and so raises what a check would raise.
    """
    with ExitStack() as stack:
        future = None
        if cpu_count() > 1:
            with suppress(OSError):
                waiter = stack.enter_context(ThreadPoolExecutor(1))
                worker = stack.enter_context(closing(Worker()))
                stack.enter_context(on_termination(worker.kill))
                future = waiter.submit(worker.call, findings_of, case)

        def findings() -> Findings:
            while future:
                try:  # Windows hears Ctrl-C only between waits
                    return future.result(timeout=1)
                except _NO_ANSWER:
                    if future.done() and future.exception():
                        break
            return findings_of(case)

        yield findings

"""Where tasks run: in this machine's processes, or on a Dask cluster."""

import os
import queue
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator
from contextlib import ExitStack
from typing import Any

import psutil
from loky import BrokenProcessPool, ProcessPoolExecutor, cpu_count

from bladefem.errors import AnalysisError, InputError
from bladefem.study.batch.work import Outcome, Task, failed, perform

# The numbers of the tasks that share a solution are in one group.
Groups = deque[deque[int]]
Outcomes = Generator[tuple[int, Outcome], None, None]

BYTES_FOR_A_WORKER = 1e9
PATIENCE = 60  # seconds that a cluster may be without workers
_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)


def usual_workers() -> int:

    return int(max(min(cpu_count(), psutil.virtual_memory().available // BYTES_FOR_A_WORKER), 1))


def on_this_machine(groups: Groups, task_of: Callable[[int], Task], workers: int) -> Outcomes:
    """Each worker is a pool of its own, so that its death touches no other task."""

    pools: dict[int, Any] = {}
    lanes: list[deque[int]] = [deque() for _ in range(workers)]
    done: queue.Queue[tuple[int, int, Any]] = queue.Queue()

    def start(lane: int) -> bool:
        if not lanes[lane]:
            lanes[lane] = groups.popleft() if groups else max(lanes, key=len)
        if not lanes[lane]:
            return False
        number = lanes[lane].popleft()
        for _ in range(2):  # it may have died while it was idle
            if lane not in pools:
                pools[lane] = ProcessPoolExecutor(
                    1, initializer=_follow, initargs=(os.getpid(),), env=_ONE_THREAD
                )
            try:
                future = pools[lane].submit(perform, task_of(number))
            except BrokenProcessPool:
                pools.pop(lane).shutdown(kill_workers=True)
                continue
            future.add_done_callback(lambda future: done.put((lane, number, future)))
            return True
        raise AnalysisError("no worker process could be started")

    try:
        busy = sum(start(lane) for lane in range(workers))
        while busy:
            try:  # Windows hears Ctrl-C only between waits
                lane, number, future = done.get(timeout=1)
            except queue.Empty:
                continue
            if future.exception():
                pools.pop(lane).shutdown(kill_workers=True)
            busy -= not start(lane)
            yield number, _outcome(future)
    finally:
        for pool in pools.values():
            pool.shutdown(kill_workers=True)


def _follow(parent: int) -> None:
    """Ctrl-C is the parent's to handle; if the parent is killed, its workers go too."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch(process: psutil.Process) -> None:
        try:
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        finally:
            os._exit(1)

    threading.Thread(target=watch, args=(psutil.Process(parent),), daemon=True).start()


def _outcome(future: Any) -> Outcome:
    try:
        outcome: Outcome = future.result()
    except Exception as error:  # `perform` raises nothing itself
        if isinstance(error, ImportError):
            return failed("incomplete", f"the worker lacks a package: {error}")
        return failed("incomplete", f"its worker died, or was lost ({type(error).__name__})")
    return outcome


def on_cluster(groups: Groups, task_of: Callable[[int], Task], address: str) -> Outcomes:
    """Dask runs a dead worker's task again elsewhere, and gives up on one that kills several."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install "bladefem[dask]"') from None
    waiting = deque(number for group in groups for number in group)
    done: queue.Queue[Any] = queue.Queue()
    running: dict[Any, int] = {}
    with ExitStack() as stack:
        try:
            client = stack.enter_context(Client(address, timeout=10, set_as_default=False))
        except (OSError, ValueError) as error:
            raise InputError(f"--scheduler {address}: no Dask scheduler there ({error})") from None
        manned = time.monotonic()
        while waiting or running:
            threads = sum(client.nthreads().values())
            manned = time.monotonic() if threads else manned
            if time.monotonic() - manned > PATIENCE:
                raise AnalysisError(f"{address} has had no worker for {PATIENCE} s")
            # Few tasks are out at a time, so memory does not grow with the batch.
            while waiting and len(running) < 2 * threads:
                future = client.submit(perform, task_of(waiting[0]), pure=False)
                running[future] = waiting.popleft()
                future.add_done_callback(done.put)
            try:
                future = done.get(timeout=1)
            except queue.Empty:
                continue
            yield running.pop(future), _outcome(future)
            future.release()

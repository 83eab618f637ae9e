"""Where tasks run: in this machine's processes, or on a Dask cluster."""

import queue
import time
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any

import psutil
from loky import cpu_count

from bladefem.errors import AnalysisError, InputError
from bladefem.study.batch.work import Outcome, Task, failed, perform
from bladefem.study.batch.worker_process import Worker

# The numbers of the tasks that share a solution are in one group.
Groups = deque[deque[int]]
Outcomes = Generator[tuple[int, Outcome], None, None]

BYTES_FOR_A_WORKER = 1e9
PATIENCE = 60  # seconds that a cluster may be without workers


def usual_workers() -> int:

    return int(max(min(cpu_count(), psutil.virtual_memory().available // BYTES_FOR_A_WORKER), 1))


def on_this_machine(groups: Groups, task_of: Callable[[int], Task], workers: int) -> Outcomes:
    """Each worker is a process of its own, so that its death touches no other task."""
    processes: dict[int, Worker] = {}
    waiters = ThreadPoolExecutor(workers)
    lanes: list[deque[int]] = [deque() for _ in range(workers)]
    done: queue.Queue[tuple[int, int, Any]] = queue.Queue()

    def start(lane: int) -> bool:
        if not lanes[lane]:
            lanes[lane] = groups.popleft() if groups else max(lanes, key=len)
        if not lanes[lane]:
            return False
        number = lanes[lane].popleft()
        if lane in processes and not processes[lane].is_alive:  # it died while it was idle
            processes.pop(lane).close()
        if lane not in processes:
            try:
                processes[lane] = Worker()
            except OSError as error:
                raise AnalysisError(f"no worker process could be started ({error})") from None
        future = waiters.submit(processes[lane].call, perform, task_of(number))
        future.add_done_callback(lambda future: done.put((lane, number, future)))
        return True

    try:
        busy = sum(start(lane) for lane in range(workers))
        while busy:
            try:  # Windows hears Ctrl-C only between waits
                lane, number, future = done.get(timeout=1)
            except queue.Empty:
                continue
            if future.exception():
                processes.pop(lane).close()
            busy -= not start(lane)
            yield number, _outcome(future)
    finally:
        for process in processes.values():
            process.kill()
        waiters.shutdown()
        for process in processes.values():
            process.close()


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

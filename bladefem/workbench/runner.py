"""A warm worker process that does one task at a time, and that is replaced when it ends."""

import threading
from contextlib import suppress
from typing import Any

from bladefem.errors import AnalysisError, InputError
from bladefem.study.batch.worker_process import WORKER_LOST, Worker
from bladefem.workbench.tasks.dispatch import Task, perform


class Cancelled(Exception):
    """The user stopped the task, or replaced the input that it was working on."""


class Runner:
    def __init__(self, warm_up: Task) -> None:
        self._warm_up = warm_up
        self._turn, self._changing = threading.Lock(), threading.Lock()
        self._worker: Worker | None = None
        self._waiting = self._cancellations = 0
        self._is_closed = False
        self._warm_in_background()

    def run(self, task: Task) -> Any:
        """Waits for the task's answer. A worker that dies costs only this task."""
        with self._changing:
            self._waiting, before = self._waiting + 1, self._cancellations
        try:
            with self._turn:
                answer = self._call(task, before)
        finally:
            with self._changing:
                self._waiting -= 1
        if isinstance(answer, InputError | AnalysisError):
            raise answer
        return answer

    def cancel(self) -> None:
        """Stops the task that is running and those that are waiting, if there are any."""
        with self._changing:
            if self._waiting:
                self._cancellations += 1
                if self._worker:
                    self._worker.kill()

    def close(self) -> None:
        with self._changing:
            self._is_closed = True
            if self._worker:
                self._worker.close()

    def _call(self, task: Task, cancellations: int) -> Any:
        try:
            return self._live_worker(cancellations).call(perform, task)
        except (*WORKER_LOST, Cancelled):
            if task is not self._warm_up:
                self._warm_in_background()
            if self._is_closed or cancellations != self._cancellations:
                raise Cancelled from None
            if self._worker:
                self._worker.kill()
            raise AnalysisError(
                "the calculation's process ended unexpectedly, perhaps because the memory ran out. "
                "Your input is unchanged, so you can try again"
            ) from None

    def _live_worker(self, cancellations: int) -> Worker:
        with self._changing:
            if self._is_closed or cancellations != self._cancellations:
                raise Cancelled
            if not (self._worker and self._worker.is_alive):
                if self._worker:
                    self._worker.close()
                self._worker = Worker()
            return self._worker

    def _warm_in_background(self) -> None:
        def warm() -> None:
            with self._turn, suppress(AnalysisError, Cancelled, ImportError):
                self._call(self._warm_up, self._cancellations)

        threading.Thread(target=warm, daemon=True).start()

"""A worker on this machine: it reads tasks on standard input and answers on standard output.

A pool from a library would start helper processes that outlive the batch, and that import from
the working folder.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from typing import Any

import psutil

from bladefem import start_up
from bladefem.child_process import command_for

_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)
# What `Worker.call` raises if the worker has died or was closed.
WORKER_LOST = (OSError, EOFError, ValueError, pickle.UnpicklingError)


class Worker:
    def __init__(self) -> None:
        # A worker that is killed cannot tidy up, so all its scratch files lie in one folder.
        self._scratch = tempfile.mkdtemp(prefix="bladefem-")
        self._process: Any = subprocess.Popen(
            command_for(__name__, os.getpid(), self._scratch),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD | {"TMPDIR": self._scratch},
        )

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def call(self, function: Any, argument: Any) -> Any:
        """Calls a function in the worker and waits; raises the pipe's error if it dies."""
        pickle.dump(pickle.dumps((function, argument)), self._process.stdin)
        self._process.stdin.flush()
        answer = pickle.load(self._process.stdout)
        if isinstance(answer, ImportError):
            raise answer
        return answer

    def kill(self) -> None:
        """Kills the worker and its child processes, which ends any `call` that is waiting."""
        if self.is_alive:
            children = _descendants(self._process.pid)
            self._process.kill()
            _kill(children)
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        shutil.rmtree(self._scratch, ignore_errors=True)

    def close(self) -> None:
        self.kill()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                pipe.close()


def _descendants(pid: int) -> list[Any]:
    try:
        return list(psutil.Process(pid).children(recursive=True))
    except psutil.Error:
        return []


def _kill(processes: list[Any]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()


def _follow(parent: psutil.Process, scratch: str) -> None:
    """Waits until the parent process ends, and then ends this worker and its children."""
    try:
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    finally:
        _kill(_descendants(os.getpid()))
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)


def _serve(parent: int, scratch: str) -> None:
    start_up.tune()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_follow, args=(psutil.Process(parent), scratch), daemon=True).start()
    with open(0, "rb") as tasks, open(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # what a library prints is no answer
        while tasks.peek(1):
            try:
                function, argument = pickle.loads(pickle.load(tasks))
                answer = function(argument)
            except ImportError as error:
                answer = error
            pickle.dump(answer, answers)
            answers.flush()
    shutil.rmtree(scratch, ignore_errors=True)


if __name__ == "__main__":
    _serve(int(sys.argv[1]), sys.argv[2])

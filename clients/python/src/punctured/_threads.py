"""Running compiled work so that a timeout or Ctrl-C can end it.

Python handles a signal only between its own instructions. So the work goes on other threads, while
the caller waits here and raises a flag that the C code watches.
"""

from __future__ import annotations

import collections
import ctypes
import os
import queue
import threading
import time
from typing import Callable, Sequence, TypeVar

from ._budget import Budget

T = TypeVar("T")
Stop = ctypes.c_int

WAKE_SECONDS = 0.1  # a signal that reaches another thread does not wake this one
PARTING_SECONDS = 2.0  # work that takes longer to stop is left to end by itself


def thread_count() -> int:
    """PUNCTURED_THREADS, or the processors that this process may use."""
    setting = os.environ.get("PUNCTURED_THREADS", "").strip()
    if setting and not (setting.isdecimal() and 1 <= int(setting) <= 1024):
        raise ValueError(f"PUNCTURED_THREADS is a number from 1 to 1024, not {setting!r}")
    if setting:
        return int(setting)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_all(tasks: Sequence[Callable[[Stop], T]], threads: int, budget: Budget,
            take: Callable[[int, T], object]) -> None:
    """Calls `take` on this thread as each task ends. Any exception stops them all."""
    stop, waiting = Stop(), collections.deque(enumerate(tasks))
    ended: queue.SimpleQueue[tuple[int, T] | Exception] = queue.SimpleQueue()

    def work() -> None:
        while not stop.value:
            try:
                index, task = waiting.popleft()
            except IndexError:
                return
            try:
                ended.put((index, task(stop)))
            except Exception as error:
                ended.put(error)

    workers = [threading.Thread(target=work, daemon=True) for _ in tasks[:threads]]
    try:
        for worker in workers:
            worker.start()
        left = len(tasks)
        while left:
            try:
                outcome = ended.get(timeout=min(budget.left(), WAKE_SECONDS))
            except queue.Empty:
                continue
            if isinstance(outcome, Exception):
                raise outcome
            take(*outcome)
            left -= 1
    finally:
        stop.value = 1
        deadline = time.monotonic() + PARTING_SECONDS
        for worker in filter(threading.Thread.is_alive, workers):
            worker.join(max(0.0, deadline - time.monotonic()))


def run(task: Callable[[Stop], T], budget: Budget) -> T:
    results: list[T] = []
    run_all([task], 1, budget, lambda _, result: results.append(result))
    return results[0]

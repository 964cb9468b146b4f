"""The time that one call may take in all."""

from __future__ import annotations

import math
import queue
import threading
import time
from typing import Callable, TypeVar

from ._errors import Timeout

T = TypeVar("T")


class Budget:
    """Starts to run when it is made. None is no limit."""

    def __init__(self, seconds: float | None) -> None:
        if seconds is not None and not seconds > 0:
            raise ValueError(f"a timeout is a positive number of seconds or None, not {seconds}")
        self._seconds = math.inf if seconds is None else seconds
        self._end = time.monotonic() + self._seconds

    def left(self) -> float:
        """The seconds that remain. Raises Timeout if there are none."""
        left = self._end - time.monotonic()
        if left <= 0:
            raise self._spent()
        return left

    def sleep(self, seconds: float) -> None:
        time.sleep(max(0.0, min(seconds, self.left())))
        self.left()

    def run(self, action: Callable[[], T]) -> T:
        """Gives up on `action` at the deadline.

        A socket's timeout starts again with every byte, and a name look-up has none, so the action
        runs on a thread that can be left behind. It should call `left` now and then, to end itself.
        """
        if self._end == math.inf:
            return action()
        outcome: queue.SimpleQueue[tuple[T] | Exception] = queue.SimpleQueue()

        def attempt() -> None:
            try:
                outcome.put((action(),))
            except Exception as error:
                outcome.put(error)

        patience = min(self.left(), threading.TIMEOUT_MAX)
        threading.Thread(target=attempt, daemon=True).start()
        try:
            result = outcome.get(timeout=patience)
        except queue.Empty:
            raise self._spent() from None
        if isinstance(result, Exception):
            raise result
        return result[0]

    def _spent(self) -> Timeout:
        return Timeout(f"the timeout of {self._seconds:g} s ran out")

"""A solution in this process's memory, which answers the calls that a daemon would."""

from __future__ import annotations

import functools
import json
import re
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np

from . import _binding, _threads
from ._binding import Handle, Reply
from ._budget import Budget
from ._errors import warn
from ._files import whole_file
from ._records import Array
from ._source import Call, Document
from ._threads import Stop


def decode(content: bytes) -> tuple[LocalSource, str]:
    """The solution in a solution file, and its id."""
    reply = _binding.call("decode", body=content, makes="solution")
    assert reply.handle
    return LocalSource(reply.handle), json.loads(reply.content)


def _unpickle(content: bytes) -> LocalSource:
    return decode(content)[0]


class LocalSource:
    url = ""

    def __init__(self, solution: Handle) -> None:
        self._solution = solution

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (_binding.call("GET /file", self._solution).content,)

    def budget(self, timeout: float | None = None) -> Budget:
        return Budget(timeout)

    def content(self, call: Call, budget: Budget) -> bytes:
        return self._run(functools.partial(self._ask, call), budget)

    def json(self, call: Call, budget: Budget) -> Document:
        document: Document = json.loads(self.content(call, budget))
        return document

    def json_of_each(self, calls: Sequence[Call], budget: Budget) -> list[Document]:
        replies: dict[int, Reply] = {}
        tasks = [functools.partial(self._ask, call) for call in calls]
        _threads.run_all(tasks, _threads.thread_count(), budget, replies.__setitem__)
        return [json.loads(replies[index].content) for index in range(len(calls))]

    def array(self, call: Call, shape: tuple[int, ...], budget: Budget) -> Array:
        try:
            values = np.empty(shape)
        except (ValueError, MemoryError):
            self.fill(call, np.empty((0, 1)), budget)  # which says what is wrong with the call
            raise
        self.fill(call, values.reshape(shape[0], values[0].size), budget)
        return values

    def fill(self, call: Call, rows: Array, budget: Budget) -> None:
        self._run(functools.partial(self._ask, call, rows=rows), budget)

    def save(self, call: Call, path: Path, budget: Budget) -> None:
        def write(stop: Stop) -> Reply:
            with whole_file(path) as file:
                reply = self._ask(call, stop, descriptor=file.fileno())
                file.write(reply.content)
            return reply

        self._run(write, budget)

    def _ask(self, call: Call, stop: Stop, **destination: Any) -> Reply:
        route = re.sub(r"^/v1/solutions/\w+", call.method + " ", call.path)
        return _binding.call(route, self._solution, call.query, call.body, stop=stop, **destination)

    def _run(self, task: Callable[[Stop], Reply], budget: Budget) -> bytes:
        reply = _threads.run(task, budget)
        if reply.warning:
            warn(reply.warning)
        return reply.content

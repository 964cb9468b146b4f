"""Solving in this process, with no daemon."""

from __future__ import annotations

import collections
import functools
import json
import secrets
from pathlib import Path
from typing import Any, NamedTuple

from . import _binding, _threads
from ._batch import Batch
from ._budget import Budget
from ._encoding import FilePath, Request, Requests, batch_body, request_body
from ._errors import InvalidRequest, JobCancelled, NotFound, SolveFailed, Timeout
from ._local_source import LocalSource, decode
from ._progress import progress_bar
from ._solution import Solution
from ._source import Document
from ._threads import Stop

LARGEST_FILE = 1 << 30
NOT_CACHED = "this batch was solved without a daemon, so no cache has it"
STATES = ("queued", "running", "succeeded", "failed", "cancelled")


class _Outcome(NamedTuple):
    job: Document
    source: LocalSource | None

    def solution(self) -> Solution:
        if self.source is None:
            raise SolveFailed(self.job["error"]["detail"], self.job["error"])
        return Solution(self.source, self.job["solution"], Budget(None), self.job)


class _Requests:
    """Read and checked. `rows` is their table before any is solved."""

    def __init__(self, route: str, body: bytes) -> None:
        self._input = route, body
        reply = _binding.call(route, body=body, makes="requests")
        self._handle = reply.handle
        document = json.loads(reply.content)
        self.label: str = document["label"]
        self.rows: list[Document] = document["results"]

    def __reduce__(self) -> tuple[Any, ...]:
        return _Requests, self._input

    def solve(self, index: int, stop: Stop) -> _Outcome:
        reply = _binding.call("solve", self._handle, {"index": index}, stop=stop, makes="solution")
        source = LocalSource(reply.handle) if reply.handle else None
        return _Outcome(json.loads(reply.content), source)


class LocalBatch(Batch):
    """Its jobs run only while `wait` does, and its solutions stay in memory."""

    def __init__(self, requests: _Requests, label: str, threads: int | None) -> None:
        self._requests, self._threads = requests, threads
        self._outcomes: dict[int, _Outcome] = {}
        self._solutions = {}
        self.id, self.label = secrets.token_hex(16), label
        self.document = {"id": self.id, "label": label, "total": len(requests.rows),
                         "results": requests.rows}
        self.refresh()

    def refresh(self, *, timeout: float | None = None) -> Batch:
        counts = collections.Counter(row["state"] for row in self.rows)
        self.document.update(counts={state: counts[state] for state in STATES},
                             state="running" if counts["queued"] else "finished")
        return self

    def cancel(self, *, timeout: float | None = None) -> Batch:
        for index in self._queued():
            self.rows[index]["state"] = "cancelled"
        return self.refresh()

    def wait(self, *, progress: bool = True, timeout: float | None = None) -> Batch:
        return self._finished(progress, Budget(timeout))

    def delete_solutions(self, *, timeout: float | None = None) -> int:
        raise NotFound(NOT_CACHED, {"code": "not_found"})

    def _set_pin(self, pinned: bool, timeout: float | None) -> Batch:
        raise NotFound(NOT_CACHED, {"code": "not_found"})

    def _queued(self) -> list[int]:
        return [row["index"] for row in self.rows if row["state"] == "queued"]

    def _open(self, row: Document) -> Solution:
        index = row["index"]
        if row["state"] == "cancelled":
            raise JobCancelled(f"job {index} was cancelled", {"code": "cancelled"})
        if row["state"] == "queued":
            self._take(index, _threads.run(functools.partial(self._requests.solve, index),
                                           Budget(None)))
            self.refresh()
        return self._outcomes[index].solution()

    def _take(self, index: int, outcome: _Outcome) -> None:
        self._outcomes[index] = outcome
        self.rows[index] = outcome.job["row"]

    def _follow(self, progress: bool, budget: Budget) -> None:
        queued = self._queued()
        tasks = [functools.partial(self._requests.solve, index) for index in queued]
        try:
            with progress_bar(len(self), progress) as show:
                def take(place: int, outcome: _Outcome) -> None:
                    self._take(queued[place], outcome)
                    show(len(self._outcomes), "")

                show(len(self._outcomes), "")
                _threads.run_all(tasks, self._threads or _threads.thread_count(), budget, take)
        except KeyboardInterrupt as interrupt:
            setattr(interrupt, "pending", self)
            raise
        finally:
            self.refresh()


def solve(request: Request, *, timeout: float | None = None) -> Solution:
    """Solves a dict, or the JSON or parameter file at a path, in this process.

    Calls from several threads run in parallel. A timeout or Ctrl-C ends the solve.
    """
    budget = Budget(timeout)
    requests = _Requests("read request", request_body(request))
    try:
        outcome = _threads.run(functools.partial(requests.solve, 0), budget)
    except Timeout as error:
        raise Timeout(f"{error}, and the solve was stopped") from None
    return outcome.solution()


def load(path: FilePath) -> Solution:
    """Opens a solution file, from `download`, a daemon or `punctured solve -o`."""
    with Path(path).expanduser().open("rb") as file:
        content = file.read(LARGEST_FILE)
    try:
        source, id = decode(content)
    except InvalidRequest as error:
        raise InvalidRequest(f"{path}: {error}", error.problem) from None
    return Solution(source, id, Budget(None))


def sweep(requests: Requests, *, label: str = "", progress: bool = True,
          threads: int | None = None, timeout: float | None = None) -> Batch:
    """Solves many requests in this process, on all its processors or on so many `threads`.

    They are a list, or the CSV table at a path. If one of them is invalid, none is solved. After a
    timeout or Ctrl-C, the exception's `pending` is the batch with what was solved, and its `wait`
    solves the rest.
    """
    if threads is not None and threads < 1:
        raise ValueError(f"threads is 1 or more, or None for all processors, not {threads}")
    budget = Budget(timeout)
    checked = _Requests("read batch", batch_body(requests, label))
    return LocalBatch(checked, label or checked.label, threads)._finished(progress, budget)

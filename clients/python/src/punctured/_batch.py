"""Many requests that were submitted together, and the table of their results."""

from __future__ import annotations

from typing import Any, Iterator

import numpy as np
from numpy.typing import NDArray

from ._budget import Budget
from ._errors import Timeout, warn
from ._job import Job
from ._progress import progress_bar
from ._solution import Solution
from ._source import Call, Document
from ._transport import LONG_POLL_SECONDS, Transport

PROGRESS_SECONDS = 0.5
TEXT_COLUMNS = ("job", "label", "state", "solution", "error", "model", "warnings")


class Batch:
    """Comes from `sweep`, or from a Client's `sweep`, `submit_batch`, `batch` or `batches`.

    `batch[i]` is the solution of request i, and raises SolveFailed if it has none. `table` gives
    the main measures of all of them with no further calls.
    """

    def __init__(self, transport: Transport, document: Document) -> None:
        self._transport = transport
        self._solutions: dict[int, Solution] = {}
        self.document = document
        self.id: str = document["id"]
        self.label: str = document["label"]
        self._path = "/v1/batches/" + self.id

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {state}" for state, count in self.counts.items() if count)
        return f"<Batch {self.id}{f' {self.label!r}' if self.label else ''}: {counts}>"

    def __len__(self) -> int:
        return int(self.document["total"])

    def __getitem__(self, index: int) -> Solution:
        row = self.rows[index]
        if row["index"] not in self._solutions:
            self._solutions[row["index"]] = self._open(row)
        return self._solutions[row["index"]]

    def __iter__(self) -> Iterator[Solution]:
        return (self[index] for index in range(len(self)))

    @property
    def counts(self) -> dict[str, int]:
        """How many jobs are in each state, as of the last call."""
        return dict(self.document["counts"])

    @property
    def rows(self) -> list[Document]:
        """A flat dict for each request, in order. The columns of hole N end in _N."""
        if "results" not in self.document:  # a search does not bring them
            self.refresh()
        rows: list[Document] = self.document["results"]
        return rows

    @property
    def table(self) -> dict[str, NDArray[Any]]:
        """The rows as one array for each column. A missing number is NaN, a missing text ""."""
        def column(name: str) -> NDArray[Any]:
            missing = "" if name in TEXT_COLUMNS else np.nan
            return np.array([missing if row.get(name) is None else row[name] for row in self.rows])

        return {name: column(name) for name in {name: 0 for row in self.rows for name in row}}

    @property
    def failures(self) -> dict[int, str]:
        """Why there is no solution, by index, for each job that failed or was cancelled."""
        return {row["index"]: row["error"] or row["state"] for row in self.rows
                if row["state"] in ("failed", "cancelled")}

    @property
    def warnings(self) -> dict[int, list[str]]:
        """The warnings, by index, of each job that has any."""
        return {row["index"]: row["warnings"].split(" | ") for row in self.rows
                if row.get("warnings")}

    def refresh(self, *, timeout: float | None = None) -> Batch:
        """Reads the present state, without waiting."""
        return self._update("GET", self._transport.budget(timeout))

    def cancel(self, *, timeout: float | None = None) -> Batch:
        """Cancels the jobs that have not ended."""
        return self._update("DELETE", self._transport.budget(timeout))

    def pin(self, *, timeout: float | None = None) -> Batch:
        """Keeps the batch on record and its solutions in the cache. It needs the role admin."""
        return self._set_pin(True, timeout)

    def unpin(self, *, timeout: float | None = None) -> Batch:
        """Undoes `pin`."""
        return self._set_pin(False, timeout)

    def delete_solutions(self, *, timeout: float | None = None) -> int:
        """Evicts its solutions but for pinned ones, and says how many. It needs the role admin."""
        call = Call("DELETE", self._path + "/solutions")
        return int(self._transport.json(call, self._transport.budget(timeout))["deleted"])

    def wait(self, *, progress: bool = True, timeout: float | None = None) -> Batch:
        """Waits until every job has ended. It warns once of failures, and once of warnings."""
        return self._finished(progress, self._transport.budget(timeout))

    def _set_pin(self, pinned: bool, timeout: float | None) -> Batch:
        call = Call("PUT" if pinned else "DELETE", self._path + "/pin")
        self._transport.content(call, self._transport.budget(timeout))
        self.document["pinned"] = pinned
        return self

    def _update(self, method: str, budget: Budget) -> Batch:
        self.document = self._transport.json(Call(method, self._path), budget)
        return self

    def _ended(self) -> int:
        return len(self) - self.counts["queued"] - self.counts["running"]

    def _why_it_waits(self) -> str:
        waiting = self.document.get("waiting")
        return str(waiting["detail"]) if waiting else ""

    def _open(self, row: Document) -> Solution:
        budget = self._transport.budget()
        job = self._transport.json(Call("GET", "/v1/jobs/" + row["job"]), budget)
        return Job(self._transport, job)._solution(budget)

    def _follow(self, progress: bool, budget: Budget) -> None:
        """Returns when every job has ended, with `document` up to date."""
        every = PROGRESS_SECONDS if progress else LONG_POLL_SECONDS
        polls = self._transport.poll(self._path, budget, every, results="false")
        with progress_bar(len(self), progress) as show:
            show(self._ended(), self._why_it_waits())
            while self._ended() < len(self):
                self.document.update(next(polls))
                show(self._ended(), self._why_it_waits())
        self._update("GET", budget)

    def _finished(self, progress: bool, budget: Budget) -> Batch:
        try:
            self._follow(progress, budget)
        except Timeout as error:
            state = f"{self._ended()} of the {len(self)} jobs of batch {self.id} have ended"
            raise error.leaving(self, state) from None
        if failures := self.failures:
            first = min(failures)
            warn(f"{len(failures)} of {len(self)} jobs have no solution; see `failures`. "
                 f"The first is job {first}: {failures[first]}")
        if warnings := self.warnings:
            first = min(warnings)
            warn(f"{len(warnings)} of {len(self)} jobs have warnings; see `warnings`. "
                 f"The first is job {first}: {warnings[first][0]}")
        return self

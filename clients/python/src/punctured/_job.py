"""One request in the daemon's queue."""

from __future__ import annotations

from ._budget import Budget
from ._errors import JobCancelled, SolveFailed, Timeout
from ._solution import Solution
from ._source import Call, Document
from ._transport import Transport


class Job:
    """Comes from Client.submit or Client.job. `document` is what the daemon last said of it."""

    def __init__(self, transport: Transport, document: Document) -> None:
        self._transport = transport
        self.document = document
        self.id: str = document["id"]
        self._path = "/v1/jobs/" + self.id

    def __repr__(self) -> str:
        reason = f" ({self.waiting['reason']})" if self.waiting else ""
        return f"<Job {self.id}: {self.state}{reason}>"

    @property
    def state(self) -> str:
        """queued, running, succeeded, failed or cancelled, as of the last call."""
        return str(self.document["state"])

    @property
    def waiting(self) -> dict[str, str] | None:
        """Why it waits, as of the last call: a `reason` and a sentence of `detail`. Else None."""
        why: dict[str, str] | None = self.document.get("waiting")
        return why

    def refresh(self, *, timeout: float | None = None) -> Job:
        """Reads the present state, without waiting."""
        return self._update("GET", timeout)

    def cancel(self, *, timeout: float | None = None) -> Job:
        """Cancels it, unless it has ended."""
        return self._update("DELETE", timeout)

    def wait(self, *, timeout: float | None = None) -> Solution:
        """Waits for the solution. Raises SolveFailed if there will be none."""
        return self._solution(self._transport.budget(timeout))

    def _update(self, method: str, timeout: float | None) -> Job:
        budget = self._transport.budget(timeout)
        self.document = self._transport.json(Call(method, self._path), budget)
        return self

    def _solution(self, budget: Budget) -> Solution:
        polls = self._transport.poll(self._path, budget)
        try:
            while self.state in ("queued", "running"):
                self.document = next(polls)
            if self.state == "cancelled":
                raise JobCancelled(f"job {self.id} was cancelled", {"code": "cancelled"})
            if self.state == "failed":
                raise SolveFailed(self.document["error"]["detail"], self.document["error"])
            return Solution(self._transport, self.document["solution"], budget, self.document)
        except Timeout as error:
            why = f" ({self.waiting['detail']})" if self.waiting else ""
            raise error.leaving(self, f"job {self.id} is {self.state}{why}") from None

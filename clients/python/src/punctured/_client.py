"""The way in: a daemon's address and a token."""

from __future__ import annotations

import os
import re
from typing import Any, Iterator, Mapping

from ._batch import Batch
from ._budget import Budget
from ._encoding import Request, Requests, batch_body, query, request_body
from ._errors import NotFound
from ._job import Job
from ._solution import Solution
from ._source import Call, Document
from ._transport import Transport

DEFAULT_URL = "http://127.0.0.1:8787"


class Client:
    """Talks to one daemon.

    `url` and `token` fall back on PUNCTURED_URL and PUNCTURED_TOKEN. `timeout` is the default for
    every method's own: the seconds that the whole call may take, with all its waits and retries.
    `retry_for` is how long a daemon may stay away or busy at a stretch. `verify` may name the
    certificate of a daemon that signs its own.
    """

    def __init__(self, url: str | None = None, token: str | None = None, *,
                 timeout: float | None = None, retry_for: float = 300.0,
                 verify: bool | str = True) -> None:
        self._transport = Transport(
            url or os.environ.get("PUNCTURED_URL") or DEFAULT_URL,
            os.environ.get("PUNCTURED_TOKEN") if token is None else token,
            timeout, retry_for, verify)

    def __repr__(self) -> str:
        return f"Client({self.url!r})"

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes idle connections."""
        self._transport.close()

    @property
    def url(self) -> str:
        return self._transport.url

    def solve(self, request: Request, *, timeout: float | None = None) -> Solution:
        """Solves a dict, or the JSON request or parameter file at a path."""
        budget = self._transport.budget(timeout)
        return self._submit(request, budget)._solution(budget)

    def submit(self, request: Request, *, timeout: float | None = None) -> Job:
        """As `solve`, but returns as soon as the request is in the queue."""
        return self._submit(request, self._transport.budget(timeout))

    def sweep(self, requests: Requests, *, label: str = "", progress: bool = True,
              timeout: float | None = None) -> Batch:
        """Solves a list of requests, or the CSV table at a path, as one batch.

        If one of them is invalid, none is queued.
        """
        budget = self._transport.budget(timeout)
        return self._submit_batch(requests, label, budget)._finished(progress, budget)

    def submit_batch(self, requests: Requests, *, label: str = "",
                     timeout: float | None = None) -> Batch:
        """As `sweep`, but returns as soon as the requests are in the queue."""
        return self._submit_batch(requests, label, self._transport.budget(timeout))

    def solution(self, id: str, *, timeout: float | None = None) -> Solution:
        """Opens a cached solution."""
        return Solution(self._transport, _checked(id), self._transport.budget(timeout))

    def job(self, id: str, *, timeout: float | None = None) -> Job:
        """Finds a job again."""
        return Job(self._transport, self._get("/v1/jobs/" + _checked(id), timeout))

    def batch(self, id: str, *, timeout: float | None = None) -> Batch:
        """Finds a batch again."""
        return Batch(self._transport, self._get("/v1/batches/" + _checked(id), timeout))

    def search(self, *, timeout: float | None = None, **filters: Any) -> list[Document]:
        """The cache's entries that pass the filters of GET /v1/solutions, newest first.

        Filters are `label`, `owner`, `model`, `pinned`, and `min_` or `max_` before `holes`,
        `mass_ratio`, `charge`, `spin` or `separation`.
        """
        return list(self._entries("solutions", filters, self._transport.budget(timeout)))

    def batches(self, *, timeout: float | None = None, **filters: Any) -> list[Batch]:
        """The batches that pass the filters of GET /v1/batches, newest first.

        Filters are those of `search`, and `state`, which is "running" or "finished".
        """
        entries = self._entries("batches", filters, self._transport.budget(timeout))
        return [Batch(self._transport, entry) for entry in entries]

    def info(self, *, timeout: float | None = None) -> Document:
        """The daemon's version, limits and load, and the caller's role."""
        return self._get("/v1/info", timeout)

    def _get(self, path: str, timeout: float | None) -> Document:
        return self._transport.json(Call("GET", path), self._transport.budget(timeout))

    def _entries(self, collection: str, filters: Mapping[str, Any],
                 budget: Budget) -> Iterator[Document]:
        options = {"limit": 1000, **filters}
        while True:
            page = self._transport.json(Call("GET", "/v1/" + collection, query(options)), budget)
            yield from page[collection]
            if page["next_cursor"] is None:
                return
            options["cursor"] = page["next_cursor"]

    def _submit(self, request: Request, budget: Budget) -> Job:
        call = Call("POST", "/v1/jobs", body=request_body(request))
        return Job(self._transport, self._transport.json(call, budget))

    def _submit_batch(self, requests: Requests, label: str, budget: Budget) -> Batch:
        call = Call("POST", "/v1/batches", body=batch_body(requests, label),
                    query={"label": label} if label else None)
        return Batch(self._transport, self._transport.json(call, budget))


def _checked(id: str) -> str:
    """An id becomes part of a path."""
    if not re.fullmatch(r"[0-9a-f]+", id):
        raise NotFound(f"{id!r} is not an id, which is made of 0-9 and a-f", {"code": "not_found"})
    return id

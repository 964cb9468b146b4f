"""HTTP with the daemon: tokens, retries, Retry-After and long polls.

Every call is safe to repeat. A submission whose reply was lost may leave a second job behind, but
equal jobs share one solve.
"""

from __future__ import annotations

import email.utils
import json
import os
import random
import re
import time
from pathlib import Path
from typing import Callable, Iterator, Sequence, TypeVar
from urllib.parse import urlsplit

import requests

from ._budget import Budget
from ._errors import (
    AccessDenied, Busy, PuncturedError, ServerError, Timeout, Unreachable, refusal, warn)
from ._files import read_npy, whole_file
from ._records import Array
from ._source import Call, Document

T = TypeVar("T")

LONG_POLL_SECONDS = 30.0  # below the idle limit of common proxies
SHORTEST_POLL_SECONDS = 0.2
CONNECT_SECONDS = 10.0
SILENCE_SECONDS = 120.0
SLOW_SECONDS = 86400.0
FIRST_CONTACT_SECONDS = 2.0
LONGEST_BACKOFF_SECONDS = 2.0
CHUNK_BYTES = 1 << 20
TRANSIENT_STATUSES = (429, 502, 503, 504)


class _Setback(Exception):
    """An attempt failed, and another may succeed. `error` is what to raise on giving up."""

    def __init__(self, error: PuncturedError, retry_after: float = 0.0) -> None:
        super().__init__(error)
        self.error, self.retry_after = error, retry_after


def _checked_url(url: str) -> str:
    url = url.strip()
    parts = urlsplit(url if "://" in url else "http://" + url)
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise ValueError(f"{url!r} is not the address of a daemon, such as http://127.0.0.1:8787")
    return parts.geturl().rstrip("/")


def _retry_after(header: str) -> float:
    """The header holds seconds or a date."""
    if header.strip().isdecimal():
        return float(header)
    date = email.utils.parsedate_tz(header)
    return max(0.0, email.utils.mktime_tz(date) - time.time()) if date else 0.0


def _root_cause(error: BaseException) -> BaseException:
    while cause := error.__cause__ or error.__context__:
        error = cause
    return error


def _chunks(reply: requests.Response, budget: Budget) -> Iterator[bytes]:
    for chunk in reply.iter_content(CHUNK_BYTES):
        budget.left()
        yield chunk
    # urllib3 before version 2 passes a short body as complete.
    if reply.raw.tell() < int(reply.headers.get("Content-Length", 0)):
        raise requests.ConnectionError("the reply was cut short")


def _problem(reply: requests.Response, body: bytes) -> Document:
    """A proxy on the way may refuse with a page of its own."""
    try:
        problem = json.loads(body)
        return {**problem, "status": reply.status_code, "detail": str(problem["detail"])}
    except (ValueError, TypeError, KeyError):
        detail = f"{reply.url} answered {reply.status_code} {reply.reason}"
        if reply.is_redirect:
            detail += f"; it has moved to {reply.headers['Location']}"
        return {"status": reply.status_code, "detail": detail}


class Transport:
    def __init__(self, url: str, token: str | None, timeout: float | None, retry_for: float,
                 verify: bool | str) -> None:
        self.url = _checked_url(url)
        self._token = (token or "").strip()
        if not re.fullmatch(r"[!-~]*", self._token):
            raise AccessDenied("the token holds a space or a character that no token has")
        self._timeout, self._retry_for, self._verify = timeout, retry_for, verify
        self._has_answered = False
        self._process, self._session = os.getpid(), requests.Session()

    def _own_session(self) -> requests.Session:
        """A forked child inherits open sockets, on which it would read other processes' replies."""
        if self._process != os.getpid():
            self._session, self._process = requests.Session(), os.getpid()
        return self._session

    def close(self) -> None:
        self._own_session().close()

    def budget(self, timeout: float | None = None) -> Budget:
        return Budget(self._timeout if timeout is None else timeout)

    def send(self, call: Call, budget: Budget, consume: Callable[[Iterator[bytes]], T]) -> T:
        """Hands the reply's body to `consume`, afresh for each attempt."""
        trouble_began: float | None = None
        backoff = 0.05
        last: PuncturedError | None = None
        try:
            while True:
                try:
                    result, warning = budget.run(lambda: self._attempt(call, budget, consume))
                    break
                except _Setback as setback:
                    last, retry_after = setback.error, setback.retry_after
                trouble_began = trouble_began or time.monotonic()
                pause = max(retry_after, backoff * random.uniform(0.5, 1))
                if time.monotonic() + pause - trouble_began > self._patience():
                    raise last
                if isinstance(last, Busy) and retry_after >= budget.left():
                    raise last
                budget.sleep(pause)
                backoff = min(2 * backoff, LONGEST_BACKOFF_SECONDS)
        except Timeout as error:
            raise (Timeout(f"{error}; the last trouble was: {last}") if last else error) from None
        if warning:
            warn(warning)
        return result

    def content(self, call: Call, budget: Budget) -> bytes:
        return self.send(call, budget, b"".join)

    def json(self, call: Call, budget: Budget) -> Document:
        try:
            document = json.loads(self.content(call, budget))
        except (json.JSONDecodeError, UnicodeDecodeError):
            document = None
        if not isinstance(document, dict):
            raise ServerError(f"{self.url} does not answer as a punctured daemon does")
        return document

    def json_of_each(self, calls: Sequence[Call], budget: Budget) -> list[Document]:
        return [self.json(call, budget) for call in calls]

    def array(self, call: Call, shape: tuple[int, ...], budget: Budget) -> Array:
        return self.send(call, budget, lambda body: read_npy(body, shape))

    def fill(self, call: Call, rows: Array, budget: Budget) -> None:
        rows[...] = self.array(call, rows.shape, budget)

    def save(self, call: Call, path: Path, budget: Budget) -> None:
        def write(body: Iterator[bytes]) -> None:
            with whole_file(path) as file:
                file.writelines(body)

        self.send(call, budget, write)

    def poll(self, path: str, budget: Budget, every: float = LONG_POLL_SECONDS,
             **query: str) -> Iterator[Document]:
        """Yields a job or batch each time a long poll returns. The caller says when to stop."""
        while True:
            began = time.monotonic()
            wait = f"{min(every, budget.left()):.3f}"
            yield self.json(Call("GET", path, {**query, "wait": wait}), budget)
            # A daemon may cut its waits short, down to nothing.
            budget.sleep(began + SHORTEST_POLL_SECONDS - time.monotonic())

    def _patience(self) -> float:
        """A daemon that has never answered is more likely a wrong address than a restart."""
        return self._retry_for if self._has_answered else min(self._retry_for,
                                                              FIRST_CONTACT_SECONDS)

    def _authorize(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        """As `auth`, this also keeps ~/.netrc from replacing the header."""
        request.headers["Authorization"] = "Bearer " + self._token
        return request

    def _attempt(self, call: Call, budget: Budget,
                 consume: Callable[[Iterator[bytes]], T]) -> tuple[T, str | None]:
        left = budget.left()
        silence = min(left, SLOW_SECONDS if call.slow else SILENCE_SECONDS)
        loopback = urlsplit(self.url).hostname in ("localhost", "127.0.0.1", "::1")
        try:
            with self._own_session().request(
                    call.method, self.url + call.path, params=call.query, data=call.body,
                    auth=self._authorize if self._token else None, verify=self._verify,
                    proxies={"no_proxy": "localhost,127.0.0.1,::1"} if loopback else None,
                    timeout=(min(left, CONNECT_SECONDS), silence),
                    stream=True, allow_redirects=False) as reply:
                self._has_answered = True
                body = _chunks(reply, budget)
                if reply.status_code < 300:
                    return consume(body), reply.headers.get("Punctured-Warning")
                error = refusal(_problem(reply, b"".join(body)))
        except (requests.ConnectionError, requests.Timeout,
                requests.exceptions.ChunkedEncodingError) as failure:
            budget.left()
            raise self._lost(failure) from None
        if reply.status_code in TRANSIENT_STATUSES:
            raise _Setback(error, _retry_after(reply.headers.get("Retry-After", "")))
        raise error

    def _lost(self, failure: Exception) -> Exception:
        message = f"cannot reach {self.url}: {_root_cause(failure)}"
        if self._has_answered:
            return _Setback(Unreachable(message))
        if isinstance(failure, requests.exceptions.SSLError):
            return Unreachable(f"{message}. For a certificate of your own, pass "
                               "Client(verify=FILE); for a daemon without TLS, use http://")
        return _Setback(Unreachable(
            f"{message}. Start a daemon with `punctured serve`, or give the address of one in "
            "Client(url) or PUNCTURED_URL"))

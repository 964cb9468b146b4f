"""The client's exceptions and warnings, and which of them a problem document becomes."""

from __future__ import annotations

import inspect
import warnings
from typing import TYPE_CHECKING, Any, Mapping

if TYPE_CHECKING:
    from ._batch import Batch
    from ._job import Job


class PuncturedError(Exception):
    """The base of every error. Its message is the daemon's explanation, where there is one.

    `problem` is the whole problem document. `status`, `code`, `field` and `line` are its members,
    or None.
    """

    def __init__(self, message: str, problem: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.problem = dict(problem or {})
        self.status: int | None = self.problem.get("status")
        self.code: str | None = self.problem.get("code")
        self.field: str | None = self.problem.get("field")
        self.line: int | None = self.problem.get("line")


class InvalidRequest(PuncturedError, ValueError):
    """The request is malformed, unphysical or too large."""


class AccessDenied(PuncturedError):
    """The token is missing or unknown, or its role does not allow this."""


class NotFound(PuncturedError):
    """There is no such job, batch or solution."""


class Evicted(NotFound):
    """The solution has left the cache. Solve `problem["request"]` to get it back."""


class Busy(PuncturedError):
    """The daemon asked for a longer pause than the time that was left."""


class ServerError(PuncturedError):
    """The daemon failed, ran out of disk, or gave a reply that makes no sense."""


class SolveFailed(PuncturedError):
    """The job was accepted, but has no solution."""


class JobCancelled(SolveFailed):
    """Someone cancelled the job."""


class HorizonNotFound(PuncturedError, AttributeError):
    """A measure was asked of a horizon that was not found."""


class Unreachable(PuncturedError, ConnectionError):
    """No daemon answers."""


class NotCompiled(PuncturedError, ImportError):
    """The package was installed without its solver, so it works only through a daemon."""


class Timeout(PuncturedError, TimeoutError):
    """The time ran out. A job or batch goes on, and `pending.wait()` takes it up again."""

    pending: Job | Batch | None = None

    def leaving(self, pending: Job | Batch, state: str) -> Timeout:
        """This error, with the work that it interrupted."""
        error = Timeout(f"{self} ({state})")
        error.pending = pending
        return error


class PuncturedWarning(UserWarning):
    """The result is there, but something about it deserves a look."""


_REFUSALS: dict[int, type[PuncturedError]] = {
    400: InvalidRequest, 401: AccessDenied, 403: AccessDenied, 404: NotFound, 410: Evicted,
    413: InvalidRequest, 422: InvalidRequest, 429: Busy, 503: Busy,
}


def refusal(problem: Mapping[str, Any]) -> PuncturedError:
    """The error for a reply that is not a success."""
    message = problem["detail"]
    if problem["status"] == 401:
        message += ". In Python, pass Client(token=...) or set PUNCTURED_TOKEN"
    return _REFUSALS.get(problem["status"], ServerError)(message, problem)


def warn(message: str) -> None:
    """Warns in the name of the nearest caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, PuncturedWarning, stacklevel=level)

"""What a Solution asks its questions of: a daemon, or the solver in this process."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping, Protocol, Sequence

from ._budget import Budget
from ._records import Array

Document = dict[str, Any]


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    query: Mapping[str, Any] | None = None
    body: bytes | None = None
    slow: bool = False  # the reply may take any time to begin


class Source(Protocol):
    url: str  # "" without a daemon

    def budget(self, timeout: float | None = None) -> Budget: ...

    def content(self, call: Call, budget: Budget) -> bytes: ...

    def json(self, call: Call, budget: Budget) -> Document: ...

    def json_of_each(self, calls: Sequence[Call], budget: Budget) -> list[Document]: ...

    def array(self, call: Call, shape: tuple[int, ...], budget: Budget) -> Array:
        """The values of a call for npy."""

    def fill(self, call: Call, rows: Array, budget: Budget) -> None:
        """The same, into a contiguous row for each field."""

    def save(self, call: Call, path: Path, budget: Budget) -> None:
        """The file appears whole or not at all."""

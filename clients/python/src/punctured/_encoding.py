"""Python and NumPy values, and users' files, in the forms that the daemon reads."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any, Iterable, Mapping, Union

import numpy as np

from ._errors import InvalidRequest

FilePath = Union[str, "os.PathLike[str]"]
Request = Union[Mapping[str, Any], FilePath]
Requests = Union[Iterable[Request], FilePath]


def _plain(value: Any, place: str) -> Any:
    """A copy made of JSON's own types. `place` names the value in an error."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{place}.{key}" if place else str(key))
                for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item, f"{place}[{index}]") for index, item in enumerate(value)]
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, (float, np.floating)) and np.isfinite(value):
        return float(value)
    raise InvalidRequest(f"{place}: {value!r} is not a finite number, a text, a list or a dict",
                         {"code": "invalid", "field": place})


def json_body(document: Mapping[str, Any]) -> bytes:
    return json.dumps(_plain(document, ""), separators=(",", ":")).encode()


def _read(request: FilePath) -> bytes:
    if not isinstance(request, (str, os.PathLike)):
        raise TypeError("a request is a dict, or the path of a JSON or parameter file, not "
                        + type(request).__name__)
    if isinstance(request, str) and "\n" in request:
        raise TypeError("a request is a dict or the path of a file, not the file's text")
    return Path(request).expanduser().read_bytes()


def request_body(request: Request) -> bytes:
    """A file goes as it is, so that an error names its line."""
    return json_body(request) if isinstance(request, Mapping) else _read(request)


def file_text(path: FilePath) -> str:
    """Decoded as the daemon would decode it."""
    content = _read(path)
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def batch_body(requests: Requests, label: str) -> bytes:
    """A table goes as it is, so its label must go in the query."""
    if isinstance(requests, (str, os.PathLike)):
        return _read(requests)
    if isinstance(requests, Mapping):
        raise TypeError("a batch takes a list of requests; for one request, use solve")
    jobs = [request if isinstance(request, Mapping) else file_text(request) for request in requests]
    return json_body({"jobs": jobs, "label": label})


def query(options: Mapping[str, Any]) -> dict[str, str]:
    """Leaves out None, and joins a list with commas."""
    def word(value: Any) -> str:
        if isinstance(value, list):
            return ",".join(map(word, value))
        return value if isinstance(value, str) else json.dumps(value)

    return {name: word(value) for name, value in _plain(options, "").items() if value is not None}

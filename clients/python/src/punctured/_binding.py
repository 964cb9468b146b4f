"""Calls into the compiled solver. This mirrors native/binding.h, and knows nothing else of C."""

from __future__ import annotations

import ctypes
import functools
import json
import os
import weakref
from ctypes import POINTER, c_char, c_char_p, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any, Mapping, NamedTuple

from ._errors import NotCompiled, refusal
from ._records import Array
from ._threads import Stop, thread_count

LIBRARIES = ("libbinding-hdf5.so", "libbinding.so")  # the first needs HDF5 to load
ADVICE = ("Install a C compiler, make, zlib, LAPACK, Jansson and libsodium (on Debian: gcc make "
          "libc6-dev zlib1g-dev liblapack-dev libblas-dev libjansson-dev libsodium-dev), and "
          "install this package again with pip's --force-reinstall --no-cache-dir. Or use a "
          "daemon, through punctured.Client")


class _Call(ctypes.Structure):
    _fields_ = [
        ("route", c_char_p), ("subject", c_void_p), ("parameters", POINTER(c_char_p)),
        ("parameter_count", c_size_t), ("body", c_char_p), ("body_size", c_size_t),
        ("stop", POINTER(c_int)),
        ("values", c_void_p), ("row_count", c_size_t), ("row_length", c_size_t),
        ("row_stride", c_size_t), ("descriptor", c_int), ("threads", c_int),
        ("scratch_directory", c_char_p),
        ("bytes", c_void_p), ("size", c_size_t), ("handle", c_void_p), ("warning", c_char * 400)]


@functools.lru_cache(maxsize=None)
def _library() -> ctypes.CDLL:
    directory = Path(os.environ.get("PUNCTURED_BINDING_DIR") or Path(__file__).parent)
    for name in LIBRARIES:
        try:
            library = ctypes.CDLL(str(directory / name))
        except OSError as error:
            cause = str(error)
            continue
        library.binding_run.restype = ctypes.c_bool
        return library
    if (log := directory / "not-compiled.log").exists():
        cause = log.read_text(encoding="utf-8").strip()[:2000]
    raise NotCompiled(f"this installation cannot solve by itself. {ADVICE}. The cause was: {cause}")


def _free(kind: str, address: int | None) -> None:
    _library()["binding_free_" + kind](c_void_p(address))


class Handle:
    """Owns something in C. Every call that uses it holds a reference until it returns."""

    def __init__(self, kind: str, address: int) -> None:
        self.address = address
        weakref.finalize(self, _free, kind, address).atexit = False  # a thread may still be in C


class Reply(NamedTuple):
    content: bytes
    handle: Handle | None
    warning: str


def _text(value: Any) -> bytes:
    """C would stop reading at a NUL, so it becomes a character that is refused."""
    return str(value).replace("\0", "?").encode(errors="replace")


def call(route: str, subject: Handle | None = None, query: Mapping[str, Any] | None = None,
         body: bytes | None = None, *, stop: Stop | None = None, makes: str = "",
         rows: Array | None = None, descriptor: int = -1) -> Reply:
    """Runs without the interpreter's lock. `makes` is the kind of handle that the route gives."""
    words = [_text(word) for pair in (query or {}).items() for word in pair]
    record = _Call(
        route=route.encode(), subject=subject and subject.address,
        parameters=(c_char_p * len(words))(*words), parameter_count=len(words) // 2,
        body=body or b"", body_size=len(body or b""),
        stop=ctypes.pointer(Stop() if stop is None else stop), descriptor=descriptor,
        threads=thread_count(), scratch_directory=os.fsencode(os.environ.get("TMPDIR") or "/tmp"))
    if rows is not None:
        record.values, record.row_stride = rows.ctypes.data, rows.strides[0] // rows.itemsize
        record.row_count, record.row_length = rows.shape
    ok = _library().binding_run(ctypes.byref(record))
    try:
        handle = Handle(makes, record.handle) if record.handle else None
        content = ctypes.string_at(record.bytes, record.size) if record.bytes else b""
    finally:
        _free("bytes", record.bytes)
    if not ok:
        raise refusal(json.loads(content)) if content else MemoryError()
    return Reply(content, handle, record.warning.decode())

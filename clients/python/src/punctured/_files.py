"""What to do with a large reply as it streams in: fill an array, or save a file."""

from __future__ import annotations

import contextlib
import io
import secrets
from pathlib import Path
from typing import BinaryIO, Iterator

import numpy as np
from numpy.typing import ArrayLike

from ._errors import ServerError
from ._records import Array


def npy_bytes(array: ArrayLike) -> bytes:
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


def read_npy(chunks: Iterator[bytes], shape: tuple[int, ...]) -> Array:
    """An array of doubles, made without a second copy of its values."""
    content = bytearray()
    for chunk in chunks:
        content += chunk
    start = len(content) - 8 * int(np.prod(shape))
    header = bytes(content[:max(0, min(start, 4096))])
    if not header.startswith(b"\x93NUMPY") or not header.endswith(b"\n"):
        raise ServerError(f"the reply is not an array of shape {shape}")
    order = ">" if b">f8" in header else "<"
    return np.frombuffer(content, order + "f8", offset=start).reshape(shape)


@contextlib.contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """The file appears whole or not at all, and an older one stays until then."""
    partial = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with partial.open("xb") as file:
            yield file
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)

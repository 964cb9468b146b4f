"""The arrays, files and folders that a user gives as the track of a run."""

from __future__ import annotations

import os
import re
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Iterator, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from ._encoding import FilePath, file_text, json_body
from ._errors import InvalidRequest

Track = Union[FilePath, ArrayLike, Sequence[FilePath]]

# Of these kinds, only the first that a folder has is read, as on the command line.
_KINDS = (
    ("*pt_loc*..asc", "*pt_loc*.tsv", "ShiftTracker[0-9].asc", "*.co_[0-9].txt",
     "*puncture_[0-9].txt", "*punctures.dat", "*BHLocations.dat", "*bssn_BH.dat"),
    ("BH_diagnostics.ah*.gp",),
    ("*.asc", "*.csv", "*.dat", "*.tsv", "*.txt"),
)
_MAX_DEPTH = 2  # as in output-0000/binary


def _walk(folder: Path, depth: int = 0) -> Iterator[Path]:
    """Only the folders of Simfactory and GRChombo are entered. Others may hold other runs."""
    for path in sorted(folder.glob("[!.]*")):
        if not path.is_dir():
            yield path
        elif depth < _MAX_DEPTH and (path.name == "data" or any(
                part.name.startswith("output-") for part in (folder, path))):
            yield from _walk(path, depth + 1)


def _files(given: FilePath) -> Sequence[FilePath]:
    folder = Path(given).expanduser()
    if not os.path.isdir(folder):
        return [given]
    paths = list(_walk(folder))
    for patterns in _KINDS:
        found = [path for path in paths if any(fnmatchcase(path.name, one) for one in patterns)]
        if found:
            return found
    raise InvalidRequest(f"the folder {folder} holds no track; name its files",
                         {"code": "invalid", "field": "tracks"})


def _is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def _named_texts(track: Any) -> list[tuple[str, str]]:
    parts = [track] if _is_path(track) else list(track)
    if all(map(_is_path, parts)):
        return [(str(path), file_text(path)) for given in parts for path in _files(given)]
    rows = np.asarray(parts, dtype=float)
    if rows.ndim != 2:
        raise ValueError(f"a track has the shape (rows, 7), not {rows.shape}")
    return [("the array", "".join(" ".join(map(repr, row)) + "\n" for row in rows.tolist()))]


class TrackFiles:
    """The body of a call, and the names of the files in it."""

    def __init__(self, tracks: Sequence[Track]) -> None:
        named = [pair for track in tracks for pair in _named_texts(track)]
        self._names = [name for name, _ in named]
        self.body = json_body({"tracks": [text for _, text in named]})

    def reworded(self, error: InvalidRequest) -> InvalidRequest:
        """The daemon knows a file only by its place, and the times by their names in a query."""
        message = str(error).replace("`from`", "`start`").replace("`to`", "`end`")
        place = re.fullmatch(r"tracks\[(\d+)]", error.field or "")
        if place:
            message = message.replace(place[0], self._names[int(place[1])], 1)
        return InvalidRequest(message, error.problem)

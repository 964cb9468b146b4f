"""Saves a hierarchy for VTK as its own files, from the tar archive that holds them."""

from __future__ import annotations

import shutil
import tarfile
import tempfile
from pathlib import Path
from typing import Callable

from ._errors import ServerError


def save_unpacked(save_archive: Callable[[Path], None], index: Path) -> None:
    """The boxes go in a folder with the index's stem. Older files stay until all are whole."""
    with tempfile.TemporaryDirectory(".part", ".", index.parent) as scratch:
        packed, moves = Path(scratch, "archive"), []
        save_archive(packed)
        with tarfile.open(packed) as archive:
            for number, member in enumerate(archive):
                content, name = archive.extractfile(member), Path(member.name)
                if content is None or name.suffix not in (".vti", ".vthb"):
                    raise ServerError(f"the archive holds {member.name!r}, which is no VTK file")
                unpacked = Path(scratch, str(number))
                with unpacked.open("wb") as file:
                    shutil.copyfileobj(content, file)
                moves.append((unpacked, index if name.suffix == ".vthb"
                              else index.with_suffix("") / name.name))
        index.with_suffix("").mkdir(exist_ok=True)
        for unpacked, target in moves:
            unpacked.replace(target)

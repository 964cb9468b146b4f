"""Checks that the includes of all the C point one way.

A directory may include only those in later rows of the tables in docs/architecture.md, and the
modules (a .c file with its .h) may form no circle. Nor may a directory reach, through any
chain of includes, the library of something that its row says it never touches. From outside
core/, only the public header is seen.
"""

from __future__ import annotations

import re
import sys
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Iterator, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
TABLES = "docs/architecture.md"
TREES = ("packaging", "cli", "server", "clients", "formats", "core")
CORE = ROOT / "core"
PUBLIC_HEADER = CORE / "include/puncture.h"
LIBRARIES = {"SQL": {"sqlite3.h"}, "HTTP": {"microhttpd.h", "curl/curl.h"}, "JSON": {"jansson.h"}}


class Row(NamedTuple):
    place: int
    shunned: set[str]  # headers of libraries


def read_rows() -> dict[Path, Row]:
    """The row of each directory, from the tables whose first heading is Directory or a tree."""
    rows: dict[Path, Row] = {}
    text = (ROOT / TABLES).read_text(encoding="utf-8")
    pattern = r"^\| (?:Directory|`(\w+)/`) \|.*\n.*\n((?:\|.*\n)+)"
    for tree, table in re.findall(pattern, text, re.M):
        for line in table.splitlines():
            _, names, _, never_touches, *_ = line.split("|")
            shunned = {header for word, headers in LIBRARIES.items()
                       if word in never_touches or tree == CORE.name for header in headers}
            row = Row(len(rows), shunned)
            rows |= {ROOT / tree / name: row for name in re.findall(r"`([\w/]+)/`", names)}
    return rows


ROWS = read_rows()


def directory_of(path: Path) -> Path | None:
    """The listed directory that holds the file."""
    return next((parent for parent in path.parents if parent in ROWS), None)


@cache
def includes_of(source: Path) -> list[tuple[int, Path | str]]:
    """Each include but the public header, with its line: our own as a path, another's by name."""
    tree = ROOT / source.relative_to(ROOT).parts[0]
    path = (source.parent, tree, ROOT, ROOT / "server", *(ROOT / "clients").iterdir())
    found: list[tuple[int, Path | str]] = []
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), 1):
        match = re.match(r'\s*#\s*include\s*["<](.+?)[">]', line)
        if match and match[1] != PUBLIC_HEADER.name:
            places = (directory / match[1] for directory in path)
            found.append((number, next((p.resolve() for p in places if p.is_file()), match[1])))
    return found


def libraries_behind(header: Path | str) -> set[str]:
    seen, waiting = {header}, [header]
    while waiting:
        if isinstance(path := waiting.pop(), Path):
            new = {name for _, name in includes_of(path)} - seen
            seen |= new
            waiting += new
    return {name for name in seen if isinstance(name, str)}


def module_of(path: Path) -> str:
    return str(path.relative_to(ROOT).with_suffix(""))


def sources() -> list[Path]:
    return sorted(path for tree in TREES for path in (ROOT / tree).rglob("*")
                  if path.suffix in (".c", ".h", ".hpp") and not path.is_symlink()
                  and not {"build", "node_modules"} & set(path.relative_to(ROOT).parts))


def faults() -> Iterator[str]:
    modules: TopologicalSorter[str] = TopologicalSorter()
    for source in sources():
        here = directory_of(source)
        if here is None:
            yield f"{source.relative_to(ROOT)}: its directory has no row in {TABLES}"
            continue
        for line, header in includes_of(source):
            place = f"{source.relative_to(ROOT)}:{line}"
            for library in sorted(libraries_behind(header) & ROWS[here].shunned):
                yield f"{place}: {here.name}/ never touches {library}, says {TABLES}"
            if isinstance(header, str):
                continue
            there = directory_of(header)
            name = f"{header.parent.name}/{header.name}"
            if CORE in header.parents and (CORE not in source.parents or source == PUBLIC_HEADER):
                yield f"{place}: {name} is not public"
            elif there != here and (there is None or ROWS[there].place <= ROWS[here].place):
                yield f"{place}: {name} is not below {here.name}/ in {TABLES}"
            elif module_of(header) != module_of(source):
                modules.add(module_of(source), module_of(header))
    try:
        modules.prepare()
    except CycleError as error:
        yield "a circle of includes: " + " -> ".join(reversed(error.args[1]))


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)

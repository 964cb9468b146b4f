"""Checks that the includes of server/ and core/ point one way.

A directory may include only those in lower rows of its table in docs/architecture.md, and the
modules (a .c file with its .h) may form no circle. Nor may a directory reach, through any
chain of includes, the library of something that its row says it never touches.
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
PUBLIC_HEADER = ROOT / "core/include/puncture.h"
LIBRARIES = {"SQL": {"sqlite3.h"}, "HTTP": {"microhttpd.h", "curl/curl.h"}, "JSON": {"jansson.h"}}
# The Python package links these without the rest of the server.
SELF_CONTAINED = {ROOT / "server" / name for name in ("input", "output", "formats")}


class Row(NamedTuple):
    place: int
    shunned: set[str]  # headers of libraries


def rows_of(tree: str) -> dict[Path, Row]:
    """The row of each directory in the table whose first heading is `tree`/."""
    text = (ROOT / TABLES).read_text(encoding="utf-8")
    table = text.partition(f"\n| `{tree}/` |")[2].partition("\n\n")[0]
    rows: dict[Path, Row] = {}
    for place, line in enumerate(table.splitlines()[2:]):
        _, names, _, never_touches, *_ = line.split("|")
        shunned = {header for word, headers in LIBRARIES.items()
                   if word in never_touches or tree == "core" for header in headers}
        rows |= {ROOT / tree / name: Row(place, shunned) for name in re.findall(r"`(\w+)/`", names)}
    return rows


@cache
def includes_of(source: Path, tree: str) -> list[tuple[int, Path | str]]:
    """Each include but the public header, with its line: our own as a path, another's by name."""
    found: list[tuple[int, Path | str]] = []
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), 1):
        match = re.match(r'\s*#\s*include\s*["<](.+?)[">]', line)
        if match and match[1] != PUBLIC_HEADER.name:
            places = (directory / match[1] for directory in (source.parent, ROOT / tree))
            found.append((number, next((p.resolve() for p in places if p.exists()), match[1])))
    return found


def libraries_behind(header: Path | str, tree: str) -> set[str]:
    seen, waiting = {header}, [header]
    while waiting:
        if isinstance(path := waiting.pop(), Path):
            new = {name for _, name in includes_of(path, tree)} - seen
            seen |= new
            waiting += new
    return {name for name in seen if isinstance(name, str)}


def module_of(path: Path) -> str:
    return str(path.relative_to(ROOT).with_suffix(""))


def faults_of(tree: str) -> Iterator[str]:
    rows = rows_of(tree)
    sources = sorted(set((ROOT / tree).glob("*/*.[ch]")) - {PUBLIC_HEADER})
    for directory in sorted({source.parent for source in sources} - set(rows)):
        yield f"{directory.relative_to(ROOT)}/ has no row in {TABLES}"
    modules: TopologicalSorter[str] = TopologicalSorter()
    for source in (source for source in sources if source.parent in rows):
        here = source.parent
        for line, header in includes_of(source, tree):
            place = f"{source.relative_to(ROOT)}:{line}"
            for library in sorted(libraries_behind(header, tree) & rows[here].shunned):
                yield f"{place}: {here.name}/ never touches {library}, says {TABLES}"
            if isinstance(header, str):
                continue
            there = header.parent
            name = f"{there.name}/{header.name}"
            if there != here and (there not in rows or rows[there].place <= rows[here].place):
                yield f"{place}: {name} is not below {here.name}/ in {TABLES}"
            elif here in SELF_CONTAINED and there not in SELF_CONTAINED:
                yield f"{place}: the Python package links {here.name}/ without {name}"
            elif module_of(header) != module_of(source):
                modules.add(module_of(source), module_of(header))
    try:
        modules.prepare()
    except CycleError as error:
        yield "a circle of includes: " + " -> ".join(reversed(error.args[1]))


def faults_of_public_header() -> Iterator[str]:
    for line, header in includes_of(PUBLIC_HEADER, "core"):
        if isinstance(header, Path):
            yield f"{PUBLIC_HEADER.relative_to(ROOT)}:{line}: {header.name} is not public"


if __name__ == "__main__":
    faults = [*faults_of("server"), *faults_of("core"), *faults_of_public_header()]
    sys.exit("\n".join(faults) or None)

"""Checks that the includes of server/ and core/ point one way.

A directory may include only those in lower rows of its table in docs/architecture.md, and the
modules (a .c file with its .h) may form no circle.
"""

from __future__ import annotations

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
TABLES = "docs/architecture.md"
PUBLIC_HEADER = ROOT / "core/include/puncture.h"


def rows_of(tree: str) -> dict[Path, int]:
    """The row of each directory in the table whose first heading is `tree`/."""
    text = (ROOT / TABLES).read_text(encoding="utf-8")
    table = text.partition(f"\n| `{tree}/` |")[2].partition("\n\n")[0]
    return {ROOT / tree / name: row for row, line in enumerate(table.splitlines()[2:])
            for name in re.findall(r"`(\w+)/`", line.split("|")[1])}


def includes_of(source: Path, tree: str) -> Iterator[tuple[int, Path]]:
    """Each quoted include but the public header, with its line."""
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), 1):
        match = re.match(r'\s*#\s*include\s*"(.+?)"', line)
        if match and match[1] != PUBLIC_HEADER.name:
            beside = source.parent / match[1]
            yield number, (beside if beside.exists() else ROOT / tree / match[1]).resolve()


def module_of(path: Path) -> str:
    return str(path.relative_to(ROOT).with_suffix(""))


def faults_of(tree: str) -> Iterator[str]:
    rows = rows_of(tree)
    sources = sorted(set((ROOT / tree).glob("*/*.[ch]")) - {PUBLIC_HEADER})
    for directory in sorted({source.parent for source in sources} - set(rows)):
        yield f"{directory.relative_to(ROOT)}/ has no row in {TABLES}"
    modules: TopologicalSorter[str] = TopologicalSorter()
    for source in (source for source in sources if source.parent in rows):
        for line, header in includes_of(source, tree):
            here, there = source.parent, header.parent
            if there != here and rows.get(there, -1) <= rows[here]:
                yield (f"{source.relative_to(ROOT)}:{line}: {there.name}/{header.name} is not "
                       f"below {here.name}/ in {TABLES}")
            elif module_of(header) != module_of(source):
                modules.add(module_of(source), module_of(header))
    try:
        modules.prepare()
    except CycleError as error:
        yield "a circle of includes: " + " -> ".join(reversed(error.args[1]))


if __name__ == "__main__":
    faults = [*faults_of("server"), *faults_of("core")]
    sys.exit("\n".join(faults) or None)

"""Prints every case, rewrites each marked table of the report in place, and draws its plots."""

import functools
import re
import tempfile
from pathlib import Path

from physics.served import Solution
from support.daemon import Daemon
from support.program import ROOT
from validation.models import MODEL_TABLES
from validation.plots import PLOTS
from validation.tables import TABLES
from validation.worst import Rows, worst_tables

REPORT = ROOT / "docs" / "method" / "validation.md"
MARKED_TABLE = re.compile(r"<!-- table: (\w+) -->\n(?:\|.*\n)*")


def markdown(name: str, table: Rows) -> str:
    header, *rows = table
    lines = ["| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows)]
    return "\n".join([f"<!-- table: {name} -->", *lines, ""])


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, Daemon(Path(scratch)) as daemon:
        solve = functools.partial(Solution, daemon)
        tables = {}
        for name, make in {**TABLES, **MODEL_TABLES}.items():
            tables[name] = list(make(solve))
            print(markdown(name, tables[name]), flush=True)
        tables |= worst_tables(tables)
        REPORT.write_text(MARKED_TABLE.sub(lambda match: markdown(match[1], tables[match[1]]),
                                           REPORT.read_text(encoding="utf-8")), encoding="utf-8")
        for name, draw in PLOTS.items():
            print("plot", name, flush=True)
            draw(solve).savefig(REPORT.with_suffix("") / f"{name}.png", dpi=100,
                                metadata={"Software": None})


main()

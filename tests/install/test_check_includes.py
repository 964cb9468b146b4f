"""The check of the includes' direction finds each kind of fault, in a copy of the source."""

import shutil
import subprocess
import sys

from support.program import ROOT

FAULTS = [
    ("server/base/log.c", '"jobs/description.h"', "jobs/description.h is not below base/"),
    ("formats/text/table.c", "<formats/grids/npy.h>", "grids/npy.h is not below text/"),
    ("cli/solve.c", '"../core/base/vector.h"', "base/vector.h is not public"),
    ("formats/text/csv.c", '"base/log.h"', "base/log.h is not below text/"),
    ("clients/python/native/binding.c", '"base/log.h"', "base/log.h is not below python/"),
    ("core/flat/newton.c", '"curved/seeds.h"', "curved/seeds.h is not below flat/"),
    ("server/http/reply.c", '"store/transaction.h"', "http/ never touches sqlite3.h"),
    ("server/jobs/solves.c", "<microhttpd.h>", "jobs/ never touches microhttpd.h"),
    ("cli/info.c", "<sqlite3.h>", "cli/ never touches sqlite3.h"),
    ("core/flat/hamiltonian.c", "<jansson.h>", "flat/ never touches jansson.h"),
    ("core/include/puncture.h", '"../spectral/chart.h"', "chart.h is not public"),
    ("formats/text/utf8.c", '"formats/text/text.h"', "a circle of includes"),
]


def test_each_fault_is_found(tmp_path):
    for tree in "cli", "clients", "core", "formats", "server":
        shutil.copytree(ROOT / tree, tmp_path / tree, symlinks=True,
                        ignore=shutil.ignore_patterns("web"))
    for name in "docs/architecture.md", "tests/check_includes.py":
        (tmp_path / name).parent.mkdir()
        shutil.copy(ROOT / name, tmp_path / name)
    for name, header, _ in FAULTS:
        with open(tmp_path / name, "a") as source:
            source.write(f"#include {header}\n")
    check = subprocess.run([sys.executable, tmp_path / "tests/check_includes.py"],
                           capture_output=True, text=True)
    assert check.returncode == 1 and len(check.stderr.splitlines()) == len(FAULTS)
    assert [words for _, _, words in FAULTS if words not in check.stderr] == []

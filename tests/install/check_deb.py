"""Installs the deb in a clean Debian root that has no checkout, and does the main job there.

It needs root. DEBIAN_ROOT may name a tarball of such a root, which saves making one.
"""

import json
import os
import shutil
from pathlib import Path

import pytest

from install.building import call
from support.debian import make_base
from support.program import BUILD, run

EXAMPLES = "/usr/share/doc/punctured/examples"

# The daemon has a network of its own, with nothing but loopback.
THROUGH_THE_DAEMON = f"""
mkfifo banner
punctured serve --data data --log-level error >banner &
daemon=$!
trap 'kill $daemon; wait $daemon' EXIT
exec 3<banner
while read -r line <&3; do case $line in *'listening on '*) break ;; esac; done
url=${{line##* }}
curl -fsS --data-binary @{EXAMPLES}/charged-binary.json "$url/v1/jobs?wait=300" >job.json
solution=$url/v1/solutions/$(grep -oE '[0-9a-f]{{64}}' job.json | head -n 1)
curl -fsS -o horizons.json "$solution/horizons"
curl -fsS -o served.h5 "$solution/grid?origin=-8&spacing=1&shape=16&centering=cell&format=hdf5"
curl -fsS -o chart.js "$url/static/chart.js"
"""


@pytest.fixture
def root(tmp_path):
    directory = tmp_path / "root"
    directory.mkdir()
    base = os.environ.get("DEBIAN_ROOT") or make_base(tmp_path / "base.tar")
    call("tar", "-xf", base, "-C", directory)
    shutil.copy("/etc/resolv.conf", directory / "etc")
    yield directory
    shutil.rmtree(directory)
    (tmp_path / "base.tar").unlink(missing_ok=True)


def test_the_deb_does_the_main_job(root):
    def apt(*arguments):
        call("chroot", root, "apt-get", "-qq", "--yes", "--no-install-recommends", *arguments,
             env={"DEBIAN_FRONTEND": "noninteractive", **{
                 key: value for key, value in os.environ.items() if key.endswith("_proxy")}})

    def as_a_user(script):
        return call("unshare", "--net", "sh", "-ec", 'ip link set lo up; exec "$@"', "sh",
                    "chroot", "--userspec=nobody:nogroup", root, "env", "-i", "-C", "/tmp",
                    "PATH=/usr/bin", "sh", "-ec", script)

    version = run("--version").stdout.split()[1]
    [package] = BUILD.glob(f"punctured_{version}_*.deb")
    shutil.copy(package, root / "punctured.deb")
    apt("update")
    apt("install", "/punctured.deb")
    assert call("chroot", root, "dpkg", "--verify", "punctured") == ""

    # With nothing but what the package itself asks for.
    solved = json.loads(as_a_user(
        f"punctured solve {EXAMPLES}/charged-binary.json --json -o binary.punc 2>/dev/null"))
    as_a_user("punctured sample binary.punc --origin -8 --spacing 1 --shape 16 --centering cell "
              "-o local.h5 2>/dev/null")
    here = json.loads(run("solve", root / EXAMPLES[1:] / "charged-binary.json", "--json").stdout)
    assert solved["id"] == here["id"]
    masses = [horizon["mass"] for horizon in solved["horizons"]]
    assert masses[:2] == pytest.approx([horizon["mass"] for horizon in here["horizons"][:2]], 1e-8)

    apt("install", "curl", "tcc", "libc6-dev", "pkgconf")
    as_a_user(THROUGH_THE_DAEMON)
    work = root / "tmp"
    assert json.loads((work / "job.json").read_text())["solution"] == here["id"]
    served = json.loads((work / "horizons.json").read_text())["horizons"]
    assert [horizon["mass"] for horizon in served] == masses
    assert (work / "served.h5").read_bytes() == (work / "local.h5").read_bytes()
    assert (work / "served.h5").read_bytes()[1:4] == b"HDF"
    assert "Chart.js" in (work / "chart.js").read_text()[:100]
    filled = as_a_user(f"tcc {EXAMPLES}/c/fill_grid.c $(pkgconf --cflags --libs puncture) -o fill;"
                       "./fill binary.punc")
    assert len([line for line in filled.splitlines() if len(line.split()) == 6]) >= 26

    files = [root / Path(line).relative_to("/") for line in
             call("chroot", root, "dpkg", "--listfiles", "punctured").splitlines()]
    assert {"punctured.1.gz", "_punctured", "copyright"} <= {file.name for file in files}
    apt("purge", "punctured")
    assert not [file for file in files if file.is_file()]
    print(package.name, package.stat().st_size, "bytes; horizon masses", masses)

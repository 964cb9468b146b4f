"""The package in a clean Debian root, with no checkout and no daemon: `make test-python-root`.

pip gets no index, so Debian's packages stand in for those that it would download. Debian's
Matplotlib would bring a compiler with it, so pip is only told that it is there.
"""

import os
import re
import shutil

import pytest

from client.installing import LEFT_OUT
from install.check_deb import call, root  # noqa: F401
from support.program import ROOT

NO_INDEX = "export PIP_NO_INDEX=1 PIP_FIND_LINKS=/usr/share/python-wheels; sudo() { \"$@\"; }\n"
DOWNLOADS = "python3-numpy python3-requests python3-tqdm python3-setuptools-whl python3-wheel-whl"
MATPLOTLIB = "usr/lib/python3/dist-packages/matplotlib-3.6.dist-info"
MAIN_JOB = """
import pickle, punctured
solution = punctured.load(punctured.solve("/tmp/request.json").download("x.punc"))
grid = pickle.loads(pickle.dumps(solution)).grid(-8, 0.25, 64, "adm", centering="cell")
assert grid["gxx"].shape == (64, 64, 64) and grid["gxx"].min() > 1
assert not punctured.sweep(["/tmp/request.json"] * 2, progress=False).failures
assert solution.derivatives("punctures[0].charge")["punctures[0].charge"].charge > 0.999999
print(solution.adm_mass)
"""


def test_it_does_the_main_job(root, reference):  # noqa: F811
    def inside(script):
        settings = {key: value for key, value in os.environ.items() if key.endswith("_proxy")}
        return call("chroot", root, "bash", "-ec", NO_INDEX + script, env={
            "PATH": "/usr/sbin:/usr/bin", "HOME": "/root", "DEBIAN_FRONTEND": "noninteractive",
            **settings})

    def check(home):
        printed = inside(f"cd /tmp; {home}/bin/python job.py").split()[-1]  # after any warning
        assert float(printed) == pytest.approx(reference["adm_mass"], rel=1e-8)
        print(home, "gives an ADM mass of", printed)

    (root / "tmp/job.py").write_text(MAIN_JOB)
    shutil.copy(ROOT / "examples/charged-binary.json", root / "tmp/request.json")
    shutil.copytree(ROOT, root / "checkout", symlinks=True, ignore=lambda folder, names: {
        ".git", *LEFT_OUT(folder, names)})
    (root / "etc/dpkg/dpkg.cfg.d/quick").write_text("force-unsafe-io\n")
    (root / MATPLOTLIB).mkdir(parents=True)
    (root / MATPLOTLIB / "METADATA").write_text(
        "Metadata-Version: 2.1\nName: matplotlib\nVersion: 3.6\n")
    inside("apt-get -qq update; "
           f"apt-get -qq -y --no-install-recommends install git python3-venv {DOWNLOADS}")
    bare = set(inside("dpkg-query -Wf '${Package}\n'").split())

    [lines] = re.findall(r"```sh\n([^`]*pip install[^`]*)```",
                         (ROOT / "docs/start/install.md").read_text())
    inside(f"cd /checkout\n{lines}")
    check("/checkout/.venv")
    inside("""cd /checkout; rm -rf .venv; git init -q; git add .
        git -c user.name=test -c user.email=test@localhost commit -qm Everything
        python3 -m venv --system-site-packages /from-git
        url="git+file:///checkout@$(git rev-parse HEAD)#subdirectory=clients/python"
        /from-git/bin/pip install "$url"
        /from-git/bin/pip wheel --no-deps -w /wheels "$url"  # which pip has kept
        rm -rf /checkout""")
    added = set(inside("dpkg-query -Wf '${Package}\n'").split()) - bare
    assert {"gcc", "libjansson4", "libsodium23"} <= added
    inside(f"""apt-get -qq -y purge {" ".join(added)}
        python3 -m venv --system-site-packages /from-wheel
        /from-wheel/bin/pip install /wheels/*""")
    check("/from-git")
    check("/from-wheel")

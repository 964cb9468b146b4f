"""Runs the fenced blocks of a page in order, as a reader at the top of the checkout would.

    sh      runs in bash, with the program on the path. Its variables carry over, and curl fails
            on an HTTP error. `make` and `pip install` only check that their target exists, except
            that `make install-library` installs. apt-get and venv do nothing. `punctured serve`
            listens on a free loopback port, and is stopped once it has started.
    python  runs in one namespace for the page.
    json    is a request, and must solve.
    output  is what the block before it prints: numbers to the digits shown, and ... for anything.
    text    is not run.
"""

import contextlib
import io
import os
import re
import subprocess
from decimal import Decimal

from client.source import client_environment
from support.program import BUILD, ROOT

FENCE = re.compile(r"^( *)```(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
NUMBER = r"[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?"
SHELL_PRELUDE = """
set -aeuo pipefail
trap 'env -0 >.variables' EXIT
curl() { command curl --fail "$@"; }
make() {
    if [ "$1" = install-library ]; then
        local built=("$BUILT"/*)  # -o keeps make from rebuilding what the other tests use
        MAKEFLAGS= command make -s -C "$CHECKOUT" "${built[@]/#/-o}" BUILD="$BUILT" "$@"; return
    fi
    for target in "$@"; do
        [[ $target = -* || $target = *=* ]] ||
            command make -s -C "$CHECKOUT" help | grep "^ *$target " >/dev/null
    done
}
punctured() {
    if [ "$1" != serve ]; then command punctured "$@"; return; fi
    coproc { exec punctured "$@" 2>&1; }
    local daemon=$COPROC_PID line=
    until [[ $line = *'"event":"started"'* ]]; do read -r line <&"${COPROC[0]}"; echo "$line"; done
    kill "$daemon"; wait "$daemon"
}
sudo() { [ "$1 $2" = "apt-get install" ]; }
python3() {
    if [ "$1 ${2-}" != "-m venv" ]; then command python3 "$@"; return; fi
    mkdir -p "${!#}/bin"; touch "${!#}/bin/activate"
}
pip() { [ "$1" = install ] && [ -f "${2%%[*}/pyproject.toml" ]; }
"""


def blocks(page):
    """(line, language, text) of each."""
    source = page.read_text()
    return [(source.count("\n", 0, match.start()) + 1, match[2],
             re.sub(f"(?m)^{match[1]}", "", match[3])) for match in FENCE.finditer(source)]


def matches(shown, printed):
    """Spacing is free. A decimal must agree to within one unit of its last digit."""
    pieces = re.split(rf"(\.\.\.|(?<![\w.]){NUMBER}(?![\w.]))", shown)
    decimals, pattern = [], ""
    for index, piece in enumerate(pieces):
        if piece == "...":
            pattern += ".*?"
        elif index % 2 and not piece.lstrip("+-").isdecimal():
            decimals.append(Decimal(piece))
            pattern += rf"\s*({NUMBER})"
        else:
            pattern += "".join(r"\s*" + re.escape(letter) for letter in "".join(piece.split()))
    found = re.fullmatch(pattern + r"\s*", printed, re.DOTALL)
    return bool(found) and all(
        abs(Decimal(text) - value) <= Decimal(10) ** value.as_tuple().exponent
        for text, value in zip(found.groups(), decimals))


class Reader:
    """Works in the current directory, which it makes look like the top of the checkout."""

    def __init__(self, daemon, directory):
        self.daemon, self.directory = daemon, directory
        self.variables = client_environment(
            PUNCTURED_URL=daemon.url, CHECKOUT=str(ROOT), BUILT=str(BUILD),
            HOME=str(directory), PATH=f"{BUILD}:{os.environ['PATH']}")
        self.namespace, self.printed = {}, ""
        for name in "clients", "examples", "schema":
            (directory / name).symlink_to(ROOT / name)
        (directory / "build").symlink_to(BUILD)
        (directory / "punctured-data").symlink_to(daemon.data)

    def follow(self, language, text):
        text = re.sub(r"--listen \S+", "--listen 127.0.0.1:0", text)
        text = re.sub(r"(127\.0\.0\.1|localhost):8787", self.daemon.listen, text)
        runners = {"sh": self.sh, "python": self.python, "json": self.json, "output": self.output,
                   "text": lambda _: None}
        assert language in runners, f"a block is one of {', '.join(runners)}, not {language!r}"
        runners[language](text)

    def sh(self, text):
        result = subprocess.run(["bash", "-c", SHELL_PRELUDE + text], env=self.variables, text=True,
                                stdin=subprocess.DEVNULL, capture_output=True, timeout=300)
        assert result.returncode == 0, result.stdout + result.stderr
        entries = (self.directory / ".variables").read_text().split("\0")[:-1]
        self.variables = dict(entry.split("=", 1) for entry in entries
                              if not entry.startswith("BASH_FUNC_"))
        self.printed = result.stdout

    def python(self, text):
        with contextlib.redirect_stdout(io.StringIO()) as stream:
            exec(text, self.namespace)
        self.printed = stream.getvalue()

    def json(self, text):
        self.daemon.solve(text.encode())

    def output(self, text):
        assert matches(text, self.printed), "it printed:\n" + self.printed

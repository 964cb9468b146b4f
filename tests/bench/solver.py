"""Runs the library's benchmark, times a whole fresh process, and plots error against time.

Usage: solver.py BUILD [PART...]. The parts are those of solver.c, and "process".
"""

import json
import re
import subprocess
import sys
import time
from pathlib import Path

import matplotlib.figure

PERFORMANCE = Path("docs/method/performance.md")


def two_punctures() -> dict[str, tuple[float, float]]:
    """Its CPU seconds and the largest relative error of a mass, as the manual gives them."""
    section = PERFORMANCE.read_text(encoding="utf-8").split("# Against TwoPunctures")[1]
    rows = re.findall(r"^\| `(\w+)` \| (\S+) \| (\S+) \|", section.split("\n#")[0], re.MULTILINE)
    return {name: (float(seconds), float(error)) for name, seconds, error in rows}


def time_fresh_process(program: Path) -> None:
    cases = json.loads(Path("tests/reference/computed.json").read_text())
    request = next(case["request"] for case in cases if case["name"] == "calibration")
    seconds = []
    for _ in range(21):
        start = time.perf_counter()
        subprocess.run([program, "solve", "-", "--json"], input=json.dumps(request).encode(),
                       stdout=subprocess.DEVNULL, check=True)
        seconds.append(time.perf_counter() - start)
    print("\n== process\n`punctured solve` on calibration, with both horizons: "
          f"median {1e3 * sorted(seconds)[10]:.1f} ms of wall time")


def plot(rows: list[list[str]], path: Path) -> None:
    """Each row is a line of the convergence table, split into words."""
    figure = matplotlib.figure.Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    theirs = two_punctures()
    for name in dict.fromkeys(row[0].split("@")[0] for row in rows):
        own = [row for row in rows if row[0].startswith(name + "@")]
        (line,) = axes.loglog([float(row[-5]) / 1e3 for row in own],
                              [float(row[-2]) for row in own], "o-", label=name)
        if name in theirs:
            axes.loglog(*theirs[name], "x", color=line.get_color(), markersize=9,
                        label=f"{name}, TwoPunctures")
    axes.set(xlabel="CPU time of the solve (s)", ylabel="true relative error")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right", fontsize="small")
    figure.savefig(path, dpi=110)
    print(f"\nThe plot of error against time is {path}")


def main(build: Path, parts: list[str]) -> int:
    rows = []
    command = [str(build / "tests/bench/solver"), *parts]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as benchmark:
        for line in benchmark.stdout or ():
            print(line, end="", flush=True)
            if "@" in line:
                rows.append(line.split())
    if not parts or "process" in parts:
        time_fresh_process(build / "punctured")
    if rows:
        plot(rows, build / "error-against-time.png")
    return benchmark.returncode


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))

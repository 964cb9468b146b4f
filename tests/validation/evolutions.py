"""Draws docs/method/evolutions.png from the tracks in examples/evolutions."""

import numpy as np
from matplotlib.figure import Figure

from support.program import ROOT

TRACKS = [("published-orbit/track.txt", "Published orbit", "C2-"),
          ("like-charges/track.txt", "Like charges, 1/24", "C0-"),
          ("like-charges/track.fine.txt", "Like charges, 1/30", "k:"),
          ("opposite-charges/track.txt", "Opposite charges", "C1-")]


def draw() -> None:
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    left, right = figure.add_subplot(121), figure.add_subplot(122)
    for name, label, style in TRACKS:
        rows = np.loadtxt(ROOT / "examples" / "evolutions" / name)
        time, line = rows[:, 0], (rows[:, 1:3] - rows[:, 4:6]) @ np.array([1, 1j])
        left.plot(time, abs(line), style, label=label)
        frequency, apart = np.gradient(np.unwrap(np.angle(line)), time), abs(line) > 2
        right.plot(time[apart], frequency[apart], style)
    left.set(xlabel="t / M", ylabel="separation / M")
    right.set(xlabel="t / M", ylabel="M Ω", ylim=(0.02, 0.09))
    left.legend()
    figure.savefig(ROOT / "docs" / "method" / "evolutions.png", dpi=90)


if __name__ == "__main__":
    draw()

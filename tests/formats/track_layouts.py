"""A track of rows t x0 y0 z0 x1 y1 z1, laid out as each evolution code writes it."""

import numpy as np

from physics.inspiral import as_text


def cactus(track, slots=(0, 1), header=True, compact=False):
    names = [f"pt_loc_{axis}[{slot}]" for axis in "txyz" for slot in range(10)]
    first = 3 if compact else 13
    comments = (
        "# column format: 1:it\t2:time\t3:data\n" if compact else
        "# column format: 1:it\t2:tl\t3:rl 4:c 5:ml\t6:ix 7:iy 8:iz\t9:time\t10:x 11:y 12:z\t"
        "13:data\n"
    ) + f"# data columns: {' '.join(f'{first + k}:{name}' for k, name in enumerate(names))}\n"
    text = "# 0D ASCII output created by CarpetIOASCII\n#\n" * header
    for step, row in enumerate(track):
        data = np.zeros((4, 10))
        data[0, slots] = row[0]
        data[1:, slots] = row[1:].reshape(2, 3).T
        place = f"{step}\t{row[0]}\t" if compact else f"{step}\t0\t0 0 0\t0 0 0\t{row[0]}\t0 0 0\t"
        text += comments * header + place + as_text([data.ravel()]) + "\n"
    return text


def one_hole(track, hole, spare):
    """Iteration, time, position and `spare` more columns, which start as NaN in AthenaK."""
    rest = np.full((len(track), spare), 0.1)
    rest[0] = np.nan
    return as_text(np.column_stack([np.arange(len(track)), track[:, 0],
                                    track[:, 1 + 3 * hole:4 + 3 * hole], rest]))


def athenak(track, hole):
    return "# Black Hole\n# 1:iter 2:time 3:x 4:y 5:z 6:vx 7:vy 8:vz\n" + one_hole(track, hole, 3)


def maya(track, hole):
    return (f"# ShiftTracker{hole}.asc:\n# itt time x y z vx vy vz ax ay az\n# ======\n"
            + one_hole(track, hole, 6))


def positions(track, hole):
    return track[:, 1 + 3 * hole:4 + 3 * hole]


def stepped(*columns, delimiter="\t"):
    return as_text(np.column_stack([np.arange(len(columns[0])), *columns]), delimiter)


def athena_bare(track, hole, sign):
    """AthenaK's velocity has the sign 1, and GR-Athena++'s shift -1."""
    velocity = np.gradient(positions(track, hole), track[:, 0], axis=0)
    return stepped(track[:, 0], positions(track, hole), sign * velocity, delimiter=" ")


def extrema(track, hole):
    return ("# 1:iter 2:time 3:T-x 4:T-y 5:T-z\n"
            + stepped(track[:, 0], positions(track, hole), delimiter=" "))


def dendro(track, header=True):
    names = "TimeStep\t time\t bh1_x\t bh1_y\t bh1_z\t bh2_x\t bh2_y\t bh2_z\t\n"
    return names * header + stepped(track)


def horizon(track, hole, header=True, width=40):
    names = ["cctk_iteration", "cctk_time", "centroid_x", "centroid_y", "centroid_z", "min radius"]
    legend = "".join(f"# column {k:2} = {name}\n" for k, name in enumerate(names, 1))
    return (f"# apparent horizon {hole + 1}/3\n#\n{legend}" * header
            + stepped(track[:, 0], positions(track, hole), np.ones((len(track), width - 5))))


def pt_loc(track, slots=(0, 1)):
    """The values of each of PunctureTracker's variables."""
    values = {f"pt_loc_{axis}[{slot}]": 0 * track[:, 0] for axis in "txyz" for slot in range(10)}
    for hole, slot in enumerate(slots):
        for axis, column in zip("txyz", [track[:, 0], *positions(track, hole).T]):
            values[f"pt_loc_{axis}[{slot}]"] = column
    return values


def carpet_variables(track, slots=(0, 1), compact=False):
    """Carpet's default: a file for each variable."""
    comment = ("# column format: 1:it\t2:time\t3:data\n" if compact else
               "# iteration 0   time 0\n# column format: 1:it\t2:tl\t3:rl 4:c 5:ml\t"
               "6:ix 7:iy 8:iz\t9:time\t10:x 11:y 12:z\t13:data\n")
    row = "{}\t{}\t{}\n" if compact else "{}\t0\t0 0 0\t0 0 0\t{}\t0 0 0\t{}\n\n"
    return {f"{name}..asc": f"# 0D ASCII output created by CarpetIOASCII\n#\n# {name} ({name})\n#\n"
            + "".join(comment * (step == 0 or not compact) + row.format(step, time, value)
                      for step, (time, value) in enumerate(zip(track[:, 0], values)))
            for name, values in pt_loc(track, slots).items()}


def carpetx_steps(track, header=True):
    """CarpetX's default: a file for each step."""
    values = pt_loc(track)
    names = "\t".join(f"{k}:{name}" for k, name in enumerate(["iteration", "time", *values], 1))
    rows = stepped(track[:, 0], *values.values()).splitlines(keepends=True)
    return {f"puncturetracker-pt_loc.it{step:06}.tsv": f"# {names}\n" * header + row
            for step, row in enumerate(rows)}


def save(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def run_folders(track):
    """The folders of runs, each with files that are not to be read."""
    wrong = track * [1, *[2] * 6]
    restarts = {f"output-000{k}/binary/{name}": text
                for k, part in enumerate([track[:70], track[60:]])
                for name, text in carpet_variables(part).items()}
    return {
        "CarpetX": {**carpetx_steps(track), "puncturetracker-pt_vel.it000000.tsv": "0 0 0\n",
                    "BH_diagnostics.ah1.gp": horizon(wrong, 0),
                    "other/punctures.dat": as_text(wrong)},
        "Simfactory": {**restarts, "output-0000/binary/pt_loc_x[0].norm2.asc": "0 0 0\n"},
        "horizons": {"lapse.x.asc": "0 0 0\n",
                     **{f"BH_diagnostics.ah{n + 1}.gp": horizon(track, n) for n in (0, 1)}},
        "AthenaK": {"bbh.co_0.txt": athenak(track, 0), "bbh.co_1.txt": athenak(track, 1),
                    "._bbh.co_1.txt": "\0\5", "bbh.horizon_summary_0.txt": "0 0 0\n"},
        "GRChombo": {"data/punctures.dat": as_text(track), "params.txt": "L = 512\n"},
        "Dendro-GR": {"dgr_BHLocations.dat": dendro(track), "dgr_Constraints.dat": "0 0 0\n"},
        "tables": {"a.csv": as_text(track[:70], ","), "b.txt": as_text(track[60:]), "a.png": "\0"},
    }

"""Tracks as evolution codes write them, and as people save them, give what a clean table gives."""

import json
from xml.etree import ElementTree

import numpy as np
import pytest

from formats.spellings import ENCODINGS
from physics.inspiral import Binary, as_text, inspiral
from support.program import run

REQUEST = inspiral([{"target_mass": 0.7}, {"target_mass": 0.3}], 12, 0.01)
TRACK = Binary(REQUEST).track()
PLAIN = as_text(TRACK)
NAMES = "t x0 y0 z0 x1 y1 z1".split()


@pytest.fixture(scope="module")
def route(daemon):
    return daemon.solve(REQUEST) + "/eccentricity"


@pytest.fixture(scope="module")
def clean(daemon, route):
    return daemon.post(route, data=PLAIN).json()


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


def crashed(track):
    """A run whose last rows, after its checkpoint, are wrong."""
    spoilt = track.copy()
    spoilt[-8:, 1:] *= 1.5
    spoilt[-2:, 1:] = np.nan
    return spoilt


FILES = {
    "cactus": [cactus(TRACK)],
    "cactus, other slots": [cactus(TRACK, (2, 5))],
    "cactus without comments": [cactus(TRACK, header=False)],
    "cactus, compact": [cactus(TRACK, compact=True)],
    "cactus, restarted": [cactus(TRACK[60:]), cactus(TRACK[:70])],
    "maya": [maya(TRACK, 0), maya(TRACK, 1)],
    "maya, bare and in the other order": [one_hole(TRACK, 1, 6), one_hole(TRACK, 0, 6)],
    "maya, restarted": [maya(TRACK[60:], 1), maya(crashed(TRACK[:70]), 0), maya(TRACK[60:], 0),
                        maya(crashed(TRACK[:70]), 1)],
    "athenak, restarted": [athenak(TRACK[:70], hole) + one_hole(TRACK[55:], hole, 3)
                           for hole in (0, 1)],
    "athenak, end to end": [athenak(TRACK, 0) + athenak(TRACK, 1)],
    "grchombo": ["#  time  x_1  y_1  z_1  x_2  y_2  z_2\n" + as_text(TRACK + [0, *[256] * 6])],
    "four columns": [as_text(TRACK[:, :4]), as_text(TRACK[:, [0, 4, 5, 6]])],
    "repeated times": [as_text(np.repeat(TRACK, 2, axis=0))],
    "restarted": [as_text(crashed(TRACK[:70])) + as_text(TRACK[60:])],
    "three files": [as_text(TRACK[100:]), as_text(TRACK[:50]), as_text(TRACK[50:100])],
    "the same file twice": [PLAIN, PLAIN],
    "cut short in a row": [PLAIN + "1e4 3.5 -"],
    "cut short in a number": [PLAIN + as_text([TRACK[-1] + [6, 0, 0, 0, 0, 0, 9.5]]).strip()],
    "named columns": [",".join(["", *NAMES[::-1]]) + "\n"
                      + as_text(np.column_stack([range(len(TRACK)), TRACK[:, ::-1]]), ",")],
    "a spreadsheet": ["My run;;;\n" + ";".join(NAMES).upper() + "\n"
                      + as_text(TRACK, ";").replace(".", ",")],
}


def assert_same(reply, clean):
    assert reply["eccentricity"] == pytest.approx(clean["eccentricity"], rel=1e-5)
    assert reply["correction"] == pytest.approx(clean["correction"], abs=1e-8)
    assert reply["fit"]["time"] == clean["fit"]["time"]


@pytest.mark.parametrize("name", FILES)
def test_every_form_gives_the_clean_result(daemon, route, clean, name):
    assert_same(daemon.post(route, json={"tracks": FILES[name]}).json(), clean)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_gives_the_clean_result(daemon, route, clean, encoding):
    assert daemon.post(route, data=ENCODINGS[encoding]("# Ré\n" + PLAIN)).json() == clean


def test_the_holes_may_be_written_at_different_times(daemon, route, clean):
    times, states = Binary(REQUEST).evolve(3, 200)
    track = np.column_stack([times, 0.3 * states[:, :3], -0.7 * states[:, :3]])
    reply = daemon.post(route, json={"tracks": [maya(track[::3], 0), maya(track[::2], 1)]}).json()
    assert reply["eccentricity"] == pytest.approx(clean["eccentricity"], rel=0.01)


@pytest.mark.parametrize("files, status, cause", [
    ([maya(TRACK, 0)], 422, "only one hole"),
    ([maya(TRACK, 0)] * 2, 422, "only one hole"),
    ([maya(TRACK, 0), maya(np.delete(TRACK, slice(60, 90), axis=0), 1)], 422, "no rows between"),
    ([PLAIN, as_text(TRACK * [1.1, *[1] * 6])], 422, "the files of one run"),
    ([as_text(TRACK[:70]), as_text(TRACK[60:, [0, 4, 5, 6, 1, 2, 3]])], 422, "files of one run"),
    ([PLAIN, as_text(TRACK[:, :5])], 422, "line 1: tracks[1]: this row has 5 columns"),
    ([as_text(TRACK[:9]) + "60 1 2 3\n" + as_text(TRACK[9:])], 422, "line 10"),
    ([as_text(TRACK[:9]) + "60 1 2 3 4 five 6\n" + as_text(TRACK[9:])], 422, '"five"'),
    (["t x0 y0 z0 x1 y1 z1 x2 y2 z2\n0 1 0 0 2 0 0 3 0 0\n"], 422, "3 objects"),
    (["# nothing yet\n"], 400, "no row"),
    ([], 422, "1 to 1000 files"),
    ([PLAIN[:200]] * 1001, 413, "1 to 1000 files"),
    ([[0, 1]], 422, "as a string"),
])
def test_a_bad_track_is_refused_with_its_cause(daemon, route, files, status, cause):
    assert cause in daemon.post(route, json={"tracks": files}, expect=status).json()["detail"]


def test_the_plot_shows_every_point(daemon, route, clean):
    svg = ElementTree.fromstring(daemon.post(route + "?format=svg", data=PLAIN).content)
    dots = np.array([[float(dot.get(key)) for key in ("cx", "cy")]
                     for dot in svg.findall("{*}circle")])
    fit = clean["fit"]
    assert np.corrcoef(dots[:, 0], fit["time"])[0, 1] > 0.9999
    assert np.corrcoef(-dots[:, 1], np.divide(fit["frequency"], fit["trend"]))[0, 1] > 0.9999


@pytest.fixture
def files(tmp_path):
    (tmp_path / "request.json").write_text(json.dumps({**REQUEST, "label": "first try"}))
    for hole in 0, 1:
        (tmp_path / f"{hole}.asc").write_text(maya(TRACK, hole))
    return tmp_path


def test_the_command_agrees_with_the_route(files, clean):
    table = run("eccentricity", "request.json", "0.asc", "1.asc", "-o", "next.json", "--plot",
                "fit.svg", cwd=files).stdout
    assert f"{clean['eccentricity']:.3g}" in table
    assert json.loads((files / "next.json").read_text()) == {**clean["request"],
                                                             "label": "first try"}
    assert ElementTree.parse(files / "fit.svg").findall("{*}polyline")
    run("solve", "next.json", cwd=files)

    run("solve", "request.json", "-o", "first.punc", cwd=files)
    printed = run("eccentricity", "first.punc", "-", "--json", input=PLAIN, cwd=files).stdout
    assert json.loads(printed) == clean


@pytest.mark.parametrize("arguments, status, cause", [
    (["0.asc", "1.asc", "--to", "300"], 1, "too short"),
    (["0.asc", "1.asc", "--from", "500", "--to", "300"], 1, "from < to"),
    (["0.asc", "1.asc", "--from", "soon"], 2, "--from"),
    (["0.asc", "request.json"], 1, "request.json: "),
    (["0.asc", "2.asc"], 1, "2.asc"),
    (["0.asc", "1.asc", "--plot", "fit.png"], 1, ".svg"),
    (["0.asc", "1.asc", "--plot", "1.asc"], 1, "1.asc"),
    (["0.asc", "huge.asc"], 1, "huge.asc"),
])
def test_the_command_explains_a_failure_and_leaves_no_file(files, arguments, status, cause):
    with open(files / "huge.asc", "wb") as huge:
        huge.truncate((128 << 20) + 1)
    failed = run("eccentricity", "request.json", *arguments, "-o", "next.json", status=status,
                 cwd=files)
    assert cause in failed.stderr and not list(files.glob("next*"))

"""Tracks as evolution codes write them, and as people save them, give what a clean table gives."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from formats.spellings import ENCODINGS
from formats.track_layouts import (
    athena_bare, athenak, cactus, carpet_variables, carpetx_steps, dendro, extrema, horizon, maya,
    one_hole, run_folders, save)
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


def crashed(track):
    """A run whose last rows, after its checkpoint, are wrong."""
    spoilt = track.copy()
    spoilt[-8:, 1:] *= 1.5
    spoilt[-2:, 1:] = np.nan
    return spoilt


def with_cell(row, column, value, track=TRACK):
    spoilt = track.copy()
    spoilt[row, column] = value
    return spoilt


def jittering(track):
    """After the merger the holes are one, and the tracker jumps now and then."""
    rest = np.outer(track[-1, 0] + np.arange(1, 1001), [1, *[0] * 6])
    rest[10::20, 1] = 0.3
    return np.vstack([track, rest])


def variables(track, without=(), **options):
    return [text for name, text in carpet_variables(track, **options).items()
            if not name.startswith(without)]


def merged():
    """The files of three horizons. The holes plunge after the fit, and the third lies between."""
    plunge = TRACK[-1] + np.outer(np.arange(1, 41), [6, *(-TRACK[-1, 1:] / 45)])
    whole = np.vstack([TRACK, plunge])
    return [horizon(whole, 0), horizon(whole, 1), horizon(plunge[-9:] * [1, *[0] * 6], 0)]


STEPS = list(carpetx_steps(TRACK).values())
FILES = {
    "dendro": [dendro(TRACK)],
    "dendro, restarted": [dendro(TRACK[60:], header=False), dendro(TRACK[:70])],
    "dendro, bare": [dendro(TRACK, header=False)],
    "athenak, bare": [athena_bare(TRACK, hole, 1) for hole in (0, 1)],
    "gr-athena, bare": [athena_bare(TRACK, hole, -1) for hole in (0, 1)],
    "gr-athena's extrema": [extrema(TRACK, 0), extrema(TRACK, 1)],
    "amss-ncku": ["# File created on Mon Jan  5 10:00:00 2026\n#\n         # time\n" + PLAIN],
    "horizons": [horizon(TRACK, 0), horizon(TRACK, 1), horizon(TRACK[:0], 0)],
    "horizons, stitched": [horizon(TRACK, hole, header=False) for hole in (0, 1)],
    "horizons, of another width": [horizon(TRACK, hole, width=28) for hole in (0, 1)],
    "carpetx": STEPS[::-1],
    "carpetx, bare": list(carpetx_steps(TRACK, header=False).values()),
    "carpetx, with its columns moved": [
        "".join("\t".join(line.lstrip("# ").split()[::-1]) + "\n" for line in text.splitlines())
        for text in STEPS],
    "carpetx, dying": [*STEPS, "", STEPS[0][:300], STEPS[-1][:-120]],
    "carpet's variables": variables(TRACK),
    "carpet's variables, compact": variables(TRACK, "pt_loc_t", slots=(3, 7), compact=True),
    "carpet's variables, restarted": variables(TRACK[60:]) + variables(crashed(TRACK[:70])),
    "a wild row before the fit": [as_text(with_cell(5, 1, 1e6))],
    "many wild rows after the fit": [as_text(jittering(TRACK))],
    "a wild row that a restart replaced": [as_text(with_cell(65, 1, 0)[:70]), as_text(TRACK[60:])],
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


def test_a_common_horizon_is_passed_over(daemon, route, clean):
    reply = daemon.post(route + f"?to={TRACK[-1, 0]}", json={"tracks": merged()}).json()
    assert_same(reply, clean)


def test_dendros_second_hole_may_stay_as_near_the_centre_as_a_velocity(daemon):
    request = inspiral([{"target_mass": 0.07}, {"target_mass": 0.93}], 12, 0.01)
    track, route = Binary(request).track(), daemon.solve(request) + "/eccentricity"
    assert abs(track[:, 4:]).max() < 1
    assert_same(daemon.post(route, data=dendro(track, header=False)).json(),
                daemon.post(route, data=as_text(track)).json())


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
    ([], 422, "1 to 200000 files"),
    ([""] * 200001, 413, "1 to 200000 files"),
    ([as_text(TRACK[::-1])], 422, "line 2: tracks[0]: time runs backwards"),
    ([as_text(with_cell(50, 1, 60))], 422, "line 51: tracks[0]: this row, near t = "),
    ([as_text(with_cell(50, 5, TRACK[50, 5] + 1))], 422, "line 51: tracks[0]: this row"),
    ([as_text(with_cell(50, slice(1, 7), 0))], 422, "line 51: tracks[0]: this row"),
    ([as_text(jittering(with_cell(50, 4, 60)))], 422, "line 51: tracks[0]: this row"),
    ([as_text(with_cell(50, 0, 0))], 422, "line 51: tracks[0]: this row"),
    ([as_text(with_cell(0, 1, 60))], 422, "line 1: tracks[0]: this row"),
    ([maya(with_cell(50, 1, 1e6), 0), maya(TRACK, 1)], 422, "line 54: tracks[0]: this row"),
    (list(carpetx_steps(with_cell(50, 4, 60)).values()), 422, "line 2: tracks[50]: this row"),
    (variables(TRACK, "pt_loc_y[1]"), 422, "add the file of pt_loc_y[1]"),
    (variables(TRACK[:50]) + variables(TRACK[50:90], "pt_loc_y") + variables(TRACK[90:]), 422,
     "no rows between"),
    (["".join(variables(TRACK))], 422, "another variable starts here"),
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


@pytest.mark.parametrize("name", run_folders(TRACK))
def test_the_command_finds_the_track_in_a_folder(files, clean, name):
    save(files / "run", run_folders(TRACK)[name])
    printed = run("eccentricity", "request.json", "run/", "--json", cwd=files).stdout
    assert_same(json.loads(printed), clean)


def test_thousands_of_files_are_read(daemon, route, files):
    times = np.linspace(0, TRACK[-1, 0], 2001)
    track = np.column_stack([np.interp(times, TRACK[:, 0], column) for column in TRACK.T])
    steps = carpetx_steps(track)
    expected = daemon.post(route, data=as_text(track)).json()
    assert daemon.post(route, json={"tracks": list(steps.values())}).json() == expected
    printed = run("eccentricity", "request.json", *steps, "--json", cwd=save(files, steps)).stdout
    assert json.loads(printed) == expected


SHORT, REST = np.split(TRACK, [int(0.47 * len(TRACK))])


@pytest.mark.parametrize("track, cause", [
    (SHORT, "go on to"), (np.vstack([SHORT, REST * [1, *[0.4] * 6]]), "plunge")],
    ids=["short", "plunging"])
def test_the_advice_for_a_short_track_works(files, track, cause):
    failed = run("eccentricity", "request.json", "-", input=as_text(track), status=1, cwd=files)
    assert cause in failed.stderr
    start = re.search(r"set --from to (\d+)", failed.stderr)[1]
    run("eccentricity", "request.json", "-", "--from", start, input=as_text(track), cwd=files)

    failed = run("eccentricity", "request.json", "-", input=as_text(track[:30]), status=1,
                 cwd=files)
    assert "too short" in failed.stderr and "from" not in failed.stderr


@pytest.mark.parametrize("arguments, status, cause", [
    (["empty"], 1, "the folder empty holds no track"),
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
    (files / "empty").mkdir()
    with open(files / "huge.asc", "wb") as huge:
        huge.truncate((128 << 20) + 1)
    failed = run("eccentricity", "request.json", *arguments, "-o", "next.json", status=status,
                 cwd=files)
    assert cause in failed.stderr and not list(files.glob("next*"))

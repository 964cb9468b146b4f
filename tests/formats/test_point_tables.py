"""Points as tables in text, in and out."""

import io

import numpy as np
import pytest

from formats.spellings import ENCODINGS

PAIR = {"punctures": [{"bare_mass": 0.5, "position": [x, 0, 0]} for x in (3, -3)]}
POINTS = np.array([[0, 0, 0], [1.5, -0.25, 2]])


def psi(points):
    """Two holes at rest have no correction u."""
    return 1 + sum(0.25 / np.linalg.norm(points - [x, 0, 0], axis=1) for x in (3, -3))


@pytest.fixture(scope="module")
def solution(daemon):
    return daemon.solve(PAIR)


def check_points(daemon, solution, body):
    reply = daemon.post(solution + "/points?format=csv", data=body)
    table = np.loadtxt(io.StringIO(reply.text), delimiter=",", skiprows=1)
    assert table[:, :3].tolist() == POINTS.tolist()
    assert table[:, 3] == pytest.approx(psi(POINTS), rel=1e-12)


@pytest.mark.parametrize("text", [
    "0 0 0\n1.5 -0.25 2",
    "```\n#X Y Z\n0 0 0\n#NOTE\n1.5 -0.25 2\n```",
    "# x y z\n  0.0e+00\t0  0 # the origin\n\n# a \"note, open\n  1.5D0 -.25 +2.\n",
    "x,y,z\n0,0,0\n1.5, -0.25, 2\n",
    "0,0,0\n1.5,\u22120.25,2\n",
    "x;y;z\n0;0;0\n1,5;-0,25;2\n",
    "0 0 0\n1,5 -0,25 2\n",
    'x,y,z\n"0","0","0"\n"1,5","-0,25","2"\n',
    "sep=|\n0|0|0\n1.5|-0.25|2\n",
    "Points, run 3;;;\n;;;\nX [M];Y [M];Z [M];\n0;0;0;\n;;;\n1,500;-0,25;2\u00a0;\n",
    "Points for run 3, May\n0 0 0\n1.5 -0.25 2\n",
    "0\t\t0\t\t0\n1.5\t-0.25\t2\n",
    'name,z,y,x,note\n"a; ""first""\nof two",0,0,0\nb,2,-0.25,1.5,far\n',
    ",x,y,z\n0,0,0,0\n1,1.5,-0.25,2\n",
    "# t x [M] y [M] z [M]\n7 0 0 0\n8 1.5 -0.25 2\n",
    "# x y z\n# the columns are x y z\n0 0 0\n1.5 -0.25 2\n",
], ids=repr)
def test_tables_as_people_save_them(daemon, solution, text):
    check_points(daemon, solution, text.encode())


@pytest.mark.parametrize("encode", ENCODINGS.values(), ids=ENCODINGS)
def test_the_encoding_changes_nothing(daemon, solution, encode):
    check_points(daemon, solution, encode("Points à tester\nx;y;z\n0;0;0\n1,5;-0,25;2\n"))


@pytest.mark.parametrize("text, status, words", [
    ("0,0,O\n1,2,3\n", 422, 'line 1: points: "O" is not a finite number'),
    ("1 2 3\n1 2 nan\n", 422, 'line 2: points: "nan"'),
    ("1 2 3\n1 2 1e999\n", 422, 'line 2: points: "1e999"'),
    ("x,y,z\n1,2,3\n1,,3\n", 422, "line 3: points: column 2 is empty"),
    ("x,y,z\n1,2,3\nsum,2,3\n", 422, 'line 3: points: "sum"'),
    ("x,y,z\n#DIV/0!,2,3\n1,2,3\n", 422, 'line 2: points: "#DIV/0!"'),
    ("1;2;3\n#WERT!;2;3\n", 422, 'line 2: points: "#WERT!"'),
    ("x,y,z\n1,5,2,3\n", 422, "line 2: points: this row has 4 columns"),
    ("1 2 3 4\n5 6 7 8\n9 9 9 9\n", 422, "line 1: points: this row has 4 columns"),
    ("r,theta,phi\n1,2,3\n", 422, "line 1: points: the columns must be Cartesian"),
    ("# t x y\n1 2 3\n", 422, "Cartesian"),
    ("nan nan nan\n1 2 3\n", 422, 'line 1: points: "nan"'),
    ("name,x,y,z\na,-inf,NaN,NaN\nb,1,2,3\n", 422, 'line 2: points: "-inf"'),
    ("x,y,z\n#N/A,#N/A,#N/A\n1,2,3\n", 422, 'line 2: points: "#N/A"'),
    ("id x y z t\n7 1 2 3 4\n1 2 3 4\n", 422, "line 3: points: this row has 4 columns"),
    ("# r theta phi\n1 2 3\n", 422, "Cartesian"),
    ("1.250;2;3\n1,5;2;3\n", 422, "line 1 has a point in a number and line 2 a comma"),
    ("1,250\t2\t3\n", 422, 'the comma in "1,250" may mark decimals or thousands'),
    ('1,2,3\n"4,5,6\n', 400, "line 2: a quote opens here"),
    ("x,y,z\n", 400, "no row of numbers"),
    ("PK\x03\x04", 400, "save a sheet as CSV"),
    ("1 1 1\n" * 100001, 413, "100000"),
], ids=lambda value: repr(value)[:30])
def test_a_mistake_is_explained(daemon, solution, text, status, words):
    reply = daemon.post(solution + "/points", data=text.encode(), expect=status)
    assert words in reply.json()["detail"]


@pytest.mark.parametrize("delimiter, header, media_type", [
    (" ", "# x y z psi", "text/plain"), (",", "x,y,z,psi", "text/csv"),
    ("\t", "x\ty\tz\tpsi", "text/tab-separated-values")])
def test_the_reply_has_the_form_of_the_question(daemon, solution, delimiter, header, media_type):
    reply = daemon.post(solution + "/points", data=delimiter.join("300"))
    assert reply.text.splitlines() == [header, delimiter.join(["3", "0", "0", "nan"])]
    assert reply.headers["Content-Type"] == media_type
    assert reply.headers["Punctured-Non-Finite"] == "1"


def test_a_grid_as_a_table_holds_the_values_of_its_array(daemon, solution):
    """It has more points than are sampled at once."""
    grid = {"origin": "-1,0.1,2", "spacing": 0.25, "shape": "41,40,41", "fields": "psi,alp"}
    table = np.loadtxt(io.StringIO(
        daemon.get(solution + "/grid", params={**grid, "format": "txt"}).text))
    array = np.load(io.BytesIO(
        daemon.get(solution + "/grid", params={**grid, "format": "npy"}).content))
    np.testing.assert_allclose(table[:, 3:].T, array.reshape(2, -1), rtol=1e-14)
    np.testing.assert_allclose(table[:, 3], psi(table[:, :3]), rtol=1e-9)

"""The daemon, the command line and Python give the same answers and the same refusals."""

import json
import re
from urllib.parse import parse_qsl

import pytest

import punctured
from client.source import IN_PROCESS
from physics.inspiral import Binary, as_text, inspiral
from support.daemon import ANY
from support.program import run

pytestmark = IN_PROCESS
REQUEST = {**inspiral([{"target_mass": 0.6, "charge": 0.1}, {"target_mass": 0.4}], 12, 0.01),
           "tolerance": 1e-4}
GRID = "grid?origin=1&spacing=0.5&shape=2,3,4"
BODIES = {"": None, "track": as_text(Binary(REQUEST).track()).encode(), "points": b"1,2,3\n4,5,6\n",
          "boxes": json.dumps({"boxes": [{"origin": 1, "spacing": 1, "shape": 2}]}).encode(),
          "rubbish": b'{"boxen": 1}'}

# Each is a path with its query, and after a space the name of its body.
ANSWERED = [
    "", "horizons", "horizons?throat=0.25", "horizons/1/surface",
    "horizons/0/surface?n_theta=3.0&n_phi=1e1&throat=0.25", "constraints", "spectrum", "bbh",
    "file", "numbers", "numbers?by=punctures[0].spin",
    "plan", "plan?quality=draft&throat=0.25&code=amss_ncku&label=first",
    "derivatives?by=punctures[0].charge&horizons=0", "eccentricity?from=150 track",
    "eccentricity?format=svg track", "points?fields=psi,em&lapse=W points", GRID,
    GRID + "&format=vti&fields=adm&centering=cell", "grid?epsilon=0.1 boxes",
    GRID + "&fields=em&maxwell_units=Heaviside-Lorentz&maxwell_index=lower&maxwell_densitized=1"]
REFUSED = {
    "?verbose=1": "no parameters", "horizons?throt=1": "did you mean",
    "horizons?throat=wide": "finite", "horizons?throat=2": "at most 1",
    "horizons/7/surface": "no horizon 7", "horizons/-1/surface": "its place",
    "horizons/0/surface?k=1": "unknown parameter", "horizons/0/surface?n_phi=513": "at most 512",
    "horizons/0/surface?n_theta=1": "at least 2", "horizons/0/surface?n_theta=2.5": "whole",
    "constraints?throat=0": "no parameters", "numbers?by=mass": "no number",
    "plan?code=athenak": "no Maxwell field", "plan?quality=best": "standard",
    "derivatives?horizons=maybe": "true", "eccentricity?from=soon track": "finite",
    "eccentricity?to=300 track": "too short", "eccentricity?format=png track": "svg",
    "eccentricity rubbish": "boxen", "points?shape=2 points": "unknown parameter",
    "points?format=hdf5 points": "json or npy", "grid": "required", GRID + "&tiny=x": "finite",
    GRID + "&fields=gx": "unknown field", "grid rubbish": "boxes",
    GRID + "&maxwell_units=SI": "Heaviside-Lorentz", GRID + "&maxwell_index=loser": "lower",
    GRID + "&maxwell_densitized=maybe": "true"}


@pytest.fixture(scope="module")
def ask_all(daemon, client, tmp_path_factory):
    """Gives four outcomes, each the bytes of an answer or the words of a refusal."""
    directory, served = tmp_path_factory.mktemp("questions"), client.solve(REQUEST)
    file, output = served.download(directory / "x.punc"), directory / "answer"
    local = punctured.load(file)

    def by_route(path, parameters, body):
        url = f"/v1/solutions/{served.id}/{path}".rstrip("/")
        reply = daemon.request("POST" if body else "GET", url, ANY, params=parameters, data=body)
        return reply.content if reply.ok else reply.json()["detail"]

    def by_command(path, parameters, body, refused):
        (directory / "body").write_bytes(body or b"")
        output.unlink(missing_ok=True)
        result = run("ask", file, path, *map("=".join, parameters), "-o", output,
                     *["--body", directory / "body"] * bool(body), status=refused)
        assert output.exists() != refused
        return result.stderr.removeprefix("punctured: ")[:-1] if refused else output.read_bytes()

    def by_python(solution, path, parameters, body):
        try:
            return solution.ask(path, body, **dict(parameters))
        except punctured.PuncturedError as error:
            return str(error)

    def ask(case):
        path, query, body = re.fullmatch(r"([^? ]*)\??(\S*) ?(\w*)", case).groups()
        words = path, parse_qsl(query), BODIES[body]
        return (by_route(*words), by_command(*words, case in REFUSED), by_python(local, *words),
                by_python(served, *words))

    return ask


@pytest.mark.parametrize("case", ANSWERED)
def test_the_same_answer(ask_all, case):
    first, *others = ask_all(case)
    assert isinstance(first, bytes) and others == [first] * 3


@pytest.mark.parametrize("case", REFUSED)
def test_the_same_refusal(ask_all, case):
    first, *others = ask_all(case)
    assert REFUSED[case] in first and others == [first] * 3


def test_every_route_of_a_solution_is_compared(daemon):
    paths = daemon.get("/v1/openapi.json").json()["paths"]
    served = {(method, path.removeprefix("/v1/solutions/{id}").lstrip("/")) for path in paths
              for method in {"get", "post"} & set(paths[path]) if path.startswith("/v1/solutions/")}
    assert served == {("post" if " " in case else "get",
                       re.sub(r"/\d+/", "/{k}/", re.match("[^? ]*", case)[0])) for case in ANSWERED}


@pytest.mark.parametrize("words, cause", [
    (["horizon"], "ask one of horizons, horizons/{k}/surface"), (["points"], "needs a body"),
    (["bbh", "--body", "x"], "takes no body")])
def test_the_command_explains_a_question_that_it_lacks(words, cause):
    assert cause in run("ask", "x.punc", *words, status=2).stderr


def test_python_plans_as_the_route_does(daemon, client):
    solution = client.solve(REQUEST)
    path = f"/v1/solutions/{solution.id}/plan"
    assert solution.plan() == daemon.get(path).json() != solution.plan("draft")
    assert solution.parameter_file("amss_ncku", "high", label="a b") == daemon.get(
        path + "?code=amss_ncku&quality=high&label=a+b").text

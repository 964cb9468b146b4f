"""Solving in process gives what the daemon gives, and behaves as Python code should."""

import concurrent.futures
import copy
import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings

import numpy as np
import pytest

import punctured
from client.source import BINDING, IN_PROCESS, client_environment
from client.test_warnings import ORBIT, PARAMETER_FILE
from punctured import _binding
from support.daemon import eventually
from support.program import BUILD, ROOT
from support.workloads import BINARY, endless, quick, unreachable

pytestmark = IN_PROCESS
GRID = {"origin": [-3, -2, -1], "spacing": 0.125, "shape": [48, 40, 36], "centering": "cell"}


@pytest.fixture(scope="module")
def local():
    return punctured.solve(BINARY)


def outcome(action):
    """What it gave or raised, and what it warned of."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = action()
        except punctured.PuncturedError as error:
            result = type(error), str(error), error.status, error.code, error.field, error.line
    return result, [(str(each.message), each.filename) for each in caught]


def described(solution):
    return (type(solution), solution.id, solution.document, solution.horizons, solution.label,
            solution.warnings, solution.sampling)


def cpu_of_other_threads():
    """The clock ticks that each has used."""
    ticks = {}
    for thread in set(threading.enumerate()) - {threading.current_thread()}:
        try:
            with open(f"/proc/self/task/{thread.native_id}/stat") as stat:
                ticks[thread] = int(stat.read().rsplit(")", 1)[1].split()[11])
        except OSError:
            pass
    return ticks


@pytest.mark.parametrize("request_", [
    {**quick(), "label": "Überlänge"}, ORBIT, {"kerr_newman": {"mass": 1, "spin": [0, 0, 0.5]}},
    PARAMETER_FILE.encode("utf-16"), b"TwoPunctures::par_b = 3\nTwoPunctures::par_bb = 1", b"{",
    b"", {"punctures": [{"bare_mass": 1, "charge": 2}]}, {"punctures": np.array([np.nan])},
    unreachable()], ids=lambda value: str(value)[:24])
def test_a_request_has_the_same_outcome(client, request_, tmp_path):
    if isinstance(request_, bytes):
        (tmp_path / "request").write_bytes(request_)
        request_ = tmp_path / "request"
    assert (outcome(lambda: described(punctured.solve(request_)))
            == outcome(lambda: described(client.solve(request_))))


@pytest.mark.parametrize("ask", [
    lambda s: {name: field.tolist() for name, field in
               s.grid(-1, 0.5, [3, 4, 2], ["adm", "Ex"], lapse="W", epsilon=0.1).items()},
    lambda s: s.points(np.arange(18).reshape(2, 3, 3), "em")["Ey"].tolist(),
    lambda s: s.points(np.empty((0, 3)))["psi"].shape,
    lambda s: str(s.points(s.punctures[0].position)),
    lambda s: s.surface(-1, 3, 4).points.tolist(),
    lambda s: [axis.tolist() for axis in s.spectrum()],
    lambda s: s.constraints(),
    lambda s: s.derivatives("punctures[0].charge", horizons=False).jacobian("adm_mass")[0].tolist(),
    lambda s: s.derivatives("punctures[2]"),
    lambda s: s.points([0, 0, 1], "gx"), lambda s: s.points([0, np.inf, 1]),
    lambda s: s.grid(0, 1, -1), lambda s: s.grid(0, 1, 0), lambda s: s.grid(0, 1, [2, 2]),
    lambda s: s.grid(0, 1, 2.5), lambda s: s.grid(0, 1, 2, lapses="W")])
def test_a_question_has_the_same_answer(local, binary, ask):
    assert outcome(lambda: ask(local)) == outcome(lambda: ask(binary))


def test_a_large_grid_is_filled_in_place(local, binary):
    mine, served = (each.grid(**GRID, fields=["psi", "kxy"]) for each in (local, binary))
    assert mine["psi"].base is mine["kxy"].base and mine["psi"].base.flags.owndata
    assert all(np.array_equal(mine[name], served[name]) for name in served)
    with pytest.raises(punctured.InvalidRequest, match="GiB"):
        local.grid(0, 1e-3, 20000)


@pytest.mark.parametrize("name, options", [
    ("x.punc", {}), ("x.bbh", {}), ("x.json", {}), ("x.npy", GRID), ("x.vti", GRID), ("x.h5", GRID),
    ("x.h5", {"levels": {"count": 2, "spacing": 1, "shape": 4, "centers": [[0, 0, 0]],
                         "centering": "cell"}})])
def test_a_file_has_the_same_bytes(local, binary, name, options, tmp_path):
    mine, served = (each.download(tmp_path / name, **options).read_bytes()
                    for each in (local, binary))
    assert mine == served


def test_it_answers_every_route_of_a_solution(daemon, local):
    paths = daemon.get("/v1/openapi.json").json()["paths"]
    routes = [f"{method.upper()} {path.removeprefix('/v1/solutions/{id}')}"
              for path in paths if path.startswith("/v1/solutions/")
              for method in paths[path] if method in ("get", "post")]
    assert "GET /horizons" in routes
    for route in routes:
        result, _ = outcome(lambda: _binding.call(route, local._transport._solution, {"by": ""}))
        assert "only a daemon" not in str(result)


def test_load(binary, tmp_path):
    path = binary.download(tmp_path / "x.punc")
    loaded = punctured.load(path)
    assert (loaded.document, loaded.horizons, loaded.url) == (binary.document, binary.horizons, "")
    assert len(punctured.load(ROOT / "tests/reference/format-1-spherical.punc").id) == 64
    for content in path.read_bytes()[:-9], b"", json.dumps(BINARY).encode():
        path.write_bytes(content)
        with pytest.raises(punctured.InvalidRequest, match="x.punc: ") as caught:
            punctured.load(path)
        assert caught.value.code == "corrupt_file"


def test_a_sweep_has_the_same_table(client):
    requests = [quick(1), unreachable(), ORBIT, {"punctures": [{"bare_mass": 1}], "label": "one"}]

    def table(solver):
        batch = solver.sweep(requests, progress=False)
        rows = [{key: row[key] for key in row if key not in ("job", "cached")
                 and "seconds" not in key} for row in batch.rows]
        failure = outcome(lambda: batch[1])
        return rows, list(batch.table), batch.counts, batch.failures, described(batch[-1]), failure

    assert outcome(lambda: table(punctured)) == outcome(lambda: table(client))
    for wrong in [], [quick(), {"punctures": [{"bare_mass": -1}]}]:
        assert outcome(lambda: punctured.sweep(wrong)) == outcome(lambda: client.sweep(wrong))


def test_a_sweep_from_a_table(client, tmp_path):
    (tmp_path / "sweep.csv").write_text("Label;Bare mass 0\nlight;0,5\nheavy;2\n", "utf-16")
    for solver, path in (punctured, str(tmp_path / "sweep.csv")), (client, tmp_path / "sweep.csv"):
        batch = solver.sweep(path, label="résumé & co", progress=False)
        assert batch.label == "résumé & co"
        assert [(row["label"], row["adm_mass"]) for row in batch.rows] == [
            ("light", pytest.approx(0.5)), ("heavy", pytest.approx(2))]
        table = batch[1].download(tmp_path / "psi.csv", origin=(1, 0, 0), spacing=1, shape=1)
        assert np.loadtxt(table, delimiter=",", skiprows=1) == pytest.approx([1, 0, 0, 2])


def psi_near_the_origin(solution):
    return solution.points([0.1, 0.2, 0.3])["psi"]


def test_a_batch_in_a_file_keeps_its_label(client, tmp_path):
    path = tmp_path / "batch.json"
    path.write_text('{"label": "mine", "jobs": [{"punctures": [{"bare_mass": 1}]}]}')
    for solver in (punctured, client):
        assert solver.sweep(path, progress=False).label == "mine"


def test_solutions_pickle(local, tmp_path):
    (tmp_path / "run.par").write_text(PARAMETER_FILE + "TwoPunctures::TP_epsilon = 0.5")
    smoothed, _ = outcome(lambda: punctured.solve(tmp_path / "run.par"))
    batch = pickle.loads(pickle.dumps(punctured.sweep([quick()], progress=False)))
    for solution in local, smoothed, batch[0]:
        for twin in pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution):
            assert described(twin) == described(solution)
            assert psi_near_the_origin(twin) == psi_near_the_origin(solution)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(psi_near_the_origin, [local]) == [psi_near_the_origin(local)]
        assert pool.apply(punctured.solve, [quick()]).id == batch[0].id


def test_threads_share_a_solution_and_solve_side_by_side(local):
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert len({float(psi) for psi in pool.map(psi_near_the_origin, [local] * 16)}) == 1
        masses = [each.adm_mass for each in pool.map(punctured.solve, map(quick, range(8)))]
    assert masses == [punctured.solve(quick(number)).adm_mass for number in range(8)]


def test_ctrl_c_ends_solves_that_run_in_parallel_and_keeps_the_rest():
    """This test's own thread runs Python while two others are busy in C."""
    before = set(threading.enumerate())

    def interrupt():
        eventually(lambda: sum(ticks >= 10 for thread, ticks in cpu_of_other_threads().items()
                               if thread not in before) >= 2)
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        punctured.sweep([quick(), endless(0), endless(1), quick(1)], threads=2, progress=False)
    signal.signal(signal.SIGINT, previous)
    eventually(lambda: set(threading.enumerate()) <= before)
    batch = caught.value.pending
    assert list(batch.table["state"]) == ["succeeded", "queued", "queued", "queued"]
    assert batch[3].id == punctured.solve(quick(1)).id
    assert batch.cancel().counts["cancelled"] == 2
    with pytest.raises(punctured.JobCancelled):
        batch[1]


def test_a_timeout_ends_the_work_and_leaves_no_file(local, tmp_path):
    before = set(threading.enumerate())
    huge = {"origin": 0.001, "spacing": 0.01, "shape": 2000}
    for slow in (lambda: punctured.solve(endless(), timeout=0.05),
                 lambda: local.download(tmp_path / "x.npy", **huge, timeout=0.05),
                 lambda: punctured.sweep([endless()], progress=False, timeout=0.05)):
        with pytest.raises(punctured.Timeout) as caught:
            slow()
    eventually(lambda: set(threading.enumerate()) <= before)
    assert not list(tmp_path.iterdir()) and caught.value.pending.counts["queued"] == 1


def run_python(script, *arguments, **settings):
    result = subprocess.run([sys.executable, "-c", script, *arguments], text=True,
                            capture_output=True, env={**client_environment(), **settings})
    assert result.returncode == 0, result.stderr
    return result.stdout


def test_a_locale_with_decimal_commas_changes_nothing(local, tmp_path):
    (tmp_path / "source").write_text(
        'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n')
    (tmp_path / "charmap").write_text(
        "<code_set_name> ANSI_X3.4-1968\n<escape_char> /\nCHARMAP\n"
        + "".join(f"<U{code:04X}> /x{code:02x}\n" for code in range(128)) + "END CHARMAP\n")
    subprocess.run(["localedef", "-c", "-f", tmp_path / "charmap", "-i", tmp_path / "source",
                    tmp_path / "commas"], capture_output=True)
    printed = run_python("""if True:
        import json, locale, sys, punctured
        locale.setlocale(locale.LC_NUMERIC, "commas")
        solution = punctured.solve(json.loads(sys.argv[1]))
        print(locale.str(0.5), solution.id, solution.grid(0.5, 0.25, 2)["psi"].sum())
        """, json.dumps(BINARY), LOCPATH=str(tmp_path))
    assert printed.split() == ["0,5", local.id, str(local.grid(0.5, 0.25, 2)["psi"].sum())]


def test_without_hdf5_all_else_works(tmp_path):
    (tmp_path / "libbinding.so").symlink_to(BUILD / "python" / "libbinding.so")
    printed = run_python("""if True:
        import sys, punctured
        solution = punctured.solve({"punctures": [{"bare_mass": 1}]})
        solution.download(sys.argv[1] + "/x.vti", origin=1, spacing=1, shape=2)
        try:
            solution.download(sys.argv[1] + "/x.h5", origin=1, spacing=1, shape=2)
        except punctured.InvalidRequest as error:
            print(error)
        """, tmp_path, **dict.fromkeys(BINDING, str(tmp_path)))
    assert "libhdf5-dev" in printed
    assert sorted(path.name for path in tmp_path.iterdir()) == ["libbinding.so", "x.vti"]

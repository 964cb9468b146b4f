"""Ways to ask, and ways to be refused."""

import json
import pickle

import numpy as np
import pytest

import punctured
from support.program import ROOT
from support.workloads import BINARY, quick, unreachable

PARAMETERS = ROOT / "examples" / "binary.par"


def test_paths_and_numpy_values_give_the_same_solution(client, binary):
    path = ROOT / "examples" / "charged-binary.json"
    arrays = {"punctures": tuple({name: np.array(value)[()] for name, value in hole.items()}
                                 for hole in BINARY["punctures"])}
    assert {client.solve(request).id for request in (path, str(path), arrays)} == {binary.id}


@pytest.mark.filterwarnings("ignore:the text is not UTF-8")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_people_save_them(client, tmp_path, encoding):
    path = tmp_path / "saved.json"
    text = json.dumps(quick(label="Nordström"), indent=1, ensure_ascii=False)
    path.write_text(text.replace("\n", "\r\n"), encoding)
    for solution in client.solve(path), client.sweep([path], progress=False)[0]:
        assert (solution.id, solution.label) == (client.solve(quick()).id, "Nordström")


def test_a_parameter_file_brings_its_lapse_and_its_warnings(client, tmp_path):
    path = tmp_path / "run.par"
    path.write_text(PARAMETERS.read_text() + "TwoPunctures::npoints_A = 30\n")
    with pytest.warns(punctured.PuncturedWarning, match="npoints") as caught:
        solution = client.solve(path)
    assert caught[0].filename == __file__

    point = np.array([1.0, 2.0, 3.0])
    eta = sum(hole.bare_mass / (2 * np.linalg.norm(point - hole.position))
              for hole in solution.punctures)
    assert solution.points(point, "alp")["alp"] == pytest.approx(1 / (1 + eta), rel=1e-12)
    assert solution.points(point, "alp", lapse="one")["alp"] == 1


def test_an_invalid_request_names_its_field(client):
    with pytest.raises(punctured.InvalidRequest, match="naked singularity") as caught:
        client.solve({"punctures": [{"bare_mass": 1, "charge": 2}]})
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert (error.status, error.code, error.field) == (422, "invalid", "punctures[0].charge")


def test_an_invalid_file_names_its_line(client, tmp_path):
    path = tmp_path / "matter.par"
    path.write_text("TwoPunctures::par_b = 3\nTwoPunctures::use_sources = yes\n")
    with pytest.raises(ValueError, match="use_sources") as caught:
        client.solve(path)
    assert caught.value.line == 2


@pytest.mark.parametrize("value", [float("nan"), np.float32("inf"), 1j, {1}])
def test_what_json_cannot_hold_is_named(client, value):
    with pytest.raises(punctured.InvalidRequest) as caught:
        client.solve({"punctures": [{"bare_mass": 1, "spin": [0, value, 0]}]})
    assert caught.value.field == "punctures[0].spin[1]"


def test_a_failed_job_raises_its_reason(client):
    with pytest.raises(punctured.SolveFailed, match="out of reach") as caught:
        client.solve(unreachable())
    assert caught.value.code == "target_unreachable"


def test_a_job_can_be_found_again_and_cancelled(start_daemon):
    client = punctured.Client(start_daemon("--workers", 0).url)
    job = client.submit(quick())
    assert client.job(job.id).cancel().state == "cancelled"
    assert job.state == "queued"
    with pytest.raises(punctured.JobCancelled):
        job.wait()


@pytest.mark.parametrize("id", ["0" * 64, "../info", ""])
def test_an_unknown_id(client, id):
    with pytest.raises(punctured.NotFound):
        client.solution(id)


def test_an_evicted_solution_can_be_solved_again(start_daemon):
    daemon = start_daemon()
    client = punctured.Client(daemon.url)
    solution = client.solve(quick())
    daemon.delete("/v1/solutions/" + solution.id)
    with pytest.raises(punctured.Evicted) as caught:
        solution.constraints()
    assert client.solve(caught.value.problem["request"]).id == solution.id


def test_tokens_and_the_environment(start_daemon, monkeypatch, tmp_path):
    daemon = start_daemon()
    writer, reader = daemon.create_token("writer", "submit"), daemon.create_token("reader", "read")
    monkeypatch.setenv("PUNCTURED_URL", daemon.listen + "/")
    with pytest.raises(punctured.AccessDenied, match="PUNCTURED_TOKEN"):
        punctured.Client().info()

    (tmp_path / "netrc").write_text("default login someone password other\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    monkeypatch.setenv("PUNCTURED_TOKEN", writer + "\n")
    assert punctured.Client().submit(quick()).document["owner"] == "writer"
    with pytest.raises(punctured.AccessDenied, match="role") as caught:
        punctured.Client(daemon.url, reader).solve(quick())
    assert caught.value.status == 403
    assert writer not in repr(punctured.Client())


def test_a_sweep_keeps_its_order_and_its_successes(client, capsys):
    requests = [quick(2), unreachable(), quick(1), {"kerr_newman": {"mass": 2}}]
    with pytest.warns(punctured.PuncturedWarning, match="1 of 4 jobs.*job 1.*out of reach"):
        batch = client.sweep(iter(requests), label="mixed")
    assert "4/4" in capsys.readouterr().err
    assert list(batch.failures) == [1]
    with pytest.raises(punctured.SolveFailed):
        batch[1]

    table = client.batch(batch.id).table
    np.testing.assert_array_equal(table["position_x_0"], [3 + 2 / 1024, np.nan, 3 + 1 / 1024, 0])
    np.testing.assert_array_equal(table["adm_mass"],
                                  [batch[0].adm_mass, np.nan, batch[-2].adm_mass, 2])
    assert list(table["state"] == "failed") == list(table["solution"] == "") == [0, 1, 0, 0]


def test_a_sweep_with_an_invalid_request_queues_nothing(start_daemon):
    client = punctured.Client(start_daemon("--workers", 0).url)
    with pytest.raises(punctured.InvalidRequest) as caught:
        client.sweep([quick(), {"punctures": [{"bare_mass": -1}]}])
    assert caught.value.field == "jobs[1].punctures[0].bare_mass"
    assert client.info()["queue"]["queued"] == 0
    assert client.submit_batch([quick(0), quick(1)]).cancel().counts["cancelled"] == 2


def test_a_search_reads_every_page(start_daemon):
    client = punctured.Client(start_daemon().url)
    batch = client.sweep([quick(n, label=f"run {n % 2} & co") for n in range(6)], progress=False)
    found = client.search(label="run 1 & co", pinned=False, limit=2)
    assert sorted(entry["id"] for entry in found) == sorted(batch.table["solution"][1::2])

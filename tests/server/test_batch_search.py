"""Finding a batch again, and an admin's controls over it."""

import pytest

from support.daemon import eventually
from support.probes import sql
from support.program import run
from support.workloads import endless, quick


def submit(daemon, jobs, label="", wait=60, **options):
    body = {"label": label, "jobs": jobs}
    return daemon.post("/v1/batches", params={"wait": wait}, json=body, **options).json()


def solutions(batch):
    return ["/v1/solutions/" + row["solution"] for row in batch["results"]]


def found(daemon, collection, **query):
    page = daemon.get("/v1/" + collection, params=query).json()
    return [entry["id"] for entry in page[collection]]


def test_a_batch_is_found_by_the_usual_search(start_daemon):
    daemon = start_daemon()
    daemon.token, other = (daemon.create_token(name, "admin") for name in ("alpha", "beta"))
    spins = submit(daemon, [quick(), {"kerr_newman": {"mass": 1, "spin": [0, 0, 0.5]}}], "Spin 5%")
    plain = submit(daemon, [quick(1)], "plain", token=other)
    running = submit(daemon, [endless()], "spin again", wait=0)
    daemon.put(f"/v1/batches/{plain['id']}/pin")
    for query, expected in [
            ({}, [running, plain, spins]), ({"label": "SPIN"}, [running, spins]),
            ({"label": "%"}, [spins]), ({"owner": "beta"}, [plain]), ({"pinned": "true"}, [plain]),
            ({"state": "running"}, [running]), ({"state": "finished"}, [plain, spins]),
            ({"min_spin": 0.4}, [spins]), ({"min_spin": 0.4, "min_holes": 2}, [])]:
        assert found(daemon, "batches", **query) == [batch["id"] for batch in expected], query
    daemon.get("/v1/batches?state=queued", expect=422)

    first = daemon.get("/v1/batches?limit=2").json()
    last = daemon.get("/v1/batches", params={"limit": 2, "cursor": first["next_cursor"]}).json()
    rows = spins.pop("results")
    assert last == {"batches": [spins], "next_cursor": None}

    assert found(daemon, "jobs", label="spin 5") == [row["job"] for row in reversed(rows)]
    assert found(daemon, "solutions", label="spin 5") == [row["solution"] for row in reversed(rows)]


def test_jobs_and_solutions_are_found_by_their_batchs_label(daemon):
    (row,) = submit(daemon, [quick(811, label="its own")], "the scan of 811")["results"]
    assert found(daemon, "jobs", label="scan of 811") == [row["job"]]
    assert found(daemon, "solutions", label="scan of 811") == [row["solution"]]


def test_a_pinned_batch_keeps_its_record_and_even_its_later_solutions(start_daemon):
    daemon = start_daemon("--workers", 0, "--cache-size", "1K", "--job-retention", 1)
    kept, lost = (submit(daemon, [quick(n), quick(n + 1)], wait=0) for n in (0, 2))
    path = "/v1/batches/" + kept["id"]
    daemon.put(path + "/pin", expect=204)
    daemon.stop()
    sql(daemon, "UPDATE solutions SET solver_revision = 0, id = printf('%064d', key) WHERE key = 1")
    daemon.start("--workers", 1)
    eventually(lambda: lost["id"] not in found(daemon, "batches"))
    for solution in solutions(daemon.get(path).json()):
        daemon.get(solution + "/file")
        for tail in "", "/pin":
            assert path in daemon.delete(solution + tail, expect=409).json()["detail"]
    daemon.delete(path + "/solutions", expect=409)
    daemon.delete(path + "/pin", expect=204)
    eventually(lambda: not found(daemon, "batches"))
    assert not found(daemon, "solutions", pinned="true")


def test_deleting_a_batchs_solutions_spares_those_with_other_pins(start_daemon):
    daemon = start_daemon()
    exact = [{"kerr_newman": {"mass": 1 + number / 64}} for number in range(40)]
    batch, other = submit(daemon, exact + exact[-1:]), submit(daemon, exact[1:2])
    path, paths = "/v1/batches/" + batch["id"], solutions(batch)
    daemon.put(paths[0] + "/pin")
    daemon.put(f"/v1/batches/{other['id']}/pin")
    daemon.put(path + "/pin")
    assert len(found(daemon, "solutions", pinned="true")) == 40
    daemon.delete(path + "/pin")
    assert daemon.delete(path + "/solutions").json() == {"deleted": 38, "kept": 2}
    assert {"/v1/solutions/" + id_ for id_ in found(daemon, "solutions")} == set(paths[:2])
    assert daemon.get(path).json()["results"] == batch["results"]
    run("verify", "--data", daemon.data)


@pytest.mark.parametrize("method, tail", [("PUT", "pin"), ("DELETE", "pin"),
                                          ("DELETE", "solutions")])
def test_an_unknown_batch(daemon, method, tail):
    daemon.request(method, f"/v1/batches/{0:032}/{tail}", expect=404)

"""Batches and their tables of results."""

import csv
import io
import select
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.probes import await_metric, connect, read_status
from support.workloads import endless, quick, unreachable


def table(reply):
    return list(csv.DictReader(io.StringIO(reply.content.decode(), newline="")))


def test_results_come_in_order_as_json_and_csv(daemon):
    daemon.solve(quick(40))
    jobs = [quick(40, label="old"), unreachable(), quick(41), quick(41),
            {"kerr_newman": {"mass": 3}}, "TwoPunctures::par_b = 7"]
    reply = daemon.post("/v1/batches?wait=60", json={"jobs": jobs, "label": "mix"}, expect=200)
    batch, path = reply.json(), reply.headers["Location"]
    rows = batch["results"]
    assert (batch["state"], batch["label"], batch["total"]) == ("finished", "mix", 6)
    assert (batch["counts"]["succeeded"], batch["counts"]["failed"]) == (5, 1)
    assert [row["index"] for row in rows] == list(range(6))
    assert rows[0]["cached"] and "out of reach" in rows[1]["error"] and rows[1]["adm_mass"] is None
    assert rows[2]["solution"] == rows[3]["solution"]
    assert (rows[4]["adm_mass"], rows[4]["bare_mass_1"]) == (3, None)
    assert rows[5]["position_x_1"] == -7
    solution = daemon.get("/v1/solutions/" + rows[2]["solution"]).json()
    assert rows[2]["puncture_mass_1"] == solution["punctures"][1]["puncture_mass"]

    lines = table(daemon.get(path + "?format=csv"))
    assert lines == table(daemon.get(path, headers={"Accept": "text/csv"}))
    for line, row in zip(lines, rows, strict=True):
        assert list(line) == list(row)
        for key, value in row.items():
            if isinstance(value, float):
                assert float(line[key]) == value
            else:
                assert line[key].lower() == ("" if value is None else str(value).lower())

    assert "results" not in daemon.get(path + "?results=false").json()
    listed = daemon.get("/v1/jobs", params={"batch": batch["id"]}).json()["jobs"]
    assert [job["id"] for job in reversed(listed)] == [row["job"] for row in rows]


@pytest.mark.parametrize("query, body, status, field", [
    ("", {"jobs": [quick(), quick(1, tolerence=1)]}, 422, "jobs[1].tolerence"),
    ("", {"jobs": []}, 422, "jobs"),
    ("", {"jobs": quick()}, 422, "jobs"),
    ("", {"job": [quick()]}, 422, "job"),
    ("", {"jobs": [quick()], "label": "x" * 1001}, 422, "label"),
    ("?format=xml", {"jobs": [quick()]}, 422, "format"),
    ("", {"jobs": [quick()] * 6}, 413, "jobs"),
    ("", {"jobs": [quick(label="x" * 1000)] * 5}, 413, None),
    ("", {"jobs": [quick(n) for n in range(4)]}, 429, None),
])
def test_a_batch_is_accepted_whole_or_not_at_all(start_daemon, query, body, status, field):
    daemon = start_daemon("--workers", 0, "--max-batch-jobs", 5, "--max-batch-size", "4K",
                          "--max-queue", 3)
    assert daemon.post("/v1/batches" + query, json=body, expect=status).json().get("field") == field
    assert daemon.get("/v1/jobs").json()["jobs"] == []


def test_cancelling_a_batch_ends_its_wait_and_spares_other_jobs(start_daemon):
    daemon = start_daemon()
    daemon.solve(quick())
    reply = daemon.post("/v1/batches", json={"jobs": [quick(), endless(), quick(1)]}, expect=202)
    await_metric(daemon, "punctured_local_solves", 1)
    other = daemon.submit(quick(1))
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(daemon.get, reply.headers["Location"] + "?wait=100")
        await_metric(daemon, "punctured_waiters", 1)
        daemon.delete(reply.headers["Location"])
        rows = waiting.result(timeout=50).json()["results"]
    assert [row["state"] for row in rows] == ["succeeded", "cancelled", "cancelled"]
    assert daemon.job(other, wait=60)["state"] == "succeeded"


@pytest.mark.parametrize("label", [
    "<img src=x onerror=alert(1)>", "'); DROP TABLE jobs; --", 'two\r\nSet-Cookie: a="b",c\n',
    "=HYPERLINK(\"x\")", "+1", "-1", "@a", "\t=1", " =1", "%s%n\\ \u2028\U0001f573\x1b[2J"])
def test_a_label_stays_text(daemon, label):
    request = quick(500 + sum(label.encode()) / 7, label=label)
    reply = daemon.post("/v1/batches?wait=60", json={"jobs": [request], "label": label})
    (row,) = reply.json()["results"]
    assert row["label"] == reply.json()["label"] == label
    assert daemon.get("/v1/jobs/" + row["job"]).json()["label"] == label
    for name in "jobs", "solutions":
        found = daemon.get("/v1/" + name, params={"label": label})
        assert label in [entry["label"] for entry in found.json()[name]]
        assert found.headers["X-Content-Type-Options"] == "nosniff"

    sheet = daemon.get(reply.headers["Location"] + "?format=csv")
    (line,) = table(sheet)
    assert line["label"] == ("'" if label.strip(" ")[0] in "=+-@\t" else "") + label
    assert "Set-Cookie" not in sheet.headers
    if len(label) > 3:
        path = "/v1/solutions/" + row["solution"]
        elsewhere = [daemon.get(url).text for url in ("/metrics", path, path + "/bbh")]
        assert not any(label in text for text in [*elsewhere, daemon.log_path.read_text()])


def test_long_tables_do_not_hold_up_other_reads(start_daemon):
    daemon = start_daemon()
    job = daemon.submit(quick(), wait=60)
    batch = daemon.post("/v1/batches?results=false", json={"jobs": [quick()] * 4000})
    readers = [connect(daemon, "GET " + batch.headers["Location"]) for _ in range(8)]
    daemon.get("/healthz")
    daemon.job(job)
    assert len(select.select(readers, [], [], 0)[0]) < len(readers) / 2
    for reader in readers:
        with reader:
            assert read_status(reader) == 200


def test_a_long_table_is_sent_when_there_is_no_room_to_wait(start_daemon):
    daemon = start_daemon("--workers", 0, "--max-waiters", 0)
    reply = daemon.post("/v1/batches?wait=60&format=csv", json={"jobs": [quick()] * 300},
                        expect=202)
    assert len(table(reply)) == 300

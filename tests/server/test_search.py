"""The lists of jobs and solutions."""

import pytest

from support.daemon import Daemon
from support.workloads import quick, unreachable


def pair(label, separation, mass=1, **first):
    return {"label": label, "tolerance": 1e-4, "punctures": [
        {"target_mass": mass, "position": [separation, 0, 0], **first},
        {"target_mass": 1, "position": [0, 0, 0]}]}


@pytest.fixture(scope="module")
def stocked(tmp_path_factory):
    with Daemon(tmp_path_factory.mktemp("stocked")) as daemon:
        daemon.token = daemon.create_token("alpha", "admin")
        for request in (pair("Equal", 10), pair("heavy 100%", 20, mass=3),
                        pair("charged", 12, charge=-0.4),
                        pair("spinning", 14, dimensionless_spin=[0, 0.3, 0.4]),
                        {"kerr_newman": {"mass": 2, "charge": 0.2}}):
            daemon.solve(request)
        daemon.solve(pair("again", 10), token=daemon.create_token("beta", "submit"))
        daemon.submit({**unreachable(), "label": "doomed"}, wait=60)
        yield daemon


@pytest.mark.parametrize("query, jobs, solutions", [
    ("label=EQU", ["Equal"], ["Equal"]),
    ("label=again", ["again"], ["Equal"]),
    ("label=%25", ["heavy 100%"], ["heavy 100%"]),
    ("owner=beta", ["again"], ["Equal"]),
    ("owner=be", [], []),
    ("min_mass_ratio=3&max_mass_ratio=3", ["heavy 100%"], ["heavy 100%"]),
    ("min_charge=0.1", ["", "charged"], ["", "charged"]),
    ("min_charge=0.11", ["charged"], ["charged"]),
    ("min_spin=0.5&max_spin=0.5", ["spinning"], ["spinning"]),
    ("min_separation=11&max_separation=15", ["spinning", "charged"], ["spinning", "charged"]),
    ("max_holes=1", ["doomed", ""], [""]),
])
def test_filters(stocked, query, jobs, solutions):
    for name, labels in ("jobs", jobs), ("solutions", solutions):
        found = stocked.get(f"/v1/{name}?{query}").json()[name]
        assert [entry["label"] for entry in found] == labels


def test_by_model(start_daemon):
    daemon = start_daemon()
    hole = {"punctures": [{"target_horizon_mass": 1}], "tolerance": 1e-4}
    for label, request in [("flat", hole), ("curved", {**hole, "model": "kerr_newman"}),
                           ("exact", {"kerr_newman": {"mass": 1}})]:
        daemon.post("/v1/batches?wait=60",
                    json={"label": label, "jobs": [{**request, "label": label}]})
    for name in "jobs", "batches", "solutions":
        for model, labels in ("bowen_york", ["flat"]), ("kerr_newman", ["exact", "curved"]):
            found = daemon.get(f"/v1/{name}?model={model}").json()[name]
            assert [entry["label"] for entry in found] == labels
    refusal = daemon.get("/v1/jobs?model=kerr-newman", expect=422).json()
    assert 'did you mean "kerr_newman"' in refusal["detail"]


@pytest.mark.parametrize("states, count", [("failed", 1), ("succeeded,failed", 7), ("queued", 0)])
def test_jobs_by_state(stocked, states, count):
    assert len(stocked.get("/v1/jobs?state=" + states).json()["jobs"]) == count


def test_jobs_in_each_order_page_by_page(start_daemon):
    daemon = start_daemon("--workers", 0)
    jobs = [daemon.submit(quick(n, label=str(n))) for n in range(3)]
    batch = daemon.post("/v1/batches", json={"jobs": [quick(n, label=str(n)) for n in (3, 4, 5)]})
    daemon.delete("/v1/batches/" + batch.json()["id"])  # its jobs end in the same millisecond
    for job in jobs[2], jobs[0]:
        daemon.delete("/v1/jobs/" + job["id"])
    ends = {job["label"]: job["finished_at"] for job in daemon.get("/v1/jobs").json()["jobs"]}
    by_end = "".join(sorted("02345", key=lambda label: (ends[label], label), reverse=True))
    for order, labels in ("newest", "543210"), ("oldest", "012345"), ("ended", by_end):
        found, cursor = "", None
        while not found or cursor:
            query = {"order": order, "limit": 2, "cursor": cursor}
            page = daemon.get("/v1/jobs", params=query).json()
            found += "".join(job["label"] for job in page["jobs"])
            cursor = page["next_cursor"]
        assert found == labels
    for cursor in "3", "3-", "3-4x", "3--4":
        refusal = daemon.get("/v1/jobs?order=ended&cursor=" + cursor, expect=422).json()
        assert refusal["field"] == "cursor"


def test_a_parameter_file_is_found_by_the_label_that_it_was_sent_with(start_daemon):
    daemon = start_daemon("--workers", 0)
    text = "<problem>\npunc_ADM_mass = 2\n"
    job = daemon.post("/v1/jobs", params={"label": "née.par"}, data=text).json()
    assert [found["id"] for found in daemon.get("/v1/jobs?label=née").json()["jobs"]] == [job["id"]]
    for label in "x" * 1001, "%ff":
        refusal = daemon.post("/v1/jobs?label=" + label, data=text, expect=422).json()
        assert refusal["field"] == "label"


@pytest.mark.parametrize("name, sizes", [("jobs", [2, 2, 2, 1]), ("solutions", [2, 2, 1])])
def test_pages_cover_the_list_once(stocked, name, sizes):
    pages, cursor = [], None
    while not pages or cursor:
        page = stocked.get("/v1/" + name, params={"limit": 2, "cursor": cursor}).json()
        pages.append(page[name])
        cursor = page["next_cursor"]
    whole = stocked.get("/v1/" + name, params={"limit": sum(sizes)}).json()
    assert [len(page) for page in pages] == sizes
    assert sum(pages, []) == whole[name]
    assert whole["next_cursor"] is None


def test_a_summary_repeats_the_solution(stocked):
    (entry,) = stocked.get("/v1/solutions?label=spinning").json()["solutions"]
    path = "/v1/solutions/" + entry["id"]
    hole = entry["summary"]["punctures"][0]
    assert hole["bare_mass"] == stocked.get(path).json()["punctures"][0]["bare_mass"]
    assert hole["horizon_mass"] == stocked.get(path + "/horizons").json()["horizons"][0]["mass"]
    assert (hole["mass"], hole["dimensionless_spin"]) == (1, 0.5)

"""What the daemon says of itself: schemas, metrics, logs and static files."""

import json
import shutil
import subprocess

import jsonschema
import pytest

from support.program import ROOT
from support.workloads import quick, unreachable


def references(node):
    if isinstance(node, dict):
        yield from [node["$ref"]] if "$ref" in node else []
        node = list(node.values())
    for child in node if isinstance(node, list) else []:
        yield from references(child)


@pytest.fixture
def contract(daemon):
    daemon.get("/v1/info")
    return daemon.contract


def test_the_served_description_stands_alone(daemon, contract):
    document = daemon.get("/v1/openapi.json").json()
    assert document["info"]["version"] == daemon.get("/v1/info").json()["version"]
    for reference in set(references(document)):
        assert reference.startswith("#/components/")
        contract.follow({"$ref": reference})
    for schema in document["components"]["schemas"].values():
        jsonschema.Draft202012Validator.check_schema(schema)


def test_the_schema_files_work_where_they_lie(daemon):
    path = ROOT / "schema" / "job.schema.json"
    schema = json.loads(path.read_text())
    validator = jsonschema.Draft202012Validator(
        schema, resolver=jsonschema.RefResolver(path.as_uri(), schema))
    job = daemon.submit(unreachable(), wait=60)
    validator.validate(job)
    assert not validator.is_valid({**job, "request": {"punctures": [{"mass": 1}]}})


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.json")),
                         ids=lambda path: path.name)
def test_the_examples_fit_the_schema_of_a_request(contract, example):
    contract.validate(json.loads(example.read_text()), "request")


@pytest.mark.parametrize("change", [{"state": "done"}, {"undocumented": 1}, {"timing": {}}])
def test_the_contract_can_fail(daemon, contract, change):
    with pytest.raises(jsonschema.ValidationError):
        contract.validate({**daemon.submit(quick()), **change}, "job")


def test_metrics_count_what_happened(start_daemon):
    daemon = start_daemon()
    for request in quick(), quick(), unreachable():
        daemon.submit(request, wait=60)
    daemon.get("/nowhere", expect=404)
    jobs = 'method="POST",route="/v1/jobs"'
    assert daemon.metrics().items() >= {
        "punctured_jobs_submitted_total": 3, "punctured_cache_hits_total": 1,
        "punctured_solves_succeeded_total": 1, "punctured_solves_failed_total": 1,
        'punctured_jobs{state="succeeded"}': 2, "punctured_cache_solutions": 1,
        'punctured_http_requests_total{%s,status="2xx"}' % jobs: 3,
        'punctured_http_request_duration_seconds_bucket{%s,le="60"}' % jobs: 3,
        'punctured_http_requests_total{method="other",route="other",status="4xx"}': 1}.items()


@pytest.mark.skipif(not shutil.which("promtool"), reason="needs Prometheus's promtool")
def test_prometheus_accepts_the_metrics(daemon):
    daemon.solve(quick())
    subprocess.run(["promtool", "check", "metrics"], input=daemon.get("/metrics").content,
                   check=True)


@pytest.mark.parametrize("level, events", [
    ("info", ["request", "solve_failed", "solve_started", "started", "stopping"]),
    ("warning", ["solve_failed"])])
def test_the_log_is_json_lines(start_daemon, level, events):
    daemon = start_daemon("--log-level", level)
    daemon.submit(unreachable(), wait=60)
    daemon.get("/healthz")
    daemon.stop()
    assert sorted(entry["event"] for entry in daemon.log()) == events


def test_static_files_are_built_in(daemon):
    assert "Chart.js" in daemon.get("/static/chart.js").text[:100]
    kinds = {".html": "text/html", ".css": "text/css", ".js": "text/javascript",
             ".svg": "image/svg+xml"}
    for file in (ROOT / "server" / "web").glob("*"):
        if file.suffix in kinds:
            reply = daemon.get("/" if file.name == "index.html" else "/static/" + file.name)
            assert reply.content == file.read_bytes()
            assert reply.headers["Content-Type"].startswith(kinds[file.suffix])
    daemon.get("/static/missing.js", expect=404)


def test_static_files_have_a_strict_policy_and_an_etag(daemon):
    headers = daemon.get("/static/chart.js").headers
    policy = headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy
    daemon.get("/static/chart.js", headers={"If-None-Match": headers["ETag"]}, expect=304)

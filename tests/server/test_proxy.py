"""The daemon behind a reverse proxy. The tests under nginx skip without it: make test-proxy."""

import contextlib
import json
import os

import pytest
import requests

from support import nginx
from support.probes import connect
from support.program import ROOT
from support.remote import Worker
from support.workloads import quick

EXAMPLE = (ROOT / "examples" / "deploy" / "nginx.conf").read_text()
LARGE = quick(resolution=[68, 68, 32])  # its solution passes nginx's own limit of 1 MiB


@pytest.mark.parametrize("header", ["Forwarded", "Via", "X-Forwarded-For", "X-Real-IP"])
def test_an_open_daemon_refuses_forwarded_requests(daemon, header):
    headers = {header: "127.0.0.1"}
    assert "token create" in daemon.get("/v1/info", headers=headers, expect=403).json()["detail"]
    daemon.post("/v1/jobs", json=quick(), headers=headers, expect=403)
    daemon.get("/healthz", headers=headers)


@pytest.mark.parametrize("version, headers, status", [
    ("1.0", "Host: localhost\r\nConnection: close\r\n", 403),  # nginx with no settings
    ("1.1", "Host: localhost\r\nConnection: close\r\n", 200),  # Python's urllib
    ("1.0", "Host: localhost\r\n", 200),  # curl --http1.0, ApacheBench
    ("1.0", "Connection: close\r\n", 200)])  # a probe by hand
def test_a_bare_nginx_is_told_from_direct_clients(daemon, version, headers, status):
    with connect(daemon) as connection, connection.makefile("rb") as stream:
        connection.sendall(f"GET /v1/info HTTP/{version}\r\n{headers}\r\n".encode())
        reply = stream.read().decode()
    assert int(reply.split()[1]) == status
    assert ("use HTTP/1.1" in reply) == (status == 403)


def test_only_a_plain_path_is_taken_as_the_prefix(start_daemon):
    daemon = start_daemon("--workers", 0)
    daemon.token = daemon.create_token("alpha", "submit")
    for given, prefix in [("/a/b/", "/a/b"), ("/", ""), ("//other.invalid", ""), ("a", ""),
                          ("/\\other.invalid", ""), ('/a"b', ""), ("/" + "a" * 300, "")]:
        headers = {"X-Forwarded-Prefix": given}
        reply = daemon.post("/v1/jobs", json=quick(), headers=headers)
        assert reply.headers["Location"] == f"{prefix}/v1/jobs/{reply.json()['id']}"
        document = daemon.get("/v1/openapi.json", headers=headers).json()
        assert document["servers"] == [{"url": prefix or "/"}]


@pytest.fixture
def behind_nginx(tmp_path):
    """Gives the URL of an nginx with these settings, in front of a daemon."""
    if not nginx.PROGRAM and not os.environ.get("NEEDS_NGINX"):
        pytest.skip("nginx is not installed")
    with contextlib.ExitStack() as stack:
        yield lambda daemon, settings: stack.enter_context(
            nginx.nginx(tmp_path, settings.replace("127.0.0.1:8787", daemon.listen)))


@pytest.fixture
def client():
    with requests.Session() as session:
        session.trust_env = False
        yield session


@pytest.mark.parametrize("settings", [
    EXAMPLE, "location /punctured/ { proxy_pass http://127.0.0.1:8787/; }"],
    ids=["example", "bare"])
def test_nginx_does_not_open_a_daemon_to_everyone(start_daemon, behind_nginx, client, settings):
    daemon = start_daemon()
    url = behind_nginx(daemon, settings) + "/punctured/v1/info"
    assert client.get(url).status_code == 403
    token = daemon.create_token("alpha", "read")
    assert client.get(url).status_code == 401
    assert client.get(url, headers={"Authorization": "Bearer " + token}).ok


def test_the_example_serves_everything_under_its_path(start_daemon, behind_nginx, client, tmp_path):
    daemon = start_daemon("--workers", 0)
    daemon.token = daemon.create_token("ops", "admin")
    client.headers["Authorization"] = "Bearer " + daemon.token
    host = behind_nginx(daemon, EXAMPLE)
    assert "static/main.js" in client.get(host + "/punctured").text
    (server,) = client.get(host + "/punctured/v1/openapi.json").json()["servers"]
    url = host + server["url"]
    assert url == host + "/punctured"

    batch = client.post(url + "/v1/batches", json={"jobs": [LARGE]}).headers["Location"]
    job = client.post(url + "/v1/jobs", json=LARGE).headers["Location"]
    with Worker(tmp_path / "worker.log", url, env={"PUNCTURED_TOKEN": daemon.token}):
        assert client.get(host + batch + "?wait=200").json()["counts"]["succeeded"] == 1
    path = "/v1/solutions/" + client.get(host + job).json()["solution"]
    assert len(client.get(url + path + "/file").content) > 1 << 20
    for tail in "/file", "/grid?origin=0.1,0,0&spacing=0.1&shape=48":
        assert client.get(url + path + tail).content == daemon.get(path + tail).content
    assert client.post(url + "/v1/jobs", data=json.dumps(LARGE) + " " * (2 << 20)).json()[
        "code"] == "too_large"


def test_nginxs_limit_on_bodies_does_not_fail_a_job(start_daemon, behind_nginx, tmp_path):
    daemon = start_daemon("--workers", 0)
    daemon.token = daemon.create_token("ops", "admin")
    url = behind_nginx(daemon, EXAMPLE.replace("512m;", "1k;")) + "/punctured"
    job = daemon.submit(quick())
    worker = Worker(tmp_path / "worker.log", url, "--retry-time", 0.2, "--idle-time", 0,
                    env={"PUNCTURED_TOKEN": daemon.token})
    assert "client_max_body_size" in worker.wait(5)
    assert daemon.job(job).items() >= {"state": "queued", "interruptions": 0}.items()

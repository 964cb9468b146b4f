"""Tokens, roles, and the checks that guard a daemon without tokens."""

import re

import pytest
import requests

from support.certificates import start_with_tls
from support.daemon import ANY
from support.probes import in_namespace
from support.program import run
from support.workloads import quick

ROLES = ["read", "submit", "admin", "worker"]


@pytest.mark.parametrize("public_read", [False, True])
def test_every_route_against_every_role(start_daemon, public_read):
    daemon = start_daemon("--workers", 0, f"--public-read={public_read}")
    daemon.get("/v1/info")
    tokens = {role: daemon.create_token(role, role) for role in ROLES}
    tokens["revoked"] = daemon.create_token("gone", "admin")
    run("token", "revoke", "--data", daemon.data, "gone")
    tokens.update(nobody=None, forged=tokens["admin"][:-1] + "x")

    operations = daemon.contract.operations()
    assert len(operations) > 30
    for method, pattern, operation in operations:
        allowed = {choice["token"][0] for choice in operation["security"]} or set(tokens)
        if public_read and "read" in allowed:
            allowed.add("nobody")
        path = pattern.format(id="0" * 32, k=0, name="chart.js")
        for caller, token in tokens.items():
            reply = daemon.request(method, path, token=token, expect=ANY)
            refusal = reply.status_code if reply.status_code in (401, 403) else None
            expected = None if caller in allowed else 403 if caller in ROLES else 401
            assert refusal == expected, (method, pattern, caller)
            assert ("WWW-Authenticate" in reply.headers) == (refusal == 401)


def test_the_document_gives_each_role_no_more_than_it_should(daemon):
    daemon.get("/v1/info")
    for method, path, operation in daemon.contract.operations():
        roles = {choice["token"][0] for choice in operation["security"]}
        assert (not roles) == (path in ("/", "/healthz", "/v1/access", "/static/{name}"))
        assert ("worker" in roles) == path.startswith("/v1/leases")
        if method != "GET" and not path.endswith(("/points", "/grid", "/eccentricity")):
            assert "read" not in roles
            assert ("submit" in roles) == (path.startswith(("/v1/jobs", "/v1/batches"))
                                           and not path.endswith(("/pin", "/solutions")))


def test_tokens_take_effect_at_once_and_the_daemon_never_reopens(start_daemon):
    daemon = start_daemon()
    assert daemon.get("/v1/info").json()["caller"] == {"name": "local", "role": "admin"}
    assert not daemon.get("/v1/access").json()["tokens_required"]
    token = daemon.create_token("Gruppe S\u00fcd", "read")
    assert daemon.get("/v1/access").json()["tokens_required"]
    daemon.get("/v1/info", expect=401)
    info = daemon.get("/v1/info", headers={"Authorization": "bearer  " + token}).json()
    assert info["caller"] == {"name": "Gruppe S\u00fcd", "role": "read"}
    assert info["access"]["tokens_required"]

    run("token", "revoke", "--data", daemon.data, "--name", "Gruppe S\u00fcd")
    for _ in range(2):
        daemon.get("/v1/info", token=token, expect=401)
        daemon.get("/v1/info", expect=401)
        daemon.stop()
        daemon.start()


def test_only_the_owner_or_an_admin_cancels(start_daemon):
    daemon = start_daemon("--workers", 0)
    alpha, beta = (daemon.create_token(name, "submit") for name in ("alpha", "beta"))
    root = daemon.create_token("root", "admin")
    for token in alpha, root:
        for route, body in ("/v1/jobs", quick()), ("/v1/batches", {"jobs": [quick()]}):
            made = daemon.post(route, json=body, token=alpha)
            path = made.headers["Location"]
            assert made.json()["owner"] == "alpha"
            daemon.delete(path, token=beta, expect=403)
            assert daemon.get(path, token=beta).json() == made.json()
            assert daemon.delete(path, token=token).json()["finished_at"]


def test_a_token_is_kept_nowhere_and_is_no_good_in_a_url(start_daemon):
    daemon = start_daemon("--log-level", "debug")
    token = daemon.create_token("alpha", "admin")
    daemon.solve(quick(), token=token)
    daemon.get("/v1/jobs?access_token=" + token, expect=401)
    for path in f"/v1/jobs?token={token}", f"/v1/jobs/{token}", f"/{token}":
        assert token not in daemon.get(path, token=token, expect=(404, 422)).text
    assert token not in run("token", "list", "--data", daemon.data).stdout
    daemon.kill()
    secret = token.split("_")[1]
    for file in [daemon.log_path, *daemon.data.iterdir()]:
        assert secret.encode() not in file.read_bytes()
        assert bytes.fromhex(secret) not in file.read_bytes()


@pytest.mark.parametrize("headers, status", [
    ({"Host": "localhost:9"}, 200),
    ({"Host": "[::1]:8787", "Origin": "http://[::1]:8787", "Sec-Fetch-Site": "same-origin"}, 200),
    ({"Host": "127.0.0.2", "Sec-Fetch-Site": "none"}, 200),
    ({"Host": "evil.example"}, 403),
    ({"Host": "localhost.evil.example"}, 403),
    ({"Host": "127.0.0.1.evil.example:8787"}, 403),
    ({"Host": "localhost:1@evil.example"}, 403),
    ({"Host": "evil.example", "Origin": "http://evil.example"}, 403),
    ({"Origin": "https://evil.example"}, 403),
    ({"Origin": "http://127.0.0.1:1"}, 403),
    ({"Origin": "null"}, 403),
    ({"Sec-Fetch-Site": "cross-site"}, 403),
])
def test_an_open_daemon_refuses_other_sites(daemon, headers, status):
    daemon.get("/v1/jobs?limit=1", headers=headers, expect=status)
    daemon.post("/v1/jobs?wait=60", json=quick(), headers=headers, expect=status)


def test_a_link_from_elsewhere_opens_the_page(daemon):
    daemon.get("/static/chart.js", headers={"Sec-Fetch-Site": "cross-site"})
    daemon.get("/static/chart.js", headers={"Host": "evil.example"}, expect=403)


def test_with_tokens_any_host_will_do(start_daemon):
    daemon = start_daemon()
    token = daemon.create_token("alpha", "read")
    daemon.get("/healthz", headers={"Host": "cache.example"})
    daemon.get("/v1/jobs", headers={"Host": "cache.example"}, token=token)


def test_beyond_loopback_the_first_start_prints_an_admin_token(start_daemon):
    daemon = start_daemon("--listen", "0.0.0.0:0", prefix=in_namespace("--net"))
    token = re.search(r"Admin token: (\S+)", daemon.banner)[1]
    daemon.stop()
    assert "token" not in daemon.start().banner
    daemon.stop()
    daemon.prefix = ()
    daemon.start("--listen", "127.0.0.1:0").get("/v1/info", expect=401)
    assert daemon.get("/v1/info", token=token).json()["caller"]["role"] == "admin"
    assert token not in daemon.log_path.read_text()


def test_tls(start_daemon, tmp_path):
    daemon, key = start_with_tls(start_daemon, tmp_path)
    assert daemon.url.startswith("https://")
    grid = daemon.get(daemon.solve(quick()) + "/grid?origin=0,0,0&spacing=1&shape=70&format=npy")
    assert len(grid.content) > 8 * 70**3
    with pytest.raises(requests.ConnectionError):
        daemon.session.get(daemon.url.replace("https", "http") + "/healthz")

    refused = run("serve", "--data", tmp_path / "data", "--listen", "127.0.0.1:0", "--tls-cert",
                  key, "--tls-key", key, status=1)
    assert "--tls-cert" in refused.stderr

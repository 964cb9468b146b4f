"""Builds the image, solves a job in it, and finds the solution again in a new container."""

import contextlib
import json
import re

import pytest

from container.engines import Buildah, Docker, docker_is_running
from support.program import ROOT

REQUEST = (ROOT / "examples" / "charged-binary.json").read_text()


@pytest.fixture
def engine(tmp_path):
    chosen = (Docker if docker_is_running() else Buildah)(tmp_path)
    yield chosen
    chosen.clean()


@contextlib.contextmanager
def running(engine):
    """Gives what the daemon printed as it started."""
    process, banner = engine.start(), ""
    while "listening on" not in banner:
        line = process.stdout.readline()
        assert line, "the container ended: " + banner
        banner += line
    yield banner
    engine.stop()
    assert process.wait(60) == 0


def call(engine, path, *options):
    reply = engine.inside("curl", "--silent", "--noproxy", "*", "--write-out", "\n%{http_code}",
                          *options, "http://127.0.0.1:8787" + path)
    body, status = reply.rsplit("\n", 1)
    return int(status), body


def test_the_image(engine):
    config = engine.build()
    kind, health_check = config["Healthcheck"]["Test"]
    assert kind == "CMD-SHELL" and list(config["Volumes"]) == ["/data"]

    with running(engine) as banner:
        token = ["--oauth2-bearer", re.search(r"Admin token: (\S+)", banner)[1]]
        status = engine.daemon_status()
        assert re.search(r"Name:\s+punctured\n", status) and re.search(r"Uid:(\s+10001){4}", status)
        engine.inside("sh", "-c", health_check)
        assert engine.inside("sh", "-c", f"PUNCTURED_LISTEN=:1; ({health_check}); echo $?") == "1"
        assert call(engine, "/v1/jobs", "--data-binary", REQUEST)[0] == 401
        first = json.loads(call(engine, "/v1/jobs?wait=60", *token, "--data-binary", REQUEST)[1])
        assert first["state"] == "succeeded" and not first["cached"]
        grid = f"/v1/solutions/{first['solution']}/grid?origin=1,1,1&spacing=1&shape=2&format=hdf5"
        assert call(engine, grid, *token)[1][1:4] == "HDF"

    with running(engine) as banner:
        assert "token" not in banner
        again = json.loads(call(engine, "/v1/jobs", *token, "--data-binary", REQUEST)[1])
        assert again["cached"] and again["solution"] == first["solution"]

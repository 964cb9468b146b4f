"""Ways to hold a daemon in a chosen state, and to reach behind its API."""

import contextlib
import functools
import re
import socket
import sqlite3
import subprocess

import pytest

from support.daemon import PATIENCE, eventually
from support.program import run


@functools.lru_cache(maxsize=None)
def solver_revision():
    return int(re.search(r"revision (\d+)", run("--version").stdout)[1])


def take_lease(daemon, worker="tester", **options):
    """Acts as a remote worker. Returns the lease, or None if there is no job."""
    reply = daemon.post("/v1/leases", json={"worker": worker, "solver_revision": solver_revision()},
                        **options)
    return reply.json() if reply.status_code == 201 else None


def await_state(daemon, job, state):
    return eventually(lambda: (now := daemon.job(job))["state"] == state and now)


def await_metric(daemon, name, value):
    eventually(lambda: daemon.metrics()[name] == value)


def sql(daemon, statement, *values):
    """Runs a statement on the daemon's database, and returns its rows."""
    with contextlib.closing(sqlite3.connect(daemon.data / "punctured.db", timeout=PATIENCE)) as db:
        db.execute("PRAGMA wal_autocheckpoint = 0")
        with db:
            return db.execute(statement, values).fetchall()


def connect(daemon, request_line=None, *headers):
    """A bare connection. With a request line, it has sent the head of that request."""
    host, port = daemon.listen.rsplit(":", 1)
    connection = socket.create_connection((host, int(port)), timeout=PATIENCE)
    if request_line:
        lines = [request_line + " HTTP/1.1", "Host: localhost", *headers, "", ""]
        connection.sendall("\r\n".join(lines).encode())
    return connection


def read_status(connection):
    with connection.makefile("rb") as stream:
        return int(stream.readline().split()[1])


def in_namespace(kind, *command):
    """A prefix that runs a command in a namespace of its own. Skips the test if it cannot."""
    prefix = ["unshare", "--map-root-user", kind, *command]
    try:
        subprocess.run([*prefix, "true"], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"unshare {kind} is not allowed here")
    return prefix

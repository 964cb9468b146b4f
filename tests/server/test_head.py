"""HEAD gives the headers of GET, and not a byte more."""

import pytest

from support.probes import connect
from support.workloads import quick

GRID = "/grid?origin=0.1,0,0&spacing=0.1&shape="


@pytest.mark.parametrize("tail", ["", "/file", GRID + "2", GRID + "48", GRID + "56&format=npy"])
def test_head_has_no_body(daemon, tail):
    path = daemon.solve(quick()) + tail
    with connect(daemon, "HEAD " + path) as connection, connection.makefile("rb") as stream:
        head = b"".join(iter(stream.readline, b"\r\n"))
        if b"Connection: close" not in head:
            connection.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert stream.readline() in (b"", b"HTTP/1.1 200 OK\r\n")
    assert b" 200 OK" in head and daemon.get(path).headers["ETag"].encode() in head

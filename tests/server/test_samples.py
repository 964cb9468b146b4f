"""How sampled fields are delivered. The tests of the formats check what is in them."""

import io

import numpy as np
import pytest

from support.probes import await_metric, connect, read_status
from support.program import SANITIZED
from support.workloads import quick

MIB = 1 << 20
HOLE = {"punctures": [{"bare_mass": 2}], "tolerance": 1e-4}  # psi = 1 + 1 / r


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


def load(reply):
    return np.load(io.BytesIO(reply.content))


def exact_psi(shape):
    z, y, x = np.meshgrid(*(0.5 + np.arange(n) for n in shape[::-1]), indexing="ij", sparse=True)
    return 1 + 1 / np.sqrt(x * x + y * y + z * z)


def grid(shape, **more):
    return {"origin": "0.5,0.5,0.5", "spacing": 1, "shape": ",".join(map(str, shape)), **more}


def test_points_as_json_and_as_npy(daemon):
    path = daemon.solve(HOLE) + "/points"
    points = np.random.default_rng(1).normal(size=(150000, 3))
    expected = 1 + 1 / np.linalg.norm(points, axis=1)
    as_json = daemon.post(path, json={"points": points[:30000].tolist(), "fields": ["psi"]}).json()
    np.testing.assert_allclose(as_json["fields"]["psi"], expected[:30000], rtol=1e-13)
    as_npy = load(daemon.post(path + "?fields=psi,W", data=npy(points)))
    np.testing.assert_allclose(as_npy, [expected, expected**-2], rtol=1e-13)


@pytest.mark.parametrize("shape", [(3, 2, 1), (64, 64, 32), (70, 60, 50)])
def test_a_grid_arrives_whole_in_any_number_of_pieces(daemon, shape):
    path = daemon.solve(HOLE) + "/grid"
    binary = load(daemon.get(path, params=grid(shape, format="npy")))
    np.testing.assert_allclose(binary[0], exact_psi(shape), rtol=1e-13)
    assert daemon.get(path, params=grid(shape)).json()["fields"]["psi"] == binary.ravel().tolist()


def test_a_large_grid_of_many_fields_leaves_no_scratch_file(start_daemon, tmp_path):
    shape = (110, 90, 72)
    daemon = start_daemon("--scratch", tmp_path)
    query = grid(shape, format="npy", fields="psi,chi,W,alp,betax,gxx")
    values = load(daemon.get(daemon.solve(HOLE) + "/grid", params=query))
    np.testing.assert_allclose(values[-1], exact_psi(shape)**4, rtol=1e-13)
    assert list(tmp_path.iterdir()) == []


def test_boxes_come_as_hdf5(daemon):
    body = {"levels": {"count": 2, "spacing": 1, "shape": 4, "centers": [[0, 0, 0]]}}
    reply = daemon.post(daemon.solve(HOLE) + "/grid", json=body)
    daemon.contract.validate(body, "samples/$defs/boxes")
    assert reply.content.startswith(b"\x89HDF")
    assert reply.headers["Content-Disposition"].endswith('.h5"')


@pytest.mark.parametrize("form", ["json", "npy", "hdf5", "vti"])
def test_the_reply_says_when_values_are_not_finite(daemon, form):
    url = f"{daemon.solve(HOLE)}/grid?origin=-1,0,0&spacing=1&shape=3&fields=psi,W&format={form}"
    headers = daemon.get(url).headers
    assert headers["Punctured-Non-Finite"] == "1"
    assert "epsilon" in headers["Punctured-Warning"]
    headers = daemon.get(url + "&epsilon=0.01").headers
    assert headers["Punctured-Non-Finite"] == "0"
    assert "Punctured-Warning" not in headers


@pytest.mark.parametrize("query, status, field", [
    (grid((101, 100, 100)), 413, "shape"),
    (grid((2048, 1024, 1025), format="npy"), 413, "shape"),
    (grid((2, 2, 2), fields="phi"), 422, "fields"),
    ({**grid((2, 2, 2)), "spacing": "inf"}, 422, "spacing"),
])
def test_a_bad_grid(daemon, query, status, field):
    reply = daemon.get(daemon.solve(HOLE) + "/grid", params=query, expect=status)
    assert reply.json()["field"].startswith(field)
    assert "ETag" not in reply.headers


def test_too_many_points(daemon):
    path = daemon.solve(HOLE) + "/points"
    daemon.post(path, json={"points": [[1, 1, 1]] * 100001}, expect=413)
    daemon.post(path, data=b'{"points": [' + b" " * (18 * MIB), expect=413)
    with connect(daemon, "POST " + path, "Content-Length: 242000000",
                 "Expect: 100-continue") as connection:
        assert read_status(connection) == 413


@pytest.mark.parametrize("fields", ["psi", "psi,chi"])
def test_a_huge_grid_takes_little_memory_and_stops_when_the_client_leaves(start_daemon, fields):
    daemon = start_daemon("--sampling-threads", 1)
    query = f"origin=0.1,0,0&spacing=0.1&shape=512&format=hdf5&fields={fields}"
    url = f"{daemon.solve(quick())}/grid?{query}"
    before = daemon.memory()
    with connect(daemon, "GET " + url) as connection:
        assert read_status(connection) == 200
        assert daemon.metrics()["punctured_transfer_bytes"] > 0
        daemon.get(url.replace("512", "2"))
    await_metric(daemon, "punctured_transfer_bytes", 0)
    assert SANITIZED or daemon.memory("VmHWM") - before < 100 * MIB


def test_stalled_downloads_hold_up_nobody_nor_the_shutdown(start_daemon):
    daemon = start_daemon("--sampling-threads", 1)
    url = daemon.solve(HOLE) + "/grid?origin=0.1,0,0&spacing=0.1&format=npy&shape="
    stalled = [connect(daemon, f"GET {url}200") for _ in range(6)]
    assert [read_status(connection) for connection in stalled] == [200] * 6
    daemon.get(url + "2")
    daemon.stop()
    for connection in stalled:
        connection.close()


@pytest.mark.parametrize("length, status", [(61, 200), (62, 200), (63, 200), (64, 422)])
def test_a_long_number_is_read_whole_or_refused(daemon, length, status):
    spacing = "1".rjust(length, "0")
    reply = daemon.get(daemon.solve(HOLE) + "/grid", params=grid([1, 1, 1], spacing=spacing),
                       expect=status).json()
    assert reply["spacing"] == [1, 1, 1] if status == 200 else reply["field"] == "spacing"

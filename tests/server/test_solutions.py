"""The routes of a stored solution."""

import configparser
import math

import pytest

from support.workloads import quick

SCHWARZSCHILD = {"punctures": [{"bare_mass": 2, "position": [1, 0, 0]}]}
STABLE = ["", "/horizons", "/horizons/0/surface", "/horizons/1/surface", "/constraints",
          "/horizons/0/surface?n_phi=4", "/spectrum", "/file", "/bbh",
          "/grid?origin=0,0,0&spacing=1&shape=2",
          "/grid?origin=0,0,0&spacing=1&shape=2&format=hdf5"]


def test_each_route_describes_the_same_hole(daemon):
    path = daemon.solve(SCHWARZSCHILD)
    assert daemon.get(path).json()["adm"]["mass"] == pytest.approx(2, rel=1e-12)
    (horizon,) = daemon.get(path + "/horizons").json()["horizons"]
    assert horizon["area"] == pytest.approx(64 * math.pi, rel=1e-9)
    surface = daemon.get(path + "/horizons/0/surface?n_theta=3&n_phi=5").json()
    assert surface["radius"] == [[pytest.approx(1, rel=1e-8)] * 5] * 3
    constraints = daemon.get(path + "/constraints").json()
    assert constraints["surface_integrals"]["mass"] == pytest.approx(2, rel=1e-6)
    metadata = configparser.ConfigParser()
    metadata.read_string(daemon.get(path + "/bbh").text)
    assert metadata.getfloat("metadata", "initial-bh-position1x") == 1


def test_the_spectrum_follows_the_resolution(daemon):
    axes = daemon.get(daemon.solve(quick(resolution=[12, 10, 4])) + "/spectrum").json()["axes"]
    assert [len(axis) for axis in axes[:2]] == [12, 10]
    assert axes[0][-1] < 0.01 * axes[0][0]


@pytest.mark.parametrize("tail, status", [("2/surface", 404), ("-1/surface", 404),
                                          ("4294967296/surface", 404), ("0/surface?n_phi=0", 422)])
def test_a_surface_that_cannot_be_given(daemon, tail, status):
    daemon.get(f"{daemon.solve(quick())}/horizons/{tail}", expect=status)


def test_stable_replies_have_their_own_etags(daemon):
    tags = set()
    for url in (daemon.solve(quick(number)) + tail for number in (0, 1) for tail in STABLE):
        first = daemon.get(url)
        tag = first.headers["ETag"]
        again = daemon.get(url, headers={"If-None-Match": ", ".join(tags) or '"x"'}, expect=200)
        assert (again.content, again.headers["ETag"]) == (first.content, tag)
        daemon.get(url, headers={"If-None-Match": f'"other", W/{tag}'}, expect=304)
        tags.add(tag)


@pytest.mark.parametrize("tail", ["/file", "/grid?origin=0,0,0&spacing=1&shape=60&format=npy"])
def test_head_gives_the_size(daemon, tail):
    url = daemon.solve(quick()) + tail
    head = daemon.request("HEAD", url)
    assert int(head.headers["Content-Length"]) == len(daemon.get(url).content)
    assert head.headers["Content-Disposition"].startswith("attachment")


def test_a_surface_may_be_one_meridian(daemon):
    surface = daemon.get(daemon.solve(quick()) + "/horizons/0/surface?n_theta=2&n_phi=1").json()
    assert surface["phi"] == [0] and [len(row) for row in surface["radius"]] == [1, 1]

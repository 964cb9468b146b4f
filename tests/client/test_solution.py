"""Measures, fields, files and pictures."""

import json

import h5py
import numpy as np
import pytest

import punctured
from punctured import _solution
from support.program import run

BOX = {"origin": [-3, -1, 0.5], "spacing": [1.1, 0.5, 0.25], "shape": [5, 4, 3]}


def test_measures(binary, reference):
    assert binary.adm_mass == pytest.approx(reference["adm_mass"], rel=1e-8)
    assert [hole.puncture_mass for hole in binary.punctures] == pytest.approx(
        reference["puncture_masses"], rel=1e-8)
    for horizon, expected in zip(binary.horizons, reference["horizons"], strict=True):
        assert horizon.area == horizon["area"] == pytest.approx(expected["area"], rel=1e-7)
    np.testing.assert_array_equal(binary.punctures[0].position - binary.punctures[1].position,
                                  [4, 0, 0])
    assert binary.constraints()["hamiltonian"]["max"] < 1e-6
    assert all(axis[-1] < 1e-6 * axis[0] for axis in binary.spectrum())


def test_a_horizon_that_was_not_found_has_no_measures():
    horizon = punctured.Horizon({"encloses": [1], "found": False, "reason": "it would not settle"})
    with pytest.raises(punctured.HorizonNotFound, match="no mass: it would not settle"):
        horizon.mass


def test_a_surface(client):
    solution = client.solve({"punctures": [{"bare_mass": 1, "charge": 0.6, "position": [1, 2, 3]}]})
    points = solution.surface(-1, 5, 8).points
    assert points.shape == (5, 8, 3)
    np.testing.assert_allclose(np.linalg.norm(points - [1, 2, 3], axis=-1), 0.4, rtol=1e-8)
    np.testing.assert_allclose(points[2, 2], [1, 2.4, 3], rtol=1e-8)


def test_points_keep_their_shape_across_several_calls(binary, reference, monkeypatch):
    monkeypatch.setattr(_solution, "POINTS_PER_CALL", 4)
    u = binary.points(np.reshape(reference["points"][:6], (2, 3, 3)), "u")["u"]
    np.testing.assert_allclose(u, np.reshape(reference["u"][:6], (2, 3)), rtol=0, atol=1e-8)
    assert binary.points(np.empty((0, 3)))["psi"].shape == (0,)
    with pytest.raises(punctured.InvalidRequest, match=r"\(3, 2\)"):
        binary.points(np.zeros((3, 2)))


@pytest.mark.parametrize("centering", ["vertex", "cell"])
def test_a_grid_is_indexed_z_y_x(binary, centering):
    grid = binary.grid(**BOX, fields=["Ey", "em", "psi"], centering=centering)
    assert list(grid) == ["Ey", "Ex", "Ez", "Bx", "By", "Bz", "psi"]
    z, y, x = np.meshgrid(grid.z, grid.y, grid.x, indexing="ij")
    for name, values in grid.items():
        expected = binary.points(np.stack([x, y, z], axis=-1), name)[name]
        np.testing.assert_allclose(values, expected, rtol=1e-12, atol=1e-15)
        assert values.flags.writeable and values.flags.aligned


def test_a_point_on_a_puncture_warns(binary):
    with pytest.warns(punctured.PuncturedWarning, match="puncture"):
        assert np.isinf(binary.grid(-2, 2, 3)["psi"]).sum() == 2


def test_an_unknown_field_gets_a_suggestion(binary):
    with pytest.raises(punctured.InvalidRequest, match="psi"):
        binary.grid(**BOX, fields="pis")


def test_every_format_downloads(binary, tmp_path):
    psi = binary.grid(**BOX)["psi"]
    assert np.array_equal(np.load(binary.download(tmp_path / "a.npy", **BOX))[0], psi)
    with h5py.File(binary.download(tmp_path / "a.h5", **BOX)) as file:
        assert np.array_equal(file["psi"], psi)
    with h5py.File(binary.download(tmp_path / "b.h5", boxes=[BOX, BOX])) as file:
        assert np.array_equal(file["box_1/psi"], psi)
    listed = json.loads(binary.download(tmp_path / "a.json", **BOX).read_text())
    assert listed["fields"]["psi"] == list(psi.flat)
    assert b"<VTKFile" in binary.download(tmp_path / "a.vti", **BOX).read_bytes()[:600]
    assert json.loads(binary.download(tmp_path / "b.json").read_text()) == binary.document
    assert "initial-ADM-energy" in binary.download(tmp_path / "metadata", "bbh").read_text()

    options = [word for name, value in BOX.items()
               for word in ("--" + name, ",".join(map(str, value)))]
    run("sample", binary.download(tmp_path / "a.punc"), *options, "-o", tmp_path / "local.npy")
    assert np.array_equal(np.load(tmp_path / "local.npy")[0], psi)


@pytest.mark.parametrize("name, options, complaint", [
    ("a.xyz", {}, ".punc"), ("a.punc", BOX, "takes no origin"), ("a.h5", {}, "origin")])
def test_a_download_that_cannot_be_leaves_no_file(binary, tmp_path, name, options, complaint):
    with pytest.raises(ValueError, match=complaint):
        binary.download(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


@pytest.fixture
def ax():
    from matplotlib.figure import Figure
    return Figure().subplots()


def test_a_plot_shows_the_field_the_horizons_and_the_lines(binary, ax):
    binary.plot("Ez", resolution=40, ax=ax)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$x$ / M", "$z$ / M")
    left, right, bottom, top = ax.images[0].get_extent()
    point = [left + 30.5 / 40 * (right - left), 0, bottom + 5.5 / 40 * (top - bottom)]
    assert ax.images[0].get_array()[5, 30] == pytest.approx(binary.points(point, "Ez")["Ez"])
    for line, horizon in zip(ax.lines, binary.horizons, strict=True):
        radii = np.linalg.norm(line.get_xydata() - horizon.center[[0, 2]], axis=1)
        assert 0.999 * horizon.min_coordinate_radius < radii.min()
        assert radii.max() < 1.001 * horizon.max_coordinate_radius
    assert len(ax.collections[0].get_segments()) > 10


@pytest.mark.parametrize("places", [[[1, 2, 3], [-2, 0, -1]], [[4, 0, 0], [0, 3, 1], [-2, -2, -2]]])
def test_the_default_plane_passes_through_every_hole(client, ax, places):
    holes = [{"bare_mass": 0.2, "position": place} for place in places]
    client.solve({"punctures": holes}).plot(resolution=20, ax=ax)
    centers = [line.get_xydata()[:-1].mean(axis=0) for line in ax.lines]
    assert len(centers) == len(places)
    assert np.linalg.norm(centers[0] - centers[1]) == pytest.approx(
        np.linalg.norm(np.subtract(places[0], places[1])), rel=1e-3)


def test_the_version_is_the_daemons(client):
    assert client.info()["version"] == punctured.__version__

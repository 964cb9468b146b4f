"""Grids and point lists, as NumPy, h5py and VTK read them."""

import io
import itertools
import json

import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

TOLERANCE = 1e-8
LOPSIDED = {"punctures": [
    {"bare_mass": 0.6, "charge": 0.2, "position": [2, 0.5, 0], "momentum": [0, 0.1, 0.05]},
    {"bare_mass": 0.4, "position": [-2, 0, 1], "spin": [0.03, 0, 0.05]},
]}
FIELDS = ["psi", "kxy", "Ez", "alp"]
ORIGIN, SPACING, SHAPE = np.array([-3.1, -1.2, 0.3]), np.array([0.9, 0.7, 0.5]), (7, 5, 3)


@pytest.fixture(scope="module")
def solution(daemon):
    return daemon.solve(LOPSIDED)


def commas(values):
    return ",".join(map(str, values))


def grid(daemon, solution, expect=200, **options):
    query = {"origin": commas(ORIGIN), "spacing": commas(SPACING), "shape": commas(SHAPE),
             "fields": commas(FIELDS), **options}
    return daemon.get(solution + "/grid", params=query, expect=expect)


def as_npy(array):
    buffer = io.BytesIO()
    np.save(buffer, array)
    return buffer.getvalue()


def nodes(first, spacing, shape):
    """The points of a grid, with x fastest."""
    return np.array([first + spacing * np.array([i, j, k]) for k, j, i in
                     itertools.product(*map(range, reversed(shape)))])


def at_points(daemon, solution, points, fields=FIELDS, **options):
    body = {"points": np.asarray(points).tolist(), "fields": fields, **options}
    reply = daemon.post(solution + "/points", json=body).json()
    return np.array(list(reply["fields"].values()), dtype=float)


def check(daemon, solution, values, points, **options):
    """`values` has a leading axis of fields, and then the points in order."""
    expected = at_points(daemon, solution, points, **options)
    np.testing.assert_allclose(np.reshape(values, expected.shape), expected, rtol=TOLERANCE)


def check_group(daemon, solution, group, **options):
    for name in FIELDS:
        dataset = group[name]
        assert all(np.all(group.attrs[key] == value) for key, value in dataset.attrs.items())
        points = nodes(dataset.attrs["first_point"], dataset.attrs["spacing"], dataset.shape[::-1])
        check(daemon, solution, dataset[...], points, fields=[name], **options)


@pytest.fixture(params=["vertex", "cell"])
def centering(request):
    return request.param


@pytest.fixture
def points(centering):
    return nodes(ORIGIN + SPACING / 2 * (centering == "cell"), SPACING, SHAPE)


def test_json(daemon, solution, centering, points):
    reply = grid(daemon, solution, centering=centering).json()
    assert list(reply["fields"]) == FIELDS and reply["shape"] == list(SHAPE)
    assert reply["non_finite"] == 0 and reply["warnings"] == []
    check(daemon, solution, list(reply["fields"].values()), points)


def test_npy(daemon, solution, centering, points):
    array = np.load(io.BytesIO(grid(daemon, solution, format="npy", centering=centering).content))
    assert array.shape == (4, 3, 5, 7)
    check(daemon, solution, array, points)


def test_hdf5(daemon, solution, centering, points):
    options = {"lapse": "W", "epsilon": 0.25}
    content = grid(daemon, solution, format="hdf5", centering=centering, **options).content
    with h5py.File(io.BytesIO(content)) as file:
        assert sorted(file) == sorted(FIELDS) and file["psi"].shape == (3, 5, 7)
        assert file.attrs["centering"] == centering and all(file.attrs["origin"] == ORIGIN)
        assert file.attrs["first_point"] == pytest.approx(points[0])
        assert {key: file.attrs[key] for key in options} == options
        assert json.loads(file.attrs["solution"]) == daemon.get(solution).json()
        assert solution.endswith(file.attrs["solution_id"])
        check_group(daemon, solution, file, **options)
        assert all(h5py.h5g.get_objinfo(item.id).mtime == 0 for item in (file, file["psi"]))


def test_vti(daemon, solution, centering, points, tmp_path):
    path = tmp_path / "grid.vti"
    path.write_bytes(grid(daemon, solution, format="vti", centering=centering).content)
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    image = reader.GetOutput()
    if centering == "vertex":
        data, places = image.GetPointData(), [image.GetPoint(n) for n in range(len(points))]
    else:
        bounds = [image.GetCell(n).GetBounds() for n in range(len(points))]
        data, places = image.GetCellData(), np.reshape(bounds, (-1, 3, 2)).mean(axis=2)
    np.testing.assert_allclose(places, points, atol=1e-12)
    check(daemon, solution, [vtk_to_numpy(data.GetArray(name)) for name in FIELDS], points)


def test_a_grid_larger_than_the_buffer_matches_point_queries(daemon, solution):
    shape = (170, 150, 90)
    reply = grid(daemon, solution, format="npy", spacing=0.04, shape=commas(shape), fields="psi,u")
    array = np.load(io.BytesIO(reply.content))
    i, j, k = indices = np.random.default_rng(1).integers(0, shape, (2000, 3)).T
    expected = at_points(daemon, solution, ORIGIN + 0.04 * indices.T, ["psi", "u"])
    np.testing.assert_allclose(array[0, k, j, i], expected[0], rtol=TOLERANCE)
    np.testing.assert_allclose(array[1, k, j, i], expected[1], atol=TOLERANCE)


def test_large_boxes_do_not_share_their_scratch(daemon, solution):
    boxes = [{"origin": [x, 5, 5], "spacing": 0.1, "shape": [70, 64, 64]} for x in (0, -9)]
    reply = daemon.post(solution + "/grid", json={"boxes": boxes, "fields": "adm"})
    with h5py.File(io.BytesIO(reply.content)) as file:
        for box, group in zip(boxes, file.values()):
            corner = np.add(box["origin"], [6.9, 6.3, 6.3])
            check(daemon, solution, [dataset[-1, -1, -1] for dataset in group.values()], [corner],
                  fields=list(group))


def test_several_boxes(daemon, solution):
    boxes = [{"name": "wide", "origin": [-9, -8, -7], "spacing": [4, 3, 2], "shape": [4, 3, 2]},
             {"origin": [1, 0, 0], "spacing": 0.1, "shape": 1, "centering": "cell"}]
    reply = daemon.post(solution + "/grid", json={"boxes": boxes, "fields": FIELDS})
    with h5py.File(io.BytesIO(reply.content)) as file:
        assert sorted(file) == ["box_1", "wide"] and file["wide/psi"].shape == (2, 3, 4)
        assert file["box_1"].attrs["first_point"] == pytest.approx([1.05, 0.05, 0.05])
        for group in file.values():
            check_group(daemon, solution, group)


def test_levels_are_nested_and_aligned(daemon, solution, centering):
    centers = [[2.03, 0.51, 0.07], [-2.2, 0.3, 1.1]]
    levels = {"count": 4, "spacing": 1, "shape": [8, 9, 10], "centers": centers,
              "centering": centering}
    reply = daemon.post(solution + "/grid?epsilon=0.01", json={"levels": levels, "fields": FIELDS})
    cells = np.array(levels["shape"]) - (centering == "vertex")
    with h5py.File(io.BytesIO(reply.content)) as file:
        for level, n in itertools.product(range(1, 4), range(2)):
            parent, box = (file[f"level_{k}/box_{n}"].attrs for k in (level - 1, level))
            h = 0.5**level
            steps = (box["origin"] - parent["origin"]) / (2 * h)
            assert all(box["spacing"] == h) and all(steps == np.round(steps))
            assert all(steps >= 0) and all(steps + cells / 2 <= cells)
            assert all(abs(box["origin"] + cells * h / 2 - centers[n]) <= h)
        check_group(daemon, solution, file["level_3/box_1"], epsilon=0.01)


def test_the_most_boxes_with_every_field(daemon, solution):
    boxes = [{"origin": [n, 9, 9], "spacing": 1, "shape": [1 + n % 3, 1, 1]} for n in range(256)]
    body = {"boxes": boxes, "fields": ["adm", "em", "bssn", "psi", "u", "Ax", "Ay", "Az"]}
    with h5py.File(io.BytesIO(daemon.post(solution + "/grid", json=body).content)) as file:
        assert len(file) == 256 and len(file["box_255"]) == 35
        check_group(daemon, solution, file["box_254"])


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "<f4", ">i4", "<i8"])
@pytest.mark.parametrize("order", "CF")
def test_binary_points(daemon, solution, dtype, order):
    points = np.random.default_rng(2).uniform(-9, -3, (40, 3)).astype(dtype, order=order)
    reply = daemon.post(solution + "/points?fields=" + commas(FIELDS), data=as_npy(points))
    array = np.load(io.BytesIO(reply.content))
    assert array.shape == (4, 40)
    check(daemon, solution, array, points)


@pytest.mark.parametrize("order", "CF")
def test_points_in_columns(daemon, solution, order):
    points = np.random.default_rng(2).uniform(-9, -3, (5, 3))

    def sampled(array):
        return daemon.post(solution + "/points", data=as_npy(array.copy(order))).content

    assert sampled(points.T) == sampled(points)
    assert sampled(points[0]) == sampled(points[:1])
    check(daemon, solution, np.load(io.BytesIO(daemon.post(
        solution + "/points?fields=" + commas(FIELDS), data=as_npy(points[:3])).content)),
        points[:3])


def test_no_points_give_no_values(daemon, solution):
    assert at_points(daemon, solution, []).shape == (4, 0)
    reply = daemon.post(solution + "/points", data=as_npy(np.zeros((0, 3))))
    assert np.load(io.BytesIO(reply.content)).shape == (1, 0)


@pytest.mark.parametrize("body, status, words", [
    (as_npy(np.zeros((4, 5))), 422, "shape is (4,5)"),
    (as_npy(np.zeros((3, 3, 3))), 422, "shape is (3,3,3)"),
    (as_npy(np.zeros((2, 3), complex)), 422, "<c16"),
    (as_npy(np.zeros((2, 3), object)), 422, "astype"),
    (as_npy(np.array([[1, 2, 3], [0, np.nan, 0]])), 422, "points[1]: give finite"),
    (as_npy(np.zeros((2, 3)))[:-1], 400, "47 bytes follow"),
    (as_npy(np.zeros((2, 3)))[:30], 400, "cut off"),
    (b'{"points": [[1, 2, 3], [1, 2]]}', 422, "points[1]: expected three"),
    (b'{"points": [], "field": ["psi"]}', 422, 'mean "fields"'),
    (b'{"points": [], "format": "vti"}', 422, "json or npy"),
    (json.dumps({"points": [[1, 1, 1]] * 100001}), 413, "100000"),
], ids=range(11))
def test_bad_points_are_explained(daemon, solution, body, status, words):
    assert words in daemon.post(solution + "/points", data=body, expect=status).json()["detail"]


@pytest.mark.parametrize("options, status, words", [
    ({"origin": None}, 422, "origin: this is required"),
    ({"origin": "1,2"}, 422, "origin: expected three"),
    ({"origin": "1,nan,2"}, 422, "origin: cannot read"),
    ({"spacing": "0"}, 422, "spacing: this must be positive"),
    ({"spacing": "1e300"}, 422, "spacing: the grid reaches beyond"),
    ({"shape": "2,2.5,2"}, 422, "shape: this counts points"),
    ({"shape": "101,100,25"}, 413, "npy, hdf5 or vti"),
    ({"shape": "1e9", "format": "npy"}, 413, "16 GiB"),
    ({"fields": "psi,ex"}, 422, 'mean "Ex"'),
    ({"fields": "adm,alp", "format": "npy"}, 422, "alp comes twice"),
    ({"fields": ["psi", "u"]}, 422, "fields: this is given twice"),
    ({"format": "h5"}, 422, "hdf5"),
    ({"lapse": "brownsvile"}, 422, 'mean "brownsville"'),
    ({"epsilon": "-1"}, 422, "epsilon"),
    ({"spaceing": "1"}, 422, 'mean "spacing"'),
])
def test_a_bad_grid_is_explained(daemon, solution, options, status, words):
    assert words in grid(daemon, solution, expect=status, **options).json()["detail"]


BOX = {"origin": [0, 0, 0], "spacing": 1, "shape": 2}


@pytest.mark.parametrize("body, status, words", [
    ({}, 422, "either"),
    ({"boxes": [BOX], "format": "npy"}, 422, "only hdf5"),
    ({"boxes": [BOX, {**BOX, "name": "box_0"}]}, 422, "boxes[1].name"),
    ({"boxes": [{**BOX, "name": "../x"}]}, 422, "letters"),
    ({"boxes": [BOX] * 257}, 413, "256"),
    ({"levels": {"count": 0, "spacing": 1, "shape": 8, "centers": []}}, 422, "levels.count"),
])
def test_bad_boxes_are_explained(daemon, solution, body, status, words):
    assert words in daemon.post(solution + "/grid", json=body, expect=status).json()["detail"]

"""Refinement hierarchies: their geometry, and their values as yt, VTK and h5py read them."""

import io
import itertools
import json
import tarfile

import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOXML import vtkXMLUniformGridAMRReader

from support.program import run

DYONS = {"punctures": [
    {"bare_mass": 0.8, "charge": 0.2, "position": [1.3, 0.4, 0], "momentum": [0, 0.1, 0.05]},
    {"bare_mass": 0.2, "magnetic_charge": 0.05, "position": [-4.1, -1, 0.7]},
]}
FIELDS = ["psi", "Ex", "Ey", "Ez", "kxy", "Bx", "By", "Bz"]
SMALL = {"shape": 8, "horizon_cells": 4, "ghost_zones": 2}


@pytest.fixture(scope="module")
def solution(daemon):
    return daemon.solve(DYONS)


def ask(daemon, solution, hierarchy, expect=200, **options):
    return daemon.post(solution + "/grid", json={"hierarchy": hierarchy, **options}, expect=expect)


def check(daemon, solution, values, points, fields=FIELDS):
    """`values` has a leading axis of fields, and then the points in order."""
    body = io.BytesIO()
    np.save(body, np.reshape(points, (-1, 3)))
    reply = daemon.post(solution + "/points", params={"fields": ",".join(fields)},
                        data=body.getvalue())
    expected = np.load(io.BytesIO(reply.content))
    np.testing.assert_allclose(np.reshape(values, expected.shape), expected, rtol=1e-8, atol=1e-15)


def centres(first, spacing, shape):
    """With x fastest."""
    return first + spacing * np.indices(shape[::-1]).reshape(3, -1)[::-1].T


def layout(content):
    """For each level, its spacing and the faces of its boxes without their ghosts."""
    def faces(box):
        inset = file.attrs["ghost_zones"]
        shape = np.array(next(iter(box.values())).shape[::-1])
        return box.attrs["origin"] + box.attrs["spacing"] * [[inset] * 3, shape - inset]

    with h5py.File(io.BytesIO(content)) as file:
        groups = [file[f"level_{level}"] for level in range(file.attrs["level_count"])]
        return [(group["box_0"].attrs["spacing"][0], [faces(box) for box in group.values()])
                for group in groups]


def clearance(inner, outer):
    return min(*(inner[0] - outer[0]), *(outer[1] - inner[1]))


def check_nesting(levels, ghosts):
    assert len(levels[0][1]) == 1
    for (coarse, parents), (fine, boxes) in zip(levels, levels[1:]):
        assert fine == coarse / 2
        for box in boxes:
            assert np.all(box % coarse == 0)
            assert max(clearance(box, parent) for parent in parents) >= ghosts * fine + 2 * coarse
        for one, other in itertools.combinations(boxes, 2):
            assert np.any((one[0] > other[1]) | (other[0] > one[1]))


def test_random_hierarchies_nest_properly_and_cover_their_centers(daemon, solution):
    random = np.random.default_rng(3)
    for _ in range(25):
        centers = random.normal(0, random.choice([1, 5]), (random.integers(1, 6), 3))
        count, shape, ghosts = map(int, random.integers([1, 2, 0], [7, 10, 4]))
        levels = layout(ask(daemon, solution, {
            "count": count, "spacing": 2, "shape": shape, "ghost_zones": ghosts,
            "centers": centers.tolist()}, fields=["u"]).content)
        assert len(levels) == count and levels[0][0] == 2
        check_nesting(levels, ghosts)
        for (spacing, boxes), center in itertools.product(levels, centers):
            assert max(clearance([center, center], box) for box in boxes) >= shape * spacing / 2


@pytest.mark.parametrize("hierarchy, cells", [({}, 16), ({"horizon_cells": 9, "shape": 4}, 9)])
def test_each_horizon_gets_the_levels_that_it_needs(daemon, solution, hierarchy, cells):
    levels = layout(ask(daemon, solution, hierarchy, fields=["u"]).content)
    check_nesting(levels, 3)
    assert [len(boxes) for _, boxes in levels][-3:] == [2, 1, 1]
    for horizon in daemon.get(solution + "/horizons").json()["horizons"][:2]:
        center, radius = np.array(horizon["center"]), horizon["max_coordinate_radius"]
        finest = min(spacing for spacing, boxes in levels for box in boxes
                     if clearance([center - radius, center + radius], box) > 0)
        assert cells <= 2 * horizon["min_coordinate_radius"] / finest < 2 * cells


def test_level_0_holds_a_horizon_that_needs_no_finer_level(daemon, solution):
    hierarchy = {"horizon_cells": 2, "shape": 2, "spacing": 0.125, "radius": 0.5}
    (_, (box,)), *_ = layout(ask(daemon, solution, hierarchy, fields=["u"]).content)
    for horizon in daemon.get(solution + "/horizons").json()["horizons"][:2]:
        center, radius = np.array(horizon["center"]), horizon["max_coordinate_radius"]
        assert clearance([center - radius, center + radius], box) > 0


def test_each_box_is_a_dataset_with_its_ghost_cells(daemon, solution):
    content = ask(daemon, solution, SMALL, fields=FIELDS).content
    assert content == ask(daemon, solution, SMALL, fields=FIELDS).content
    with h5py.File(io.BytesIO(content)) as file:
        assert solution.endswith(file.attrs["solution_id"])
        assert file.attrs["ghost_zones"] == 2
        for level in range(file.attrs["level_count"]):
            for box in file[f"level_{level}"].values():
                check(daemon, solution, [box[name][()] for name in FIELDS], centres(
                    box.attrs["first_point"], box.attrs["spacing"], box["psi"].shape[::-1]))


@pytest.mark.parametrize("hierarchy, depth", [
    ({**SMALL, "radius": 500}, 11), ({**SMALL, "spacing": 1.3, "ghost_zones": 0}, 5)])
def test_yt_opens_it(daemon, solution, tmp_path, hierarchy, depth):
    import yt

    path = tmp_path / "hierarchy.h5"
    path.write_bytes(ask(daemon, solution, hierarchy, fields=FIELDS).content)
    dataset = yt.load(str(path))
    assert dataset.index.max_level >= depth
    with h5py.File(path) as file:
        assert list(file["grid_parent_id"]) == [grid.Parent[0].id if grid.Parent else -1
                                                for grid in dataset.index.grids]
    leaves = dataset.all_data()
    volume = np.prod(dataset.domain_width.d)
    assert leaves["index", "cell_volume"].d.sum() == pytest.approx(volume, rel=1e-13)
    values = [leaves["gdf", name].d for name in FIELDS]
    check(daemon, solution, values,
          np.column_stack([leaves["index", axis].to("code_length").d for axis in "xyz"]))
    assert np.array_equal([leaves["gdf", "B_" + axis].d for axis in "xyz"], values[-3:])


def read_with_vtk(path):
    """(level, points, arrays by name) for each box."""
    complaints = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(complaints)
    reader = vtkXMLUniformGridAMRReader()
    reader.SetFileName(str(path))
    reader.SetMaximumLevelsToReadByDefault(0)
    reader.Update()
    amr = reader.GetOutput()
    amr.Audit()
    assert not complaints.GetOutput()
    for level in range(amr.GetNumberOfLevels()):
        for index in range(amr.GetNumberOfDataSets(level)):
            image, bounds = amr.GetDataSet(level, index), [0.0] * 6
            amr.GetBounds(level, index, bounds)
            assert tuple(bounds) == image.GetBounds()
            data, spacing = image.GetCellData(), np.array(image.GetSpacing())
            yield (level, centres(image.GetOrigin() + spacing / 2, spacing,
                                  np.array(image.GetDimensions()) - 1),
                   {data.GetArrayName(k): vtk_to_numpy(data.GetArray(k))
                    for k in range(data.GetNumberOfArrays())})


def test_vtk_opens_it_with_vectors(daemon, solution, tmp_path):
    reply = ask(daemon, solution, SMALL, fields=["psi", "Ex", "Ey", "Ez", "kxy", "em"],
                format="vthb")
    with tarfile.open(fileobj=io.BytesIO(reply.content)) as archive:
        archive.extractall(tmp_path)
    boxes = list(read_with_vtk(tmp_path / "hierarchy.vthb"))
    levels = layout(ask(daemon, solution, SMALL).content)
    assert [level for level, *_ in boxes] == [k for k, (_, on) in enumerate(levels) for _ in on]
    volume = 0
    for level, points, arrays in boxes:
        assert arrays["E"].shape == arrays["B"].shape == points.shape
        values = np.column_stack([arrays[name] for name in ("psi", "E", "kxy", "B")])
        check(daemon, solution, values.T, points)
        visible = arrays.get("vtkGhostType", np.zeros(len(points))) == 0
        volume += visible.sum() * levels[level][0]**3
    assert volume == pytest.approx(np.prod(np.diff(levels[0][1][0], axis=0)), rel=1e-13)


@pytest.fixture
def folder(daemon, solution, tmp_path):
    (tmp_path / "dyons.punc").write_bytes(daemon.get(solution + "/file").content)
    return tmp_path


def test_the_command_writes_what_the_route_sends(daemon, solution, folder):
    (folder / "boxes.json").write_text(json.dumps({"hierarchy": SMALL}))
    for name in "out.h5", "my run.vthb", "my run.tar":
        run("sample", "dyons.punc", "--boxes", "boxes.json", "--fields", "em", "-o", name,
            cwd=folder)
    assert (folder / "out.h5").read_bytes() == ask(daemon, solution, SMALL, fields="em").content
    sent = ask(daemon, solution, SMALL, fields="em", format="vthb", name="my run").content
    assert (folder / "my run.tar").read_bytes() == sent
    with tarfile.open(fileobj=io.BytesIO(sent)) as archive:
        for member in archive:
            assert (folder / member.name).read_bytes() == archive.extractfile(member).read()

    run("sample", "dyons.punc", "--horizon-cells", 6, "-o", "auto.h5", cwd=folder)
    assert (folder / "auto.h5").read_bytes() == ask(daemon, solution, {"horizon_cells": 6}).content


@pytest.mark.parametrize("scratch", [".", "missing"])
def test_vectors_of_a_box_too_large_for_memory(daemon, solution, folder, scratch):
    """With a scratch file for the later fields, and without."""
    body = {"hierarchy": {"count": 1, "spacing": 0.25, "radius": 10.5}, "fields": FIELDS}
    run("sample", "dyons.punc", "--boxes", "-", "-o", "large.vthb", input=json.dumps(body),
        cwd=folder, env={"TMPDIR": scratch})
    (_, points, arrays), = read_with_vtk(folder / "large.vthb")
    values = np.column_stack([arrays[name] for name in ("psi", "E", "kxy", "B")])
    assert values.nbytes > 32 << 20
    check(daemon, solution, values[::499].T, points[::499])


@pytest.mark.parametrize("hierarchy, options, status, field", [
    ({"count": 3, "horizon_cells": 8}, {}, 422, "hierarchy.count"),
    ({"centers": [[0, 0, 0]]}, {}, 422, "hierarchy.count"),
    ({"count": 2, "centers": []}, {}, 422, "hierarchy.centers"),
    ({"count": 2, "centers": [[1e300, 0, 0]]}, {}, 413, "hierarchy"),
    ({"count": 26}, {}, 422, "hierarchy.count"),
    ({"spacing": -1}, {}, 422, "hierarchy.spacing"),
    ({"spacing": 1e9}, {}, 422, "hierarchy.horizon_cells"),
    ({"ghost_zones": 0.5}, {}, 422, "hierarchy.ghost_zones"),
    ({"ghosts": 1}, {}, 422, "hierarchy.ghosts"),
    ({"shape": 2000}, {}, 413, "shape"),
    ({}, {"format": "vti"}, 422, "format"),
    ({}, {"levels": {}}, 422, "hierarchy"),
    ({}, {"format": "vthb", "name": "../up"}, 422, "name"),
    ({}, {"format": "vthb", "name": 'a"b'}, 422, "name"),
])
def test_a_bad_hierarchy_is_refused(daemon, solution, hierarchy, options, status, field):
    assert ask(daemon, solution, hierarchy, status, **options).json()["field"] == field


def test_only_a_hierarchy_comes_as_vthb(daemon, solution):
    reply = daemon.get(solution + "/grid?origin=0&spacing=1&shape=2&format=vthb", expect=422)
    assert "hierarchy" in reply.json()["detail"]

"""What the package offers around an evolution: eccentricity removal, and hierarchies to look at."""

import tarfile

import numpy as np
import pytest

import punctured
from client.source import IN_PROCESS
from formats.track_layouts import run_folders, save
from physics.inspiral import Binary, as_text, inspiral

REQUEST = inspiral([{"target_mass": 0.6, "charge": 0.1}, {"target_mass": 0.4}], 12, 0.01)


@pytest.fixture(scope="module", params=["daemon", pytest.param("in process", marks=IN_PROCESS)])
def solve(request, client):
    return client.solve if request.param == "daemon" else punctured.solve


def test_a_track_is_an_array_or_files(solve, daemon, tmp_path):
    track, solution = Binary(REQUEST).track(), solve(REQUEST)
    expected = daemon.post(daemon.solve(REQUEST) + "/eccentricity?from=150", data=as_text(track))
    measured = solution.eccentricity(track, start=150)
    assert measured.eccentricity == pytest.approx(expected.json()["eccentricity"], rel=1e-6)
    assert measured.corrected and measured.fit["time"][0] > 150
    assert solve(measured.request).id != solution.id

    np.savetxt(tmp_path / "a.txt", track[:80])
    (tmp_path / "b.txt").write_text(as_text(track[70:]), encoding="utf-16")
    for files in [tmp_path / "a.txt", str(tmp_path / "b.txt")], [tmp_path.glob("*.txt")]:
        assert solution.eccentricity(*files, start=150).document == measured.document

    dots, line = measured.plot().lines
    assert np.abs(line.get_ydata()).max() == pytest.approx(measured.eccentricity, rel=0.2)
    assert np.allclose(dots.get_ydata(), line.get_ydata(), atol=1e-3)
    with pytest.raises(punctured.InvalidRequest, match="too short"):
        solution.eccentricity(track, end=300)


def test_a_track_is_found_in_a_folder(solve, tmp_path):
    track, solution = Binary(REQUEST).track(), solve(REQUEST)
    expected = solution.eccentricity(track).document
    for name, files in run_folders(track).items():
        assert solution.eccentricity(save(tmp_path / name, files)).document == expected
    with pytest.raises(punctured.InvalidRequest, match="holds no track"):
        solution.eccentricity(tmp_path)


def test_a_refusal_has_the_names_that_the_caller_used(solve, tmp_path):
    track, solution = Binary(REQUEST).track(), solve(REQUEST)
    with pytest.raises(punctured.InvalidRequest, match="set `start` to"):
        solution.eccentricity(track, start=track[-20, 0])
    np.savetxt(tmp_path / "reversed.txt", track[::-1])
    with pytest.raises(punctured.InvalidRequest, match="reversed.txt: time runs backwards"):
        solution.eccentricity(tmp_path)


def test_noise_gives_a_warning(solve):
    request = inspiral([{"target_mass": 0.5}] * 2, 12)
    with pytest.warns(punctured.PuncturedWarning, match="gauge"):
        assert not solve(request).eccentricity(Binary(request).track()).corrected


def test_a_hierarchy_is_saved_for_vtk_and_as_hdf5(solve, tmp_path):
    solution, options = solve(REQUEST), {"hierarchy": {"count": 2, "shape": 4}, "fields": "em"}
    solution.download(tmp_path / "my.run.vthb", **options)
    with tarfile.open(solution.download(tmp_path / "my.run.tar", **options)) as archive:
        names = archive.getnames()
        for name in names:
            assert (tmp_path / name).read_bytes() == archive.extractfile(name).read()
    assert {str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*")} == {
        *names, "my.run", "my.run.tar"}
    assert b"gridded_data_format" in solution.download(tmp_path / "h.h5", **options).read_bytes()

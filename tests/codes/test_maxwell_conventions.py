"""The conventions of the Maxwell fields as options of sampling, and their record in the files."""

import io
import json

import h5py
import numpy as np
import pytest

from codes.callers import KERR_NEWMAN, METRIC, check_fields, sampled, solve
from codes.thorns import CONVENTIONS, MAXWELL, converted

AT = {"x": [0.2, -1.5], "y": [0.1, 0.4], "z": [-0.3, 2]}
BOX = {"origin": 1, "spacing": 0.5, "shape": 2}
CHOSEN = {"maxwell_units": "Gaussian-over-sqrt-8pi", "maxwell_index": "lower",
          "maxwell_densitized": True}
MONOPOLE = {"punctures": [{"bare_mass": 2, "charge": 0.6, "magnetic_charge": -0.8}]}


@pytest.mark.parametrize("units, index, densitized", CONVENTIONS)
@pytest.mark.parametrize("throat", [0, 0.5])
def test_the_command_line_converts_with_the_metric_that_it_samples(tmp_path, throat, units, index,
                                                                   densitized):
    solution = solve(tmp_path, KERR_NEWMAN)
    gaussian = sampled(solution, AT, [*METRIC, *MAXWELL], "--throat", throat)
    found = sampled(solution, AT, MAXWELL, "--throat", throat, "--maxwell-units", units,
                    "--maxwell-index", index, *["--maxwell-densitized"] * (densitized == "yes"))
    check_fields(found, converted(gaussian, units, index, densitized), 1e-11)


def test_the_densities_of_one_hole_are_coulombs_also_after_a_point_on_it(daemon):
    points = np.array([[0, 0, 0], *np.linspace([1, 2, 3], [0.1, -0.3, 0.2], 300)])
    reply = daemon.post(daemon.solve(MONOPOLE) + "/points", json={
        "points": points.tolist(), "fields": "em", "maxwell_densitized": True}).json()
    coulomb = (points[1:] / np.linalg.norm(points[1:], axis=1, keepdims=True) ** 3).T
    np.testing.assert_allclose([values[1:] for values in reply["fields"].values()],
                               [*0.6 * coulomb, *-0.8 * coulomb], rtol=1e-12)
    assert reply["non_finite"] == 6


def test_files_record_the_conventions(daemon):
    path = daemon.solve(MONOPOLE) + "/grid"

    def grid(format, **options):
        return daemon.get(path, params={**BOX, "fields": "em", "format": format, **options}).content

    assert json.loads(grid("json", **CHOSEN)).items() >= CHOSEN.items()
    assert b"maxwell" not in grid("json") + grid("txt") + grid("vti")
    for name, value in CHOSEN.items():
        word = "true" if value is True else value
        assert f"# {name}: {word}\n".encode() in grid("txt", **CHOSEN)
        assert f"<?punctured-{name} {word}?>".encode() in grid("vti", **CHOSEN)
    defaults = dict(zip(CHOSEN, ["Gaussian", "upper", False]))
    for content, expected in [(daemon.post(path, json={"boxes": [BOX], **CHOSEN}).content, CHOSEN),
                              (grid("hdf5"), defaults)]:
        with h5py.File(io.BytesIO(content)) as file:
            assert {name: file.attrs[name] for name in CHOSEN} == expected


def test_a_word_in_place_of_a_boolean_is_refused(daemon):
    problem = daemon.post(daemon.solve(MONOPOLE) + "/points", expect=422,
                          json={"points": [[1, 1, 1]], "maxwell_densitized": "no"}).json()
    assert problem["field"] == "maxwell_densitized"

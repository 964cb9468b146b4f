"""The Kerr-Newman model and wider throats, through the routes, the files and the command line."""

import csv
import io
import json

import h5py
import numpy as np
import pytest

from support.program import ROOT, run
from support.remote import Worker
from support.workloads import BINARY

CURVED = {**json.loads((ROOT / "examples" / "high-spin.json").read_text()), "tolerance": 1e-4}
GRID = {"origin": "5.9,-0.1,0.01", "spacing": 0.1, "shape": 2}
STORED = ROOT / "tests" / "reference" / "format-2-kerr-newman.punc"


@pytest.fixture(scope="module")
def path(daemon):
    return daemon.solve(CURVED)


def test_the_documents_say_which_model_it_is(daemon, path):
    solution = daemon.get(path).json()
    assert solution["request"]["model"] == solution["explicit_request"]["model"] == "kerr_newman"
    assert "Kerr-Newman" in solution["provenance"]["method"]
    for seed, hole in zip(solution["seeds"], solution["punctures"], strict=True):
        assert seed["mass"] == hole["bare_mass"] == pytest.approx(0.5, abs=1e-4)
        assert seed["scale"] == pytest.approx(1 + 0.5 / 24, abs=1e-3)
    assert "= Kerr-Newman" in daemon.get(path + "/bbh").text
    assert "seeds" not in daemon.get(daemon.solve(BINARY)).json()
    assert daemon.solve({**BINARY, "model": "bowen_york"}) == daemon.solve(BINARY)


def test_its_punctures_can_be_sent_again(daemon, path):
    solution = daemon.get(path).json()
    copied = {"punctures": solution["punctures"], "tolerance": 1e-4}
    job = daemon.submit({**copied, "model": "kerr_newman"}, wait=100)
    again = daemon.get("/v1/solutions/" + job["solution"]).json()
    assert again["adm"]["mass"] == pytest.approx(solution["adm"]["mass"], abs=1e-9)
    copied["punctures"] = [{**hole, "spin": [0, 0, 0]} for hole in solution["punctures"]]
    assert 'add "model": "kerr_newman"' in daemon.submit(copied, wait=100)["warnings"][0]


def test_a_sweep_takes_and_reports_the_model(daemon):
    table = "model,horizon_mass_0,spin_z_0,tolerance\nkerr_newman,1,0.999,1e-4\n,1,0.1,1e-4\n"
    results = daemon.post("/v1/batches?wait=100&format=csv", data=table).text
    rows = list(csv.DictReader(io.StringIO(results)))
    assert [row["model"] for row in rows] == ["kerr_newman", ""]
    assert float(rows[0]["horizon_dimensionless_spin_0"]) == pytest.approx(0.999, abs=1e-4)
    # Its seeds' masses must not pass for the bare masses of flat data.
    again = daemon.post("/v1/batches?wait=100", data=results).json()["results"]
    assert [row["model"] for row in again] == ["kerr_newman", None]
    assert again[0]["horizon_dimensionless_spin_0"] == pytest.approx(0.999, abs=1e-4)
    assert again[1]["bare_mass_0"] == float(rows[1]["bare_mass_0"])


def test_a_remote_worker_gives_the_same_file(daemon, path, start_daemon, tmp_path):
    hub = start_daemon("--workers", 0)
    with Worker(tmp_path / "worker.log", hub.url):
        assert hub.solve(CURVED) == path
    for route in "/file", "", "/horizons":
        assert hub.get(path + route).content == daemon.get(path + route).content


def test_derivatives_of_a_lone_hole_are_those_of_a_particle(daemon):
    lone = daemon.solve({"model": "kerr_newman", "punctures": [
        {"target_horizon_mass": 0.8, "momentum": [0.6, 0, 0], "spin": [0, 0, 0.5]}]})
    by = "punctures[0].target_horizon_mass,punctures[0].momentum[0]"
    found = daemon.get(lone + "/derivatives", params={"by": by, "horizons": "false"}).json()
    slopes = [entry["value"]["adm"]["mass"] for entry in found["derivatives"]]
    assert slopes == pytest.approx([0.8, 0.6], abs=1e-8)


def test_bssn_alone_warns_unless_the_data_is_conformally_flat(daemon, path):
    def warns(solution, **options):
        reply = daemon.get(solution + "/grid", params={**GRID, **options})
        header = reply.headers.get("Punctured-Warning", "")
        assert not header or header in reply.json()["warnings"]
        return "add the group conformal" in header

    flat = daemon.solve(BINARY)
    exact = daemon.solve({"kerr_newman": {"mass": 1, "spin": [0, 0, 0.5]}})
    assert warns(path, fields="bssn,alp") and warns(exact, fields="bssn")
    assert warns(flat, fields="bssn", throat=0.45)
    assert not (warns(path, fields="bssn,conformal") or warns(path, fields="chi,adm"))
    assert not warns(flat, fields="bssn")
    reply = daemon.get(path + "/grid", params={**GRID, "fields": "bssn", "format": "hdf5"})
    assert "conformal" in str(h5py.File(io.BytesIO(reply.content)).attrs["warnings"])


def test_the_throat_is_recorded_in_files_and_in_the_etag(daemon, path):
    def grid(**options):
        return daemon.get(path + "/grid", params={**GRID, **options})

    wide, plain = grid(throat=0.25), grid()
    assert wide.json()["throat"] == 0.25 and wide.json()["fields"] != plain.json()["fields"]
    assert wide.headers["ETag"] != plain.headers["ETag"]
    assert grid(throat=0).content == plain.content
    assert h5py.File(io.BytesIO(grid(throat=0.25, format="hdf5").content)).attrs["throat"] == 0.25
    assert b"<?punctured-throat 0.25?>" in grid(throat=0.25, format="vti").content
    assert "# throat: 0.25\n" in grid(throat=0.25, format="txt").text


@pytest.mark.parametrize("throat", ["-0.1", "1.5", "nan", "wide"])
def test_a_bad_throat_is_named(daemon, path, throat):
    replies = [daemon.get(path + route, params={**more, "throat": throat}, expect=(400, 422))
               for route, more in [("/grid", GRID), ("/horizons", {}), ("/horizons/0/surface", {})]]
    replies.append(daemon.post(path + "/grid", params={"throat": throat}, json={"hierarchy": {}},
                               expect=(400, 422)))
    assert {reply.json()["field"] for reply in replies} == {"throat"}


@pytest.mark.parametrize("spin, charge", [(0.99, 0), (0.6, 0.799)])
def test_a_wider_throat_saves_one_level_as_the_horizon_settles(daemon, spin, charge):
    hole = daemon.solve(
        {"kerr_newman": {"mass": 2, "charge": 2 * charge, "spin": [0, 0, 4 * spin]}})

    def levels(throat):
        """The spacing and the width of each level."""
        body = {"hierarchy": {"horizon_cells": 4, "shape": 4, "ghost_zones": 0}, "throat": throat}
        with h5py.File(io.BytesIO(daemon.post(hole + "/grid", json=body).content)) as file:
            boxes = [file[f"level_{n}/box_0"] for n in range(file.attrs["level_count"])]
            return [box.attrs["spacing"][0] * np.array([1, len(box["psi"])]) for box in boxes]

    def cells_across(radius):
        return max(2 * radius / spacing for spacing, width in wide if width > 2 * radius)

    wide = levels(0.25)
    assert len(wide) == len(levels(0)) - 1
    assert 4 <= cells_across(2 * np.sqrt(1 - spin**2 - charge**2)) < 8
    assert cells_across(2 * 0.25) >= 4


def test_a_lapse_that_does_not_suit_widened_data_gets_a_warning(daemon, path):
    def warning(fields="adm", **options):
        reply = daemon.get(path + "/grid", params={**GRID, "fields": fields, **options})
        return reply.headers.get("Punctured-Warning", "")

    assert "psi^n" in warning(throat=0.25, lapse="W")
    both = warning("bssn,alp", throat=0.25, lapse="twopunctures-averaged")
    assert "psi^n" in both and "add the group conformal" in both
    assert not (warning(throat=0.25) or warning(throat=0.25, lapse="psi^n") or warning(lapse="W")
                or warning("psi", throat=0.25, lapse="W"))


def test_the_command_line_agrees_with_the_daemon(daemon, path, tmp_path):
    file = tmp_path / "curved.punc"
    file.write_bytes(daemon.get(path + "/file").content)
    assert "Kerr-Newman seeds" in run("info", file).stdout
    options = {**GRID, "fields": "bssn", "throat": 0.25}
    result = run("sample", file, *(f"--{name}={value}" for name, value in options.items()))
    assert result.stdout == daemon.get(path + "/grid", params=options).text
    assert "add the group conformal" in result.stderr


def test_a_stored_file_of_format_2_keeps_its_meaning(tmp_path):
    cases = json.loads(STORED.with_name("curved.json").read_text())
    case = next(case for case in cases if case["name"] == "charged_precessing")
    assert STORED.read_bytes()[8:12] == bytes([2, 0, 0, 0])
    (tmp_path / "points.json").write_text(json.dumps({"points": case["points"]}))
    reply = run("sample", STORED, "--points", tmp_path / "points.json", "--fields", "adm,em")
    fields, size = json.loads(reply.stdout)["fields"], np.array(case["fields"]["gxx"])
    for name, expected in case["fields"].items():
        assert fields[name] / size == pytest.approx(expected / size, abs=1e-5), name

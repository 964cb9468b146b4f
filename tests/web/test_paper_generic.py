"""The paper's generic binary, from its preset to a file, with and without tokens."""

import json
import re

import h5py
import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys

from support.program import ROOT
from support.workloads import BINARY
from web.steps import HTML, run_copied, show

COLOURS = """
    const [canvas] = arguments;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255)).size;
"""
TRACE = """return (async () => {
    const [path, holes] = arguments;
    const { Frame, orientations } = await import("./static/plane.js");
    const { Raster } = await import("./static/sampling.js");
    const { fieldLines } = await import("./static/field_lines.js");
    const rasters = await Promise.all([5, 40].map((width) =>
        new Raster(new Frame(orientations(holes).all.xz, [0, 0, 0], width), 160)
            .sample({ path, sampling: {} }, ["Ex", "Ey", "Ez"])));
    return fieldLines(rasters, holes.map((hole) => ({ ...hole, radius: 0.4 })), "charge");
})()"""


@pytest.mark.parametrize("tokens", [False, True])
def test_from_preset_to_file(page, start_daemon, tmp_path, tokens):
    daemon = start_daemon()
    daemon.token = daemon.create_token("tester", "submit") if tokens else None
    page.open(daemon.url)
    page.choose("#preset", "paper_generic")
    page.type("label", HTML)
    if tokens:
        page.press("Sign in to solve")
        page.find("#token").send_keys(daemon.token + Keys.ENTER)
        page.see("Sign out tester (submit)")
    page.press("Solve")

    canvas = page.slice()
    assert page.text("h1") == HTML and not page.all("main img, main b")
    cases = json.loads((ROOT / "tests" / "reference" / "computed.json").read_text())
    case = next(case for case in cases if case["name"] == "paper_generic")
    shown = [float(word) for word in page.text("main").split() if word[:2] in ("1.", "2.")
             and word[2:].isdecimal()]
    for mass in case["adm_mass"], *case["puncture_masses"], *(h["mass"] for h in case["horizons"]):
        assert min(abs(number - mass) for number in shown) < 2e-8
    assert page.driver.execute_script(COLOURS, canvas) > 500

    page.press("Download")
    saved = page.downloaded(".h5")
    with h5py.File(saved) as file:
        path = "/v1/solutions/" + file.attrs["solution_id"]
        point = list(file["gxx"].attrs["first_point"])
        direct = daemon.post(path + "/points", json={"points": [point], "fields": "gxx"}).json()
        assert file["gxx"][0, 0, 0] == pytest.approx(direct["fields"]["gxx"][0], rel=1e-12)
    for caption in "Copy curl", "Copy Python":
        run_copied(page, caption, tmp_path, PUNCTURED_TOKEN=daemon.token or "")
        assert (tmp_path / saved.name).read_bytes() == saved.read_bytes()
        (tmp_path / saved.name).unlink()

    for view in "Queue", "Cache":
        page.press(view)
        page.see(view, "h1")
        page.see(HTML, "table")
        assert not page.all("main img, main b")


def test_field_lines_run_from_the_positive_hole_to_the_negative_one_and_away(page, daemon):
    path = show(page, daemon, BINARY)
    routes = re.findall(r"\d+ lines? (from [^,.]*)", page.text("#slice-caption"))
    assert routes == ["from hole 0 outwards", "from hole 0 to hole 1"]

    # In the flat metric, E is the sum of two Coulomb fields. Along each of its lines, the sum of
    # q cos(angle from the axis) is constant, and it exceeds -(total charge) on those that escape.
    for line in page.driver.execute_script(TRACE, path, daemon.get(path).json()["punctures"]):
        x, z = np.transpose(line["points"])
        flux = 0.5 * (x - 2) / np.hypot(x - 2, z) - 0.3 * (x + 2) / np.hypot(x + 2, z)
        assert np.ptp(flux) < 0.005
        assert (line["from"], line["to"]) == (0, None if flux[0] > -0.2 else 1)

"""What the slice and the charts show is what the daemon computed, in the right place."""

import re

import numpy as np
import pytest
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from support.workloads import BINARY, quick
from web.browser import NARROW
from web.steps import show

TILTED = {"punctures": [{"bare_mass": 0.5, "charge": 0.1, "position": [3, 1, 1]},
                        {"bare_mass": 0.3, "position": [-2, 2, -1]},
                        {"bare_mass": 0.2, "position": [0, -3, 0.5]}]}
CHART = """
    const chart = Chart.getChart(document.querySelectorAll(".chart canvas")[arguments[0]]);
    return chart?.data.datasets.map(({ data }) => data.map(({ x, y }) => [x, y]));
"""


def sample(daemon, path, points, name):
    body = {"points": np.asarray(points).tolist(), "fields": name}
    return np.array(daemon.post(path + "/points", json=body).json()["fields"][name])


def reading(page):
    """The value in the readout, and its place."""
    page.see(" at (", ".readout")
    numbers = re.findall(r"-?\d[\d.e-]*", page.text(".readout").replace("−", "-").split("=")[1])
    return float(numbers[0]), np.array(numbers[1:], float)


def test_the_charts(page, daemon):
    path = show(page, daemon, BINARY)
    for axis, line in zip(np.eye(3), page.until(lambda: page.driver.execute_script(CHART, 0))):
        offsets, u = np.transpose(line)
        np.testing.assert_allclose(u, sample(daemon, path, np.outer(offsets, axis), "u"), 1e-12)
    radial = np.array(page.until(lambda: page.driver.execute_script(CHART, 1))[0])
    np.testing.assert_allclose(10 ** radial[:, 1], daemon.get(path + "/spectrum").json()["axes"][0])


@pytest.mark.parametrize("query, axes", [("", None), ("plane=yz", (1, 2))])
def test_the_value_under_the_pointer(page, daemon, query, axes):
    path = show(page, daemon, TILTED, "field=Ez&" + query)
    assert ("tilted" in page.text("#slice-caption")) == (axes is None)
    places = []
    for offset in (-120, 100), (90, -140):
        ActionChains(page.driver).move_to_element_with_offset(page.slice(), *offset).perform()
        value, place = reading(page)
        assert value == pytest.approx(sample(daemon, path, [place], "Ez")[0], rel=0.01)
        places.append(place)
    if axes:
        assert all(places[1][axis] > places[0][axis] for axis in axes)
    else:
        a, b, c = (np.array(hole["position"]) for hole in TILTED["punctures"])
        normal = np.cross(b - a, c - a)
        assert all(abs((place - a) @ normal) < 2e-3 * np.linalg.norm(normal) for place in places)


def test_a_link_restores_the_view(page, daemon):
    show(page, daemon, BINARY)
    page.choose("[name=field]", "kxz")
    page.press("Hole 1")
    picture = "return arguments[0].toDataURL()"
    before = page.driver.execute_script(picture, page.slice())
    page.press("Copy link")
    page.see("Copied")
    page.open(page.clipboard())
    assert page.driver.execute_script(picture, page.slice()) == before


def test_the_page_offers_every_field(page, daemon):
    path = show(page, daemon, BINARY, "lines=none")
    offered = [option.get_attribute("value") for option in page.all("[name=field] option")]
    known = daemon.post(path + "/points", json={
        "points": [[0, 0, 0]],
        "fields": "u psi adm em bssn conformal Ax Ay Az".split()}).json()["fields"]
    assert sorted(offered) == sorted(known)


def test_a_value_is_read_by_key(page, daemon):
    path = show(page, daemon, quick())
    places = []
    for key in Keys.RIGHT, Keys.UP:
        page.slice().send_keys(Keys.SHIFT, 5 * key)
        value, place = reading(page)
        assert value == pytest.approx(sample(daemon, path, [place], "psi")[0], rel=1e-4)
        places.append(place)
    assert places[1][0] == places[0][0] > 0.5 and places[1][1] > places[0][1] + 0.5

    page.until(lambda: page.driver.execute_script(CHART, 0))
    page.find(".chart canvas").send_keys(Keys.RIGHT)
    x, u = page.driver.execute_script(CHART, 0)[0][1]
    said = page.find(".chart [role=status]").get_property("textContent").replace("−", "-")
    assert [float(n) for n in re.findall(r": ([^,]+)", said)] == pytest.approx([x, u], rel=1e-5)


def test_a_value_is_read_by_tap(page, daemon):
    page.resize(NARROW)
    path = show(page, daemon, quick())
    x, y = page.driver.execute_script(
        "arguments[0].scrollIntoView({ block: 'center' });"
        "const { x, y } = arguments[0].getBoundingClientRect(); return [x, y]", page.slice())
    for kind, points in ("touchStart", [{"x": x + 100, "y": y + 60}]), ("touchEnd", []):
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent",
                                    {"type": kind, "touchPoints": points})
    value, place = reading(page)
    assert place[0] < 0 < place[1]
    assert value == pytest.approx(sample(daemon, path, [place], "psi")[0], rel=1e-4)


def test_the_readout_has_the_digits_of_its_zoom(page, daemon):
    path = show(page, daemon, quick(), "frame=0.001,3,0,0")
    ActionChains(page.driver).move_to_element_with_offset(page.slice(), 40, -10).perform()
    value, place = reading(page)
    assert value == pytest.approx(sample(daemon, path, [place], "psi")[0], rel=0.01)


def test_lines_in_a_plane_that_misses_a_hole_are_not_said_to_reach_it(page, daemon):
    show(page, daemon, BINARY, "plane=yz&frame=5,2,0,0")
    assert "The plane misses hole 1." in page.text("#slice-caption")
    assert "from hole" not in page.text("#slice-caption")

"""One round of eccentricity removal on the page."""

import pytest
from selenium.webdriver.common.action_chains import ActionChains

from physics.inspiral import Binary, as_text, inspiral
from web.steps import show


def test_a_track_gives_a_plot_and_a_corrected_solution(page, daemon, tmp_path):
    request = inspiral([{"target_mass": 0.5}] * 2, 12, 0.01)
    track = Binary(request).track()
    files = {"first.asc": as_text(track[:, :4]), "second.asc": as_text(track[:, [0, 4, 5, 6]]),
             "<b>bad.asc": "1 2\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    path = show(page, daemon, request)
    expected = daemon.post(path + "/eccentricity", data=as_text(track)).json()

    chooser = page.find('[name="tracks"]')
    chooser.send_keys(str(tmp_path / "<b>bad.asc"))
    page.see("Line 1: <b>bad.asc: this row has 2 columns")
    page.expect_complaints("422")

    chooser.clear()
    chooser.send_keys(f"{tmp_path / 'first.asc'}\n{tmp_path / 'second.asc'}")
    page.see(f"{expected['eccentricity']:.3g} ±")
    drawn = page.driver.execute_script(
        "return Chart.getChart(arguments[0]).data.datasets.map((set) => set.data.length)",
        page.find('canvas[aria-label*="orbital frequency"]'))
    assert drawn == [len(expected["fit"]["time"])] * 2

    page.press("Solve the corrected request")
    page.see(daemon.solve(expected["request"]).rsplit("/", 1)[1])


@pytest.fixture
def corrected(page, start_daemon, tmp_path):
    """The button that solves a corrected request, and a daemon on which that job would wait."""
    daemon = start_daemon()
    request = {**inspiral([{"target_mass": 0.5}] * 2, 12, 0.01), "tolerance": 1e-4}
    path = daemon.solve(request)
    daemon.stop()
    daemon.start("--workers", 0)
    (tmp_path / "track.asc").write_text(as_text(Binary(request).track()))
    page.open(f"{daemon.url}/#{path.removeprefix('/v1')}?label=run+7")
    page.find('[name="tracks"]').send_keys(str(tmp_path / "track.asc"))
    page.see("Solve the corrected request")
    return page.all("main button.primary")[-1], daemon


def test_a_corrected_request_keeps_its_label_and_back_finds_the_track(page, corrected):
    corrected[0].click()
    page.see("Submitted by")
    assert page.text("h1") == "run 7 (corrected)"
    page.driver.back()
    page.see("Solve the corrected request")


def test_a_double_click_makes_one_corrected_job(page, corrected):
    button, daemon = corrected
    page.driver.execute_script("arguments[0].scrollIntoView()", button)
    ActionChains(page.driver).double_click(button).perform()
    page.see("Submitted by")
    assert len(daemon.get("/v1/jobs?state=queued").json()["jobs"]) == 1

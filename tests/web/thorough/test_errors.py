"""Errors appear where the user is looking, in the page's own words, and go once they are stale."""

import re

import pytest
from selenium.webdriver.common.keys import Keys

from physics.inspiral import Binary, as_text, inspiral
from support.workloads import endless, quick, unreachable
from web.steps import drop, show

FOR_PROGRAMS = re.compile(r"/v1/|POST|DELETE|Authorization|curl|`|\w\[\d|[a-z]_[a-z]")
SAYING = """return [...document.querySelectorAll("[role=alert]")]
    .find((line) => line.checkVisibility() && line.innerText.includes(arguments[0]))"""


def error_in_sight(page, words):
    line = page.until(lambda: page.driver.execute_script(SAYING, words))
    page.until(lambda: page.in_window(line))
    assert not FOR_PROGRAMS.search(line.text), line.text


def gone(page, words):
    page.until(lambda: not page.driver.execute_script(SAYING, words))


def test_a_refusal_far_down_a_list_is_in_sight_until_the_next_action(page, start_daemon):
    daemon = start_daemon()
    holes = [{"kerr_newman": {"mass": 1 + n}, "label": f"hole {n}"} for n in range(30)]
    batch = daemon.post("/v1/batches?wait=60", json={"jobs": holes}).json()
    daemon.put(f"/v1/batches/{batch['id']}/pin")
    page.open(daemon.url + "/#/solutions")
    page.find("[aria-label='Unpin hole 0']").click()
    error_in_sight(page, "pinned with its batch")
    page.type("label", "hole")
    gone(page, "pinned with its batch")
    page.expect_complaints("status of 409")


def test_an_error_of_a_long_form_is_in_sight_until_the_next_edit(page, start_daemon):
    daemon = start_daemon("--workers", 0, "--max-queue", 1)
    page.open(f"{daemon.url}/#/?job={daemon.submit(endless())['id']}")
    page.type("punctures[0].charge", "0.01" + Keys.ENTER)
    error_in_sight(page, "no room")
    page.type("punctures[0].charge", "0.02")
    gone(page, "no room")
    page.expect_complaints("status of 429")


def test_a_dropped_files_error_is_in_sight_and_says_nothing_of_curl(page, idle):
    page.open(f"{idle.url}/#/?job={idle.submit(endless())['id']}")
    page.find("form.request")
    page.driver.execute_script("scrollTo(0, document.body.scrollHeight)")
    drop(page, {"letter.txt": "Dear all"})
    error_in_sight(page, "letter.txt")
    page.press("Clear")
    gone(page, "letter.txt")
    page.expect_complaints("status of 400")


def test_a_word_in_a_file_is_not_taken_for_the_daemons(page, idle):
    page.open(idle.url)
    drop(page, {"odd.json": '{"Authorization": 1}'})
    page.see("odd.json: ", ".drop .error")
    assert "Authorization" in page.text(".drop .error")
    page.expect_complaints("status of 422")


def test_an_inputs_error_names_the_pages_choices_and_goes_with_an_edit(page, idle):
    page.open(idle.url)
    page.choose("#preset", "paper_generic")
    page.find(".hole [aria-label='How the spin is given']").send_keys("Dim")
    page.press("Solve")
    error_in_sight(page, "“Puncture mass” or “Horizon mass”")
    page.type("punctures[0].spin[2]", "0.1")
    gone(page, "Puncture mass")
    page.expect_complaints("status of 422")


def test_a_downloads_error_is_at_its_input(page, daemon):
    show(page, daemon, {"kerr_newman": {"mass": 1}})
    page.type("fields", "lapse_of_reason")
    page.press("Download")
    assert page.find("[name=fields][aria-invalid]") == page.focused()
    page.expect_complaints("status of 422")


def test_the_advice_for_a_short_track_names_the_input_and_works(page, daemon, tmp_path):
    request = {**inspiral([{"target_mass": 0.5}] * 2, 12, 0.01), "tolerance": 1e-4}
    track = Binary(request).track()
    (tmp_path / "short.asc").write_text(as_text(track[track[:, 0] < 400]))
    page.open(f"{daemon.url}/#{daemon.solve(request).removeprefix('/v1')}")
    page.find("[name=tracks]").send_keys(str(tmp_path / "short.asc"))
    error_in_sight(page, "The track is too short")
    [start] = re.findall(r"start the fit at t = (\S+) \(“Fit from t”\)", page.text("main"))
    page.type("from", start + Keys.TAB)
    page.see("At t = 0")
    page.type("to", "1" + Keys.TAB)
    error_in_sight(page, "“Fit to t” must be later than “Fit from t”.")
    page.expect_complaints("status of 422")


@pytest.mark.parametrize("view, words", [
    ("failed", "out of reach"), ("deleted", "from the cache"), ("unknown", "has this id")])
def test_views_speak_of_no_routes_or_members(page, daemon, view, words):
    if view == "failed":
        path = "/v1/jobs/" + daemon.submit(unreachable(), wait=60)["id"]
    elif view == "deleted":
        daemon.delete(path := daemon.solve(quick(978)))
    else:
        path = "/v1/solutions/" + 64 * "0"
    page.open(f"{daemon.url}/#{path.removeprefix('/v1')}")
    page.see(words, "main")
    page.expect_complaints("status of 410", "status of 404")
    assert not FOR_PROGRAMS.search(page.text("main"))

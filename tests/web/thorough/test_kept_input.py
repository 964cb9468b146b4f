"""Nothing that was typed or chosen is lost."""

import pytest

from support.workloads import quick
from web.steps import form_request, show

SMALL_HORIZON = {"kerr_newman": {"mass": 1, "spin": [0, 0, 0.99]}}
CACTUS = """ActiveThorns = "TwoPunctures"
TwoPunctures::par_b = 3
TwoPunctures::par_m_plus = 0.5
TwoPunctures::par_m_minus = 0.5
TwoPunctures::TP_epsilon = 0.001
ADMBase::initial_lapse = "brownsville"
"""


def test_the_form_outlasts_a_visit_back_a_reload_and_a_preset(page, idle):
    def check():
        page.find("form.request")
        assert (page.value("label"), page.value("punctures[2].charge")) == ("mine", "1e")

    page.open(idle.url)
    page.type("label", "mine")
    page.press("Add a hole")
    page.type("punctures[2].charge", "1e")
    for come_back in page.driver.back, lambda: page.press("New"):
        page.press("Queue")
        page.see("Queue", "h1")
        come_back()
        check()
    page.driver.refresh()
    check()
    page.choose("#preset", "dyons")
    assert page.value("punctures[0].charge") == "0.3"
    page.choose("#preset", "own")
    check()


def test_each_step_of_the_history_has_its_own_form(page, idle):
    job = idle.submit(quick(label="earlier"))
    page.open(idle.url)
    page.type("label", "first")
    page.driver.execute_script("location.hash = arguments[0]", "/?job=" + job["id"])
    page.until(lambda: page.value("label") == "earlier")
    page.type("label", "second")
    for step, label in (page.driver.back, "first"), (page.driver.forward, "second"):
        step()
        page.until(lambda: page.value("label") == label)


@pytest.mark.parametrize("control, others, first", [
    ("#kind", ["orbit", "kerr_newman"], "punctures"), ("#model", ["kerr_newman"], "bowen_york")])
def test_a_change_of_system_or_model_and_back_changes_nothing(page, idle, control, others, first):
    page.open(idle.url)
    page.choose("#preset", "triple")
    before = form_request(page)
    for value in *others, first:
        page.choose(control, value)
    page.see("Copy as Python")
    assert form_request(page) == before
    page.choose(control, others[0])
    page.see("This was the bare mass, and now counts as the", ".hole")


def test_removing_a_hole_leaves_the_others(page, idle):
    page.open(idle.url)
    page.choose("#preset", "triple")
    first, _, third = form_request(page)["punctures"]
    page.find("[aria-label='Remove hole 1']").click()
    assert form_request(page)["punctures"] == [first, third]


@pytest.mark.parametrize("holes, members, shown", [
    (2, {}, ""), (3, {}, ""), (3, {"model": "kerr_newman"}, ""), (3, {"tolerance": 1e-8}, "1e-8")])
def test_edit_as_new_leaves_a_default_tolerance_blank(page, idle, holes, members, shown):
    job = idle.submit({**members, "punctures": [
        {"target_horizon_mass": 1, "position": [20 * n, 0, 0]} for n in range(holes)]})
    page.open(f"{idle.url}/#/?job={job['id']}")
    page.find("form.request")
    assert page.all("[name=tolerance]")[0].get_property("value") == shown


def test_edit_as_new_keeps_a_files_lapse_and_smoothing(page, daemon):
    job = daemon.submit(CACTUS, wait=60)
    page.open(f"{daemon.url}/#/jobs/{job['id']}")
    page.type("tiny", "0.002")
    page.press("Edit as new")
    page.type("punctures[0].position[0]", "4")
    page.press("Solve")
    page.see("/grid", "#curl")
    assert job["solution"] not in page.text("#curl")
    for option in "lapse=brownsville", "epsilon=0.001", "tiny=0.002":
        assert option in page.text("#curl")


def test_widening_keeps_the_field_the_zoom_and_the_download(page, daemon):
    show(page, daemon, SMALL_HORIZON)
    page.choose("[name=field]", "alp")
    page.press("+")
    page.choose("[name=format]", "npy")
    page.type("fields", "psi")
    frame = page.driver.current_url.split("frame=")[1].split("&")[0]
    page.press("Widen the throats")
    page.see("throat=0.25", "#curl")
    assert [page.value(name) for name in ("field", "format", "fields")] == ["alp", "npy", "psi"]
    assert "frame=" + frame in page.driver.current_url


def test_solving_again_keeps_the_throat_even_by_way_of_the_queue(page, start_daemon):
    daemon = start_daemon()
    path = daemon.solve(quick())
    daemon.delete(path)
    daemon.stop()
    daemon.start("--workers", 0)
    page.open(f"{daemon.url}/#{path.removeprefix('/v1')}?throat=0.6&label=again")
    page.press("Solve it again")
    page.see("queued")
    page.press("Queue")
    page.see("Queue", "h1")
    daemon.stop()
    daemon.start("--workers", 1)
    page.see("0 running, 0 waiting")
    page.press("again")
    page.see("throat=0.6", "#curl")
    page.expect_complaints("status of 410", "net::ERR", "status of 503")


def test_a_search_outlasts_a_visit(page, idle):
    page.open(idle.url + "/#/solutions")
    page.type("label", "wanted")
    page.press("Batches")
    page.see("Batches", "h1")
    page.press("Cache")
    page.see("Cache", "h1")
    assert page.value("label") == "wanted"

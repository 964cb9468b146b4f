"""Everything can be found in the lists, and what they show is up to date."""

from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from support.probes import take_lease
from support.workloads import quick


def names(page, prefix=""):
    return page.driver.execute_script(
        "return [...document.querySelectorAll('tbody a')].map((link) => link.textContent)"
        ".filter((name) => name.startsWith(arguments[0]))", prefix)


def sweep(daemon, label, count, first=0):
    jobs = [quick(first + n, label=f"{label} {n}") for n in range(count)]
    return daemon.post("/v1/batches", json={"label": label, "jobs": jobs}).json()["id"]


def test_the_queue_shows_more_and_can_be_searched(page, start_daemon):
    daemon = start_daemon("--workers", 0)
    sweep(daemon, "row", 25)
    page.open(daemon.url + "/#/jobs")
    page.press("Show more")
    page.until(lambda: names(page) == [f"row {n}" for n in range(25)])
    page.type("label", "row 24")
    page.until(lambda: names(page) == ["row 24"])


def test_ended_jobs_are_in_the_order_of_their_ends(page, idle):
    early, late = (idle.submit(quick(label="ended " + name)) for name in ("early", "late"))
    idle.delete("/v1/jobs/" + late["id"])
    page.open(idle.url + "/#/jobs?label=ended")
    page.see("ended late")
    idle.delete("/v1/jobs/" + early["id"])
    page.until(lambda: page.text("#ended").count("cancelled") == 2)
    assert page.text("#ended").index("ended early") < page.text("#ended").index("ended late")


def test_a_deleted_solution_is_listed(page, daemon):
    daemon.delete(daemon.solve(quick(977, label="thrown away")))
    page.open(daemon.url + "/#/solutions?label=thrown")
    page.see("0 solutions found")
    page.choose("[name=state]", "evicted")
    page.press("thrown away")
    page.see("Solve it again")
    page.expect_complaints("status of 410")


def test_the_cache_has_a_link_to_copy(page, idle):
    page.open(idle.url + "/#/solutions")
    page.type("min_spin", "0.5")
    page.press("Copy link")
    page.see("Copied")
    assert page.clipboard() == idle.url + "/#/solutions?min_spin=0.5"


def test_the_list_of_batches_is_live(page, idle):
    batch = sweep(idle, "watched", 2)
    page.open(idle.url + "/#/batches?label=watched")
    page.see("2 queued")
    idle.delete("/v1/batches/" + batch)
    page.see("2 cancelled")


def test_a_batch_has_its_rows_in_order(page, idle):
    page.open(f"{idle.url}/#/batches/{sweep(idle, 'ordered', 3)}")
    page.see("3 jobs found")
    assert names(page) == ["ordered 0", "ordered 1", "ordered 2"]


def test_a_batch_shows_the_progress_of_its_running_job(page, start_daemon):
    daemon = start_daemon("--workers", 0)
    batch = sweep(daemon, "leased", 1)
    lease = take_lease(daemon)
    page.open(f"{daemon.url}/#/batches/{batch}")
    page.see("1 running")
    daemon.post(f"/v1/leases/{lease['id']}/heartbeat", json={"progress": {
        "stage": "solve", "fraction": 0.5, "resolution": [24, 20, 8]}})
    page.see("solving, 24 × 20 × 8")


def test_a_queued_job_says_why_it_waits_wherever_it_is_shown(page, idle):
    batch = sweep(idle, "patient", 1)
    [job] = idle.get("/v1/jobs?batch=" + batch).json()["jobs"]
    for view in "jobs/" + job["id"], "jobs?label=patient", "batches?label=patient":
        page.open(f"{idle.url}/#/{view}")
        page.see("The daemon has no workers of its own", "main")


def test_cancelling_a_batch_asks_first(page, idle):
    batch = sweep(idle, "doubted", 2)
    page.open(f"{idle.url}/#/batches/{batch}")
    page.press("Cancel")
    assert "doubted" in page.driver.switch_to.alert.text
    page.driver.switch_to.alert.dismiss()
    page.until(lambda: not page.all("[aria-busy]"))
    assert idle.get("/v1/batches/" + batch).json()["counts"]["queued"] == 2


def test_a_double_click_cancels_one_job(page, idle):
    batch = sweep(idle, "twice", 3)
    page.open(idle.url + "/#/jobs?label=twice")
    cancel = page.find("[aria-label='Cancel twice 0']")
    ActionChains(page.driver).move_to_element(cancel).perform()
    x, y = page.driver.execute_script(
        "const { x, y } = arguments[0].getBoundingClientRect(); return [x + 9, y + 9]", cancel)
    for count in 1, 2:  # the next job has moved under the pointer before the second click
        for kind in "mousePressed", "mouseReleased":
            page.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {
                "type": kind, "x": x, "y": y, "button": "left", "clickCount": count})
        page.until(lambda: names(page, "twice")[0] == "twice 1")
    page.until(lambda: not page.all("[aria-busy]"))
    assert page.focused().accessible_name == "Cancel twice 1"
    assert idle.get("/v1/batches/" + batch).json()["counts"]["queued"] == 2


def test_the_focus_stays_after_pin(page, idle):
    sweep(idle, "pinnable", 1)
    page.open(idle.url + "/#/batches?label=pinnable")
    page.find("[aria-label='Pin pinnable']").send_keys(Keys.ENTER)
    page.see(", pinned")
    assert page.focused().text == "Unpin"


def test_the_focus_goes_to_the_new_rows_after_show_more(page, start_daemon):
    daemon = start_daemon("--workers", 0)
    page.open(f"{daemon.url}/#/batches/{sweep(daemon, 'long', 52)}")
    page.find("section > .actions button").send_keys(Keys.ENTER)
    page.see("52 jobs found")
    assert page.focused() == page.all("tbody a")[50]

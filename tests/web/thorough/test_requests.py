"""The form, files, the queue and the cache."""

import json

from support.program import ROOT
from support.workloads import endless, quick, unreachable
from web.steps import drop


def error_beside(page, name):
    box = page.find(f'[name="{name}"][aria-invalid]')
    assert box == page.driver.switch_to.active_element
    error = page.find("#" + box.get_attribute("aria-errormessage"))
    assert 0 < error.rect["y"] - box.rect["y"] < 80
    return error.text


def test_each_preset_is_the_system_that_it_names(page, start_daemon):
    daemon = start_daemon("--workers", 0)
    cases = json.loads((ROOT / "tests" / "reference" / "computed.json").read_text())
    known = {case["name"]: case["request"] for case in cases}
    known |= {path.stem.replace("-", "_"): json.loads(path.read_text())
              for path in ROOT.glob("examples/*.json")}
    page.open(daemon.url)
    page.find("#preset")
    held = page.driver.execute_script("""return (async () => {
        const { PRESETS } = await import("./static/presets.js");
        const { draftOf } = await import("./static/draft.js");
        const form = new (await import("./static/request_form.js")).RequestForm();
        return Object.entries(PRESETS).map(([name, preset]) => {
            form.load(draftOf(preset));
            return [name, JSON.stringify(form.read())];
        });
    })()""")
    assert {"paper_generic", "gw150914", "triple"} < set(dict(held))
    for name, request in held:
        ours, theirs = daemon.submit(request.encode()), daemon.submit(known[name])
        assert ours["request"] == theirs["request"], name


def test_errors_appear_beside_their_inputs(page, daemon):
    page.open(daemon.url)
    page.choose("#preset", "paper_generic")
    page.type("punctures[0].spin[1]", "0,5")
    page.press("Solve")
    assert "not a number" in error_beside(page, "punctures[0].spin[1]")

    page.type("punctures[0].spin[1]", "−1d-1")
    page.type("punctures[1].charge", "3")
    page.press("Solve")
    assert "naked singularity" in error_beside(page, "punctures[1].charge")

    page.type("punctures[1].charge", "")
    page.press("Add a hole")
    page.type("punctures[2].position[0]", "2")
    page.press("Solve")
    assert "that of hole 0" in error_beside(page, "punctures[2].position[0]")
    assert len(page.all(".input-error")) == 1
    page.expect_complaints("status of 422")


def test_a_failed_job_goes_back_to_the_form(page, daemon):
    page.open(f"{daemon.url}/#/jobs/{daemon.submit(unreachable())['id']}")
    page.see("out of reach")
    page.press("Edit as new")
    assert "out of reach" in error_beside(page, "punctures[0].mass")


def test_a_parameter_file(page, daemon, tmp_path):
    text = (ROOT / "examples" / "binary.par").read_text()
    (tmp_path / "bad.par").write_text("\n\nTwoPunctures::use_sources = yes\n" + text, "utf-16")
    page.open(daemon.url)
    page.find("[type=file]").send_keys(str(tmp_path / "bad.par"))
    page.see("bad.par: line 3", ".drop")
    assert page.text(".drop pre") == "TwoPunctures::use_sources = yes"
    page.expect_complaints("status of 422")

    drop(page, {"good.par": text + "TwoPunctures::npoints_A = 30\n"})
    page.see("npoints", ".warning")
    page.see("lapse=twopunctures-averaged", "#curl")


def test_another_codes_file_and_a_sweep(page, daemon):
    page.open(daemon.url)
    drop(page, {"one.athinput": "<problem>\npunc_ADM_mass = 2\nunheard_of = 1\n"})
    page.see("unheard_of", ".warning")
    page.open(daemon.url)
    drop(page, {"sheet.csv": "label;bare_mass_0\nfrom a sheet;0,5\n"})
    page.see("from a sheet")
    assert "#/batches/" in page.driver.current_url
    page.expect_complaints("status of 422")


def test_the_queue_is_live(page, start_daemon):
    daemon = start_daemon()
    page.open(daemon.url + "/#/jobs")
    page.see("0 running, 0 waiting")
    slow = daemon.submit({**endless(), "label": "slow"})
    daemon.submit(quick(label="next"))
    page.see("1 running, 1 waiting")
    page.until(lambda: page.find("#cancel-" + slow["id"]).click() or True)
    page.see("succeeded")
    assert daemon.job(slow)["state"] == "cancelled"


def test_a_job_is_followed_through_a_restart(page, start_daemon):
    daemon = start_daemon("--workers", 0)
    page.open(f"{daemon.url}/#/jobs/{daemon.submit(quick())['id']}")
    page.see("queued")
    daemon.stop()
    page.see("does not answer")
    daemon.start("--workers", 1)
    page.see("ADM mass")
    page.expect_complaints("net::ERR", "status of 503")


def test_searching_the_cache(page, start_daemon):
    daemon = start_daemon()
    holes = [{"kerr_newman": {"mass": 1, "charge": n / 100}, "label": f"run {n}"}
             for n in range(55)]
    daemon.post("/v1/batches?wait=60", json={"jobs": holes})
    page.open(daemon.url + "/#/solutions")
    page.press("Show more")
    page.see("55 solutions found")
    page.type("label", "run 4")
    page.type("min_charge", "0.475")
    page.see("2 solutions found")
    page.open(page.driver.current_url)
    page.see("2 solutions found")
    assert [link.text for link in page.all("tbody a")] == ["run 49", "run 48"]


def test_an_evicted_solution_can_be_solved_again(page, start_daemon):
    daemon = start_daemon()
    path = daemon.solve(quick())
    daemon.delete(path)
    page.open(daemon.url + "/#" + path.removeprefix("/v1"))
    page.press("Solve it again")
    page.see("ADM mass")
    page.expect_complaints("status of 410")


def test_the_loosest_tolerance_is_offered_and_taken(page, idle):
    page.open(idle.url)
    page.press("Accuracy")
    page.see("From 1e-12 to 1e-2", "details")
    page.type("label", "loose")
    page.type("tolerance", "1e-2")
    page.press("Solve")
    page.see("Submitted by")
    assert idle.get("/v1/jobs?label=loose").json()["jobs"][0]["request"]["tolerance"] == 1e-2

"""Files that are dropped on the page."""

import json

from support.workloads import quick
from web.steps import DROP, drop

ATHENA = "<problem>\npunc_ADM_mass = 2\n"


def labels(daemon, collection, label):
    found = daemon.get("/v1/" + collection, params={"label": label}).json()[collection]
    return sorted(entry["label"] for entry in found)


def test_each_of_several_files_is_taken(page, idle):
    page.open(idle.url)
    drop(page, {"1.json": json.dumps(quick(label="several, own")), "2 bad.txt": "Dear all",
                "several.json": json.dumps(quick(1))})
    page.until(lambda: labels(idle, "jobs", "several") == ["several, own", "several.json"])
    page.see("2 bad.txt: ", ".drop .error")
    page.press("1.json")
    page.see("several, own", "h1")
    page.driver.back()
    page.press("several.json")
    page.see("several.json", "h1")
    page.expect_complaints("status of 400")


def test_a_second_drop_does_not_hide_what_became_of_the_first(page, idle):
    page.open(idle.url)
    page.find(".drop")
    page.driver.execute_script(
        f"function drop() {{{DROP}}} for (const files of arguments) drop(files)",
        {"bad.txt": "Dear all"}, {"hasty.json": json.dumps(quick(2))})
    page.see("bad.txt: ", ".drop")
    page.see("hasty.json was submitted", ".drop")
    page.expect_complaints("status of 400")


def test_a_parameter_file_is_labelled_with_its_name(page, idle):
    page.open(idle.url)
    drop(page, {"kerr & co.athinput": ATHENA})
    page.see("Submitted by")
    assert page.text("h1") == "kerr & co.athinput"


def test_a_sweep_may_be_larger_than_a_request(page, start_daemon, tmp_path):
    daemon = start_daemon("--workers", 0)
    sweep = tmp_path / "large.csv"
    sweep.write_text("bare_mass_0,notes\n" + "".join(f"{1 + n},{900 * 'x'}\n" for n in range(1200)))
    assert sweep.stat().st_size > daemon.get("/v1/info").json()["limits"]["body_bytes"]
    page.open(daemon.url)
    page.find("[type=file]").send_keys(str(sweep))
    page.see("1200 queued")
    assert page.text("h1") == "large.csv"

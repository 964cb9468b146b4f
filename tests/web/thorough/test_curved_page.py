"""The Kerr-Newman model on the page."""


def test_choosing_the_model_leaves_only_horizon_masses(page, daemon):
    page.open(daemon.url)
    page.choose("#model", "kerr_newman")
    kinds = page.all("[aria-label='Which mass'] option")
    assert [option.text for option in kinds] == ["Horizon mass"] * 2


def test_the_lists_tell_the_models_apart(page, start_daemon):
    daemon = start_daemon()
    hole = {"punctures": [{"target_horizon_mass": 1}], "tolerance": 1e-4}
    daemon.solve({**hole, "label": "flat"})
    daemon.solve({**hole, "label": "curved", "model": "kerr_newman"})
    page.open(daemon.url + "/#/solutions")
    page.see("2 solutions found")
    page.find("[name=model]").send_keys("Kerr")
    page.see("1 solution found")
    page.open(page.driver.current_url)
    page.see("1 Kerr–Newman", "tbody")
    assert [link.text for link in page.all("tbody a")] == ["curved"]
    page.press("Queue")
    page.see("1 Kerr–Newman hole")


def test_high_spins_show_their_seeds_and_widen(page, daemon):
    page.open(daemon.url)
    page.choose("#preset", "high_spin")
    page.press("Solve")
    page.slice()
    page.see("Kerr–Newman seeds")
    page.see("Linear momentum\n0 M")
    page.see("Mean coordinate radius\t0.03")
    page.press("Widen the throats")
    page.see("Mean coordinate radius\t0.12")
    page.see("throat = 0.25")

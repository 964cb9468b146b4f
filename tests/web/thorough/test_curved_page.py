"""The Kerr-Newman model on the page."""


def test_choosing_the_model_leaves_only_horizon_masses(page, daemon):
    page.open(daemon.url)
    page.choose("#model", "kerr_newman")
    kinds = page.all("[aria-label='Which mass'] option")
    assert [option.text for option in kinds] == ["Horizon mass"] * 2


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

"""The card that plans an evolution."""

import re

import pytest

from web.steps import show

BINARY = {"punctures": [{"target_mass": 0.7, "charge": 0.1}, {"target_mass": 0.3}],
          "orbit": {"separation": 9}, "tolerance": 1e-4}
DRAWN = """return [...document.querySelectorAll('#plan rect')].map(
    (box) => [box.x.baseVal.value, box.width.baseVal.value])"""


def test_the_card_draws_the_boxes_and_saves_a_file(page, daemon):
    path = daemon.solve(BINARY)
    plan = daemon.get(path + "/plan?quality=draft").json()
    show(page, daemon, BINARY, "label=my+run")
    page.choose("#plan [name=quality]", "draft")
    page.choose("#plan [name=view]", "domain")
    page.see(f"out to {plan['outer_boundary']:.3g}", "#plan")
    mass, error = map(float, re.search(r"Remnant’s mass\s*([\d.]+) ± ([\d.]+)",
                                       page.text("#plan")).groups())
    assert abs(mass - plan["forecast"]["remnant"]["mass"]) < error < 0.01
    scale = 100 / (1.02 * plan["outer_boundary"])
    boxes = [box for level in plan["levels"] for box in level["boxes"]]
    assert page.driver.execute_script(DRAWN) == [
        pytest.approx([scale * (box["center"][0] - box["half_width"]),
                       scale * 2 * box["half_width"]], rel=1e-5) for box in boxes]

    page.choose("#plan [name=code]", "athenak")
    page.press("Save the parameter file")
    page.see("no Maxwell field", "#plan")
    page.expect_complaints("422")
    page.choose("#plan [name=code]", "amss_ncku")
    page.press("Save the parameter file")
    wanted = daemon.get(path + "/plan?quality=draft&code=amss_ncku&label=my+run").text
    assert page.downloaded(".par").read_text() == wanted

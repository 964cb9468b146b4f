"""Asking for an orbit on the page, and reading it there."""

from web.steps import show

HOLES = [{"target_mass": 0.5}] * 2
FORMS = [{"frequency": 0.015, "method": "effective_potential"}, {"orbits": 7},
         {"separation": 20, "eccentricity": 0.3}, {"separation": 20, "eccentricity": 0},
         {"separation": 20, "adm_mass": 1.1, "orbital_angular_momentum": 0},
         {"separation": 20, "momentum": 0.2, "impact_parameter": 9},
         {"separation": 20, "method": "effective_potential", "radial_momentum": True},
         {"separation": 20, "lorentz_factor": 3, "impact_parameter": 5},
         {"separation": 20, "adm_mass": 3, "impact_parameter": 5},
         {"orbits": 7, "outer": {"separation": 300, "eccentricity": 0.2, "inclination": 0.5}},
         {"separation": 14, "outer": {"separation": 300, "lorentz_factor": 2, "phase": 1}}]


def test_the_form_holds_every_orbit(page, start_daemon):
    daemon = start_daemon("--workers", 0)
    page.open(daemon.url)
    page.find("#preset")
    for orbit in FORMS:
        request = {"punctures": HOLES + HOLES[:"outer" in orbit], "orbit": orbit}
        held = page.driver.execute_script("""return (async (request) => {
            const form = new (await import("./static/request_form.js")).RequestForm();
            form.load((await import("./static/draft.js")).draftOf(request));
            return JSON.stringify(form.read());
        })(arguments[0])""", request)
        assert daemon.submit(held.encode())["request"] == daemon.submit(request)["request"]


def test_the_tolerance_outlasts_a_change_of_system(page, daemon):
    show(page, daemon, {"punctures": HOLES, "orbit": {"separation": 12}, "tolerance": 1e-4})
    page.press("Edit as new")
    for kind in "punctures", "orbit":
        page.choose("#kind", kind)
        assert float(page.find("[name=tolerance]").get_attribute("value")) == 1e-4


def test_a_binary_becomes_a_triple_with_an_outer_collision(page, daemon):
    show(page, daemon, {"punctures": HOLES, "orbit": {"separation": 14}, "tolerance": 1e-4})
    page.see("Expected eccentricity")
    page.press("Edit as new")
    page.choose("#kind", "triple")
    page.choose("#outer-form", "lorentz_factor")
    page.type("orbit.outer.inclination", "30")
    page.press("Solve")
    page.see("give it in radians")
    page.expect_complaints("status of 422")
    page.type("orbit.outer.inclination", "0.5")
    page.press("Solve")
    page.see("Lorentz factor at infinity")
    page.see("Outer")


def test_an_orbit_is_shown_changed_and_made_explicit(page, daemon):
    show(page, daemon, {"punctures": HOLES, "orbit": {"separation": 12}, "tolerance": 1e-4})
    page.see("10.1 ± 0.38")
    page.press("Edit as new")
    page.choose("#orbit-form", "orbits")
    assert not page.all('[name="orbit.separation"]')
    page.type("orbit.orbits", "7")
    page.press("Solve")
    page.see("7 ± 0.29")
    page.press("Edit positions and momenta")
    assert 0.08 < float(page.find('[name="punctures[0].momentum[1]"]').get_attribute("value")) < 0.1

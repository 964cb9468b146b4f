"""One round of eccentricity removal on the page."""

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
    page.see("line 1: <b>bad.asc: this row has 2 columns")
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

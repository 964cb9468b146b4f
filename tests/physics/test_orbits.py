"""The momenta that `orbit` chooses, against outside values."""

import numpy as np
import pytest

from physics.systems import (EFFECTIVE_POTENTIAL_ORBITS, POST_NEWTONIAN_ORBITS, charged_orbit,
                             spinning_orbit)


@pytest.mark.parametrize("ratio, separation, light, heavy, tangential, inward",
                         POST_NEWTONIAN_ORBITS)
def test_post_newtonian(solve, ratio, separation, light, heavy, tangential, inward):
    first, second = solve(spinning_orbit(ratio, separation, [light, heavy])).holes
    assert first["momentum"][1] == pytest.approx(tangential, rel=1e-8)
    assert first["momentum"][0] == pytest.approx(-inward, rel=5e-3)
    assert np.add(first["momentum"], second["momentum"]) == pytest.approx([0, 0, 0], abs=1e-15)
    assert first["position"] == pytest.approx([separation * ratio / (1 + ratio), 0, 0])
    assert second["position"] == pytest.approx([-separation / (1 + ratio), 0, 0])


@pytest.mark.parametrize("first, second, tangential", EFFECTIVE_POTENTIAL_ORBITS)
def test_effective_potential(solve, first, second, tangential):
    hole = solve(charged_orbit([first, second], "effective_potential")).holes[0]
    assert hole["momentum"] == pytest.approx([0, tangential, 0], rel=1e-4)


@pytest.mark.parametrize("method, separation",
                         [("post_newtonian", 4), ("effective_potential", 1.5)])
def test_an_orbit_inside_the_last_stable_one_fails(daemon, method, separation):
    request = charged_orbit([0, 0], method)
    request["orbit"]["separation"] = separation
    job = daemon.post("/v1/jobs?wait=300", json=request).json()
    assert (job["state"], job["error"]["field"]) == ("failed", "orbit.separation")

"""The client for AMSS-NCKU, called by a stand-in that has that code's names and conventions."""

import subprocess

import numpy as np
import pytest

from codes.callers import call, check_fields, sampled, solve
from support.program import BUILD, ROOT

PAIRS = "xx xy xz yy yz zz".split()
SCALARS = ["phi", "trK", "Lap"]
VACUUM = [*SCALARS, *(t + pair for t in "gA" for pair in PAIRS),
          *(v + axis for v in ("Gm", "Sf", "dtSf") for axis in "xyz")]
MAXWELL = [*VACUUM, "Kpsi", "Kphi", *(v + axis for v in "EB" for axis in "xyz")]
UNTOUCHED = 7


def binary(directory, model="bowen_york", charges=(0.2, -0.1), momentum=0.1, spin=(0, 0, 0.05)):
    mass = "bare_mass" if model == "bowen_york" else "target_horizon_mass"
    holes = [{mass: 0.5, "charge": charge, "position": [3 * side, 0, 0],
              "momentum": [0, momentum * side, 0], "spin": list(spin)}
             for side, charge in zip((1, -1), charges)]
    return solve(directory, {"model": model, "punctures": holes, "tolerance": 1e-5})


@pytest.fixture(scope="module")
def flat(tmp_path_factory):
    return binary(tmp_path_factory.mktemp("flat"))


def evolve(path, names=MAXWELL, symmetry=1, restart=0, x=3, **keywords):
    def parities(name):
        return "".join("+-"[(name.count(axis) + (name[0] == "B")) % 2] for axis in "xyz")
    words = [f"{name}0:{parities(name)}" for name in names]
    return call("amss_ncku", [str(symmetry), str(restart), str(x), *words],
                ["x", "y", "z", "rank", *names], PUNCTURED_INITIAL_DATA=str(path), **keywords)


def expected_state(solution, at, *options):
    """The code's variables by their definitions, from the physical metric and curvature."""
    data = sampled(solution, at, ["adm", "em", "Gtx", "Gty", "Gtz"], *options)
    metric, curvature = (
        np.array([[data[t + "".join(sorted(i + j))] for i in "xyz"] for j in "xyz"]).T
        for t in "gk")
    chi = np.linalg.det(metric) ** (-1 / 3)
    trace = np.einsum("nij,nij->n", np.linalg.inv(metric), curvature)
    state = {name: 0 * chi for name in MAXWELL}
    lapse = data["alp"] if "psi^n" in options else np.sqrt(chi)
    state.update(phi=chi - 1, Lap=lapse - 1, trK=trace)
    for pair in PAIRS:
        state["g" + pair] = chi * data["g" + pair] - (pair[0] == pair[1])
        state["A" + pair] = chi * (data["k" + pair] - data["g" + pair] * trace / 3)
    for axis in "xyz":
        state.update({v + axis: data[v + axis] for v in "EB"}, **{"Gm" + axis: data["Gt" + axis]})
    return state


@pytest.mark.parametrize("model, throat",
                         [("bowen_york", 0), ("kerr_newman", 0), ("kerr_newman", 0.7)])
def test_every_variable_is_filled_in_the_blocks_of_this_process(tmp_path, model, throat):
    solution = binary(tmp_path, model)
    result = evolve(solution.path, PUNCTURED_THROAT=str(throat))
    ours = result.fields["rank"] == 0
    found = {name: values[ours] for name, values in result.fields.items()}
    assert result.scalars == {"filled": 1} and len(MAXWELL) == 32 and ours.sum() == 96
    options = ["--throat", str(throat), "--lapse", "psi^n" if throat else "W"]
    check_fields(found, expected_state(solution, found, *options), floor=1e-6)
    assert all((result.fields[name][~ours] == UNTOUCHED).all() for name in MAXWELL)


def test_z4c_takes_uncharged_data_from_a_request(tmp_path):
    solution = binary(tmp_path, charges=(0, 0))
    found = evolve(solution.request, [*VACUUM, "TZ"]).fields
    ours = found["rank"] == 0
    assert (found["TZ"][ours] == 0).all()
    expected = expected_state(solution, found)
    assert found["phi"][ours] == pytest.approx(expected["phi"][ours], abs=1e-6)


def test_a_file_of_keys_reaches_a_process_that_lacks_the_variables(flat, tmp_path):
    (tmp_path / "punctured.keys").write_text(f"solution_file = {flat.path}\nthroat = 0.7\n")
    check_fields(evolve("", cwd=tmp_path).fields, evolve(flat.path, PUNCTURED_THROAT="0.7").fields,
                 0)


def test_a_variable_that_other_nodes_may_lack_brings_a_warning(flat):
    nodes = {"OMPI_COMM_WORLD_SIZE": "4", "OMPI_COMM_WORLD_LOCAL_SIZE": "2",
             "OMPI_COMM_WORLD_LOCAL_RANK": "0"}
    assert "mpirun -x PUNCTURED_INITIAL_DATA" in evolve(flat.path, **nodes).stderr


def test_a_restart_and_a_run_without_a_file_are_left_to_the_code(flat):
    for result in evolve(flat.path, restart=1), evolve(""):
        assert result.scalars == {"filled": 0} and (result.fields["phi"] == UNTOUCHED).all()


@pytest.mark.parametrize("settings, cause", [
    ({"names": VACUUM}, "no Maxwell field"),
    ({"names": [*MAXWELL, "Sphi"]}, "Sphi0"),
    ({"x": 3.5}, "the punctures are at (3, 0, 0) (-3, 0, 0)"),
    ({"symmetry": 2}, "mirror at x = 0"),
    ({"PUNCTURED_THROAT": "wide"}, "not a number"),
    ({"PUNCTURED_THROAT": "-1"}, "throat"),
])
def test_settings_that_do_not_suit_the_data_stop_the_run(flat, settings, cause):
    assert cause in evolve(flat.path, status=1, **settings).stderr


def test_a_missing_file_stops_the_run(tmp_path):
    assert "absent.punc" in evolve(tmp_path / "absent.punc", status=1).stderr


def test_only_data_with_the_symmetry_may_use_it(tmp_path):
    at_rest = {"momentum": 0, "spin": (0, 0, 0)}
    like = binary(tmp_path, charges=(0.2, 0.2), **at_rest)
    assert evolve(like.path, symmetry=2).scalars["filled"]
    opposite = binary(tmp_path, charges=(0.2, -0.2), **at_rest)
    assert "Ex0" in evolve(opposite.path, symmetry=2, status=1).stderr
    tilted = binary(tmp_path, spin=(0.01, 0, 0.05))
    assert "mirror at z = 0" in evolve(tilted.path, status=1).stderr
    assert evolve(tilted.path, symmetry=0).scalars["filled"]


def test_installing_twice_adds_one_line_and_needs_the_right_folder(tmp_path):
    def install():
        return subprocess.run(
            ["make", "-C", ROOT, f"BUILD={BUILD}", "-o", BUILD / "libTwoPunctures.a",
             "install-amss-ncku", f"AMSS={tmp_path}"], capture_output=True, text=True)
    assert "must name the folder" in install().stderr and not list(tmp_path.iterdir())
    (tmp_path / "ABE.C").write_text('#include "punctured/punctured_amss.hpp"\n')
    (tmp_path / "makefile.inc").write_text("LDLIBS = -lmpi")
    assert install().returncode == install().returncode == 0
    before, added = (tmp_path / "makefile.inc").read_text().splitlines()
    assert before == "LDLIBS = -lmpi" and (tmp_path / added.split()[2]).is_file()
    subprocess.run(["c++", "-E", "-o", "ABE.i", "ABE.C"], cwd=tmp_path, check=True)

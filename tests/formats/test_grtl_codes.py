"""The inputs of GRChombo's relatives, GRTeclyn, GRFolres and GRTresna, and their grids' centres."""

import math

import pytest

from formats.spellings import ENCODINGS
from formats.test_other_codes import check, edited, example

TECLYN, TRESNA, FOLRES, CENTERS = map(example, [
    "grteclyn.txt", "grtresna.txt", "grfolres-zero-scalar.txt", "grchombo-centers.txt"])
BINARY = [{"bare_mass": 0.5, "position": [3, 0, 0], "momentum": [0, 0.1, 0]},
          {"bare_mass": 0.5, "position": [-3, 0, 0], "momentum": [0, -0.1, 0]}]
BOOSTED = ("bh1.mass = 0.5\nbh1.offset = 3 0 0\nbh1.momentum = 0 0.1 0\n"
           "bh2.mass = 0.5\nbh2.offset = -3 0 0\nbh2.momentum = 0 -0.1 0\n")


@pytest.mark.parametrize("text, lapse, epsilon, warning", [
    (TECLYN, "psi^n", 1e-6, "settings of another solver"),
    (BOOSTED, "W", 0, "GRTeclyn makes approximate data"),
    (TRESNA, "one", 0, None),
    (FOLRES, "psi^n", 1e-6, "line 2: scalar_amplitude: the amplitude is 0"),
    (CENTERS, "W", 0, "GRChombo makes approximate data"),
], ids=["GRTeclyn", "GRTeclyn, approximate", "GRTresna", "GRFolres", "GRChombo"])
def test_each_gives_the_binary_in_any_encoding(reader, text, lapse, epsilon, warning):
    for encode in ENCODINGS.values():
        job = check(reader, encode(text), BINARY)
    assert (job["sampling"]["lapse"], job["sampling"]["epsilon"]) == (lapse, epsilon)
    assert [warning in line for line in job["warnings"]] == [True] * bool(warning)


@pytest.mark.parametrize("text, holes, warning", [
    (edited(TECLYN, "plus = 3.0", "plus = 4", "minus = -3.0", "minus = -2", "spin_plus = 0.0",
            "spin_plus = 0.1") + "two_punctures.swap_xz = true",
     [{**BINARY[0], "position": [0, 0, 4], "spin": [0, 0, -0.1]},
      {**BINARY[1], "position": [0, 0, -2]}], "solver"),
    (edited(TECLYN, "masses = false", "masses = t", ".mass_", ".target_mass_"),
     [{key.replace("bare", "target"): value for key, value in hole.items()} for hole in BINARY],
     "solver"),
    (TECLYN + "two_punctures.target_mass_plus = 1", BINARY, "calculate_target_masses is off"),
    (edited(TECLYN, "0.0 0.1 0.0", "0.0 \\\n    0.1 \\ # more\n 0.0"), BINARY, "solver"),
    (TECLYN + edited(BOOSTED, "0.5", "9"), BINARY, "takes its holes from those"),
    (BOOSTED + "two_punctures.verbose = true", BINARY, "approximate"),
    (TECLYN + "FILE = spins.txt", BINARY, "this file is not read"),
    (TECLYN + "TP_unheard_of = 1", BINARY, "TP_unheard_of: passed over"),
    (edited(CENTERS, "N_full", "scalar_modes = 2 0\n 2 1\nscalar_amplitude = 0\nN_full"), BINARY,
     "amplitude is 0"),
    (edited(TRESNA, "bh1_spin = 0 0 0", "bh1_spin = 0 0 0.125"),
     [{**BINARY[0], "bare_mass": math.sqrt(3) / 4, "spin": [0, 0, 0.125]}, BINARY[1]],
     "the request has 0.433012702"),
    (edited(TRESNA, "bh2_bare_mass = 0.5", "bh2_bare_mass = 0", "0 -0.1 0", "0 0 0")
     + "scalar_mass = 0.1\ndphi_length = 5\nmax_NL_iterations = 100", BINARY[:1], "solver"),
], ids=range(11))
def test_other_settings(reader, text, holes, warning):
    assert any(warning in line for line in check(reader, text, holes)["warnings"])


MIRROR = "isPeriodic = 0 0 0\nlo_boundary = 1 1 2\nhi_boundary = 1 1 1\n"


@pytest.mark.parametrize("grid, center", [
    ("N = 32\nL = 100", (50, 50, 50)),
    ("N1 = 64\nN2 = 32\nN3 = 16\nL = 128", (64, 32, 16)),
    (MIRROR + "N_full = 64\nL_full = 128", (64, 64, 0)),
    (MIRROR + "N = 64\nL_full = 128", (32, 32, 0)),
    (MIRROR + "N1 = 64\nN2_full = 32\nN3_full = 64\nL = 128", (64, 32, 0)),
    ("isPeriodic = 0 0 0\nlo_boundary = 2 1 1\nhi_boundary = 2 2 1\nN_full = 64\nL_full = 64",
     (16, 32, 32)),
    ("lo_boundary = 1 1 2\nN_full = 64\nL_full = 64", (32, 32, 32)),  # periodic by default
    (MIRROR + "N_full = 64\nL_full = 128\ncenter = 7 8 9", (7, 8, 9)),
    ("geometry.prob_extent = 8 16 32", (4, 8, 16)),
    ("geometry.prob_extent = 8 8 4\nboundary.lo_condition = 1 1 2", (4, 4, 0)),
    ('geometry.prob_extent = 8 8 4\n'
     'boundary.hi_condition = "SOMMERFELD_BC" "REFLECTIVE_BC" "SOMMERFELD_BC"', (4, 8, 2)),
    ("geometry.prob_extent = 8 8 4\ngeometry.center = 7 8 9", (7, 8, 9)),
])
def test_positions_count_from_the_centre_of_the_grid(reader, grid, center):
    x, y, z = center
    places = f"{x + 3} {y} {z}", f"{x - 3} {y} {z}"
    if "geometry" in grid:
        holes = edited(BOOSTED, "offset = 3 0 0", "center = " + places[0],
                       "offset = -3 0 0", "center = " + places[1])
    else:
        holes = edited(CENTERS[CENTERS.index("massA"):], "35 32 32", "A?", "29 32 32", places[1],
                       "A?", places[0])
    check(reader, holes + grid, BINARY)


@pytest.mark.parametrize("text, old, new, words", [
    (TECLYN, "two_punctures.spin_plus", "two_puncture.spin_plus", "mean two_punctures.spin_plus?"),
    (TECLYN, "two_punctures.num_points_A = 40", "[two_punctures]\nswap_xz = 1", "name in full"),
    (TECLYN, "offset_plus = 3.0", "offset_plus = -4", "more than two_punctures.offset_minus"),
    (TECLYN, "0.0 0.1 0.0", "0.0, 0.1, 0.0", "three numbers"),
    (TECLYN, "amr.n_cell = 64 64 32", "kerr.mass = 1", "semi-isotropic"),
    (BOOSTED, "bh1.offset", "bh1.center = 1 1 1\nbh1.offset", "not both"),
    (BOOSTED, "bh1.offset", "bh1.center", "set geometry.center too"),
    (CENTERS, "centerA", "centerA = 35 32 32 #\nN = 64\n#", "set center too"),
    (FOLRES, "scalar_amplitude = 0.", "scalar_amplitude = 1e-4", "scalar field"),
    (FOLRES, "scalar_amplitude = 0.", "scalar_r0 = 9", "set scalar_amplitude = 0"),
    (TRESNA, "dphi = 0.0", "dphi = 0.1", "scalar field"),
    (TRESNA, "pi_0 = 0.0", "pi_0 = 0,1", "decimal point"),
    (TRESNA, "L = 128", "input_filename = matter.hdf5", "matter from a file"),
    (TRESNA, "L = 128", "scalar_amplitude = 0.1", "scalar field"),
    (TRESNA, "L = 128", "phi_amplitude = 0", "forerunner"),
    (TRESNA, "L = 128", "is_periodic = 0 0 1", "periodic"),
    (TRESNA, "L = 128", "regularised_part_psi = 2", "psi tends to 1"),
    (TRESNA, "bh2_spin = 0 0 0", "bh2_spin = 0 0.25 0", "square of the hole's mass"),
    (TRESNA, "bh2_momentum", "bh2_momentun", "did you mean bh2_momentum?"),
], ids=lambda value: str(value)[:20])
def test_a_mistake_is_refused_by_line(reader, text, old, new, words):
    problem = reader.post("/v1/jobs", data=edited(text, old, new).encode(), expect=422).json()
    assert problem["line"] == text[:text.index(old)].count("\n") + 1
    assert words in problem["detail"]

"""The derived Hamiltonian against every limit that is known, and the library against it."""

import ctypes
import os
import subprocess
from functools import cache
from pathlib import Path

import mpmath
import pytest
import sympy
from sympy import QQ, Rational
from sympy.polys.ring_series import rs_nth_root, rs_series_inversion, rs_trunc

from physics.charged_hamiltonian import MASSES, RATIOS, hamiltonian, spin_orbit

CORE = Path(__file__).parents[2] / "core"
HEAVY = sympy.Symbol("heavy")
NU = HEAVY * (1 - HEAVY)
BINARIES = [(Rational(1, 2), Rational(3, 5), Rational(-3, 5)),
            (Rational(7, 10), Rational(9, 10), Rational(1, 5)),
            (Rational(1, 5), Rational(7, 10), Rational(4, 5))]


def at(expression, mass, first, second):
    return sympy.expand(expression.subs(zip(MASSES + RATIOS, (mass, 1 - mass, first, second))))


@cache
def terms(*binary):
    values = {key: at(value, *binary) for key, value in hamiltonian().items()}
    return {key: value for key, value in values.items() if value != 0}


def expanded(coefficients):
    return {key: sympy.expand(sympy.S(value)) for key, value in coefficients.items()}


def test_without_charge_it_is_that_of_damour_and_schaefer():
    one = sympy.S.One
    assert terms(HEAVY, 0, 0) == expanded({
        (1, 0, 0): one / 2, (0, 0, 1): -1, (2, 0, 0): (3 * NU - 1) / 8, (1, 0, 1): -(3 + NU) / 2,
        (0, 1, 1): -NU / 2, (0, 0, 2): one / 2, (3, 0, 0): (1 - 5 * NU + 5 * NU**2) / 16,
        (2, 0, 1): (5 - 20 * NU - 3 * NU**2) / 8, (1, 1, 1): -NU**2 / 4, (0, 2, 1): -3 * NU**2 / 8,
        (1, 0, 2): (5 + 8 * NU) / 2, (0, 1, 2): 3 * NU / 2, (0, 0, 3): -(1 + 3 * NU) / 4})
    assert sympy.simplify(at(spin_orbit(), HEAVY, 0, 0) - 2 - 3 * (1 - HEAVY) / (2 * HEAVY)) == 0


def test_a_light_charge_moves_in_reissner_nordstrom():
    ring, small, p2, u, hole, own = sympy.ring("small p2 u hole own", QQ)
    gap = (1 - hole**2) * (small * u) ** 2 / 4
    shrink = rs_series_inversion(1 + small * u + gap, small, 4)  # isotropic over areal radius
    gamma = rs_nth_root(rs_trunc(1 + small * p2 * shrink**2, small, 4), 2, small, 4)
    exact = rs_trunc(((1 - gap) * gamma + own * hole * small * u) * shrink - 1, small, 4)
    derived = sum(value * p2.as_expr() ** i * u.as_expr() ** n
                  for (i, _, n), value in terms(1, hole.as_expr(), own.as_expr()).items())
    assert ring(derived) == exact.subs(small, 1)


def test_a_charge_at_rest_feels_the_force_of_smith_and_will():
    """Its energy is q^2 M / 2R^2 at the areal radius R = r + M + ... (Phys. Rev. D 22, 1276).
    Brill and Lindquist's data alone would give 3/4 of the second term."""
    for n, expected in (2, Rational(1, 2)), (3, -1):
        coefficient = hamiltonian()[0, 0, n].coeff(RATIOS[0], 0).coeff(RATIOS[1], 2)
        assert sympy.expand(coefficient).coeff(MASSES[1], 1) == expected * MASSES[0] ** (n - 2)


def test_extremal_holes_feel_no_force_and_move_as_ferrell_and_eardley_found():
    """Their inertia is nu ((1 + 1/r)^3 - 2 nu / r^3) in every direction (PRL 59, 1617)."""
    slow = {key: value for key, value in terms(HEAVY, 1, 1).items() if key[0] + key[1] < 2}
    assert slow == {(1, 0, 0): Rational(1, 2), (1, 0, 1): Rational(-3, 2), (1, 0, 2): 3}


@pytest.mark.parametrize("binary", BINARIES)
def test_scattering_is_lorentz_invariant(binary):
    """At second order in the forces, Lorentz invariance makes the radial action of any binary that
    of a light charge with the same relative speed, over the total energy (T. Damour,
    arXiv:1912.02139). The action's term in 1 / l is a residue at r = 0. Here c counts
    post-Newtonian orders, G counts forces, and l is 1."""
    ring, energy, u, c, big_g = sympy.ring("energy u c G", QQ)

    def cut(series):
        return ring({n: value for n, value in series.terms() if n[2] <= 2 and n[3] <= 2})

    square = ring.zero  # of p_r
    for _ in range(3):
        square = cut(square + 2 * (energy - sum(
            QQ.from_sympy(value) * cut((square + u**2) ** i * (square**j if j else 1))
            * (big_g * u) ** n * c ** (i + j + n - 1)
            for (i, j, n), value in terms(*binary).items())))
    power, residue = ring.one, ring.zero
    for k in range(1, 7):  # of sqrt(1 - (square + u^2) / u^2)
        power = cut(-power * (square + u**2))
        residue -= QQ.from_sympy(sympy.binomial(Rational(1, 2), k)) * ring(
            {(n[0], 0, n[2], 0): value for n, value in power.terms() if n[1::2] == (2 * k, 2)})
    mass, first, second = map(QQ.from_sympy, binary)
    nu, k, s = mass * (1 - mass), first * second, mass * first**2 + (1 - mass) * second**2
    gamma = 1 + c * energy + nu * (c * energy) ** 2 / 2
    light = (3 * (5 * gamma**2 - 1) - 12 * gamma * k + 2 * k**2 - s * (3 * gamma**2 - 1)) / 4
    assert cut(residue * (1 + nu * c * energy)) == cut(c * light)


def doubles(count):
    class Doubles(ctypes.Structure):
        _fields_ = [("values", ctypes.c_double * count)]
    return Doubles


@pytest.fixture(scope="module", name="library")
def compiled_library(tmp_path_factory):
    """The library hides these functions, so their files are compiled apart."""
    path = tmp_path_factory.mktemp("charge") / "charge.so"
    sources = [CORE / "orbit" / f"{name}.c"
               for name in ("binary", "charge", "hamiltonian", "light_charge", "root")]
    subprocess.run([*os.environ.get("CC", "cc").split(), "-shared", "-fPIC", f"-I{CORE}",
                    f"-I{CORE}/include", *sources, "-lm", "-o", path], check=True)
    library = ctypes.CDLL(str(path))
    library.punc_hamiltonian_of.restype = doubles(12)
    library.punc_circular_factors.restype = doubles(3)
    library.punc_turning_factor.restype = library.punc_speed_factor.restype = ctypes.c_double
    return library


def c_binary(separation, mass, first, second, spin=0):
    return (ctypes.c_double * 13)(separation, mass, 1 - mass, 0, 0, spin, 0, 0, 0, first, 0, second)


@pytest.mark.parametrize("binary", BINARIES)
def test_the_library_has_these_coefficients(library, binary):
    order = [(2, 0, 0), (1, 0, 1), (0, 0, 2), (3, 0, 0), (2, 0, 1), (1, 0, 2), (0, 0, 3),
             (0, 1, 1), (1, 1, 1), (0, 1, 2)]
    derived = terms(*binary)
    expected = [-derived[0, 0, 1], *map(derived.get, order),
                at(spin_orbit(), *binary) * binary[0] ** 2]
    assert list(library.punc_hamiltonian_of(c_binary(0, *binary, spin=1)).values) == pytest.approx(
        list(map(float, expected)), abs=1e-14)


def orbits_of(binary, spin, r):
    """L, the frequency and the radial inertia on a circle; L between r and r / 2; and L at the
    frequency that Newton gives to r. These solve Hamilton's equations without expanding them."""
    coefficients = {key: mpmath.mpf(value.p) / value.q for key, value in terms(*binary).items()}
    coupling = float(at(spin_orbit(), *binary) * binary[0] ** 2) * spin

    def energy(r, momentum, radial2=0):
        return coupling * momentum / r**3 + sum(
            value * ((momentum / r) ** 2 + radial2) ** i * radial2**j / r**n
            for (i, j, n), value in coefficients.items())

    def slope(r, momentum, axis):
        return mpmath.diff(energy, (r, momentum, 0), [int(axis == k) for k in range(3)])

    g = -coefficients[0, 0, 1]
    guess = mpmath.sqrt(g * r)
    circular = mpmath.findroot(lambda momentum: slope(r, momentum, 0), guess)
    eccentric = mpmath.findroot(
        lambda momentum: energy(r, momentum) - energy(r / 2, momentum), guess)
    _, timed = mpmath.findroot(
        lambda *x: (slope(*x, 0), slope(*x, 1) - mpmath.sqrt(g / r**3)), (r, guess))
    return circular, slope(r, circular, 1), 1 / slope(r, circular, 2), eccentric, timed


@pytest.mark.parametrize("binary", BINARIES)
@pytest.mark.parametrize("spin, order", [(0, 3), (0.5, 2.5)])
def test_the_factors_of_charge_follow_from_it(library, binary, spin, order):
    r = 2e4
    with mpmath.workdps(40):
        charged, neutral = (orbits_of(holes, spin, mpmath.mpf(r))
                            for holes in (binary, (binary[0], 0, 0)))
    holes = c_binary(r, *binary, spin)
    factors = [*library.punc_circular_factors(holes).values,
               library.punc_turning_factor(holes, ctypes.c_double(r / 2)),
               library.punc_speed_factor(holes, ctypes.c_double(r**-0.5))]
    assert factors == pytest.approx([float(a / b) for a, b in zip(charged, neutral)],
                                    rel=50 / r**order, abs=0)

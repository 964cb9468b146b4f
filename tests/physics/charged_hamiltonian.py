"""Derives the Hamiltonian of two charged holes to second post-Newtonian order. Run it to print it.

The coordinates are ADM-TT, and the vector potential A is in the Coulomb gauge. The energy of holes
at rest comes from Brill and Lindquist's data. Motion perturbs that energy by integrals over the
fields of two points, which M. Riesz's formula gives.

The total mass is 1. The second hole is at the origin and the first at z = 1, so the power of the
separation r in each term is restored from its order. A coefficient's key is (i, j, n), for the term
p^(2i) p_r^(2j) / r^n of H / nu, with p = P / nu and nu = m1 m2.
"""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import comb

import mpmath
import sympy
from sympy import QQ

# s1 and s2 are the inverse distances to the holes, and q1 and q2 their charges. `across` and
# `along` are the components of p. The variable u counts powers of 1 / r.
RING, x, y, z, s1, s2, m1, m2, q1, q2, across, along, u = sympy.ring(
    "x y z s1 s2 m1 m2 q1 q2 across along u", QQ)
AXES = range(3)
HALF = QQ(1, 2)
MASS, CHARGE, INVERSE = (m1, m2), (q1, q2), (s1, s2)
OFFSET = ((x, y, z - 1), (x, y, z))
VELOCITY = ((0 * y, m2 * across, m2 * along), (0 * y, -m1 * across, -m1 * along))
PAIRS = ((0, 1), (1, 0))
ATTRACTION = m1 * m2 - q1 * q2
MASSES, RATIOS = sympy.symbols("m1 m2"), sympy.symbols("lambda1 lambda2")


def dot(a, b):
    return sum(i * j for i, j in zip(a, b))


def cross(a, b):
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in AXES]


def add(vectors):
    return [sum(parts) for parts in zip(*vectors)]


def derivative(field, i):
    return field.diff((x, y, z)[i]) - sum(
        field.diff(s) * s**3 * offset[i] for s, offset in zip(INVERSE, OFFSET))


def gradient(field):
    return [derivative(field, i) for i in AXES]


def directional(vector, field):
    return dot(vector, gradient(field))


def curl(vector):
    return [derivative(vector[i - 1], (i + 1) % 3) - derivative(vector[i - 2], (i + 2) % 3)
            for i in AXES]


def distance_power(hole, odd):
    return dot(OFFSET[hole], OFFSET[hole]) ** ((odd + 1) // 2) * INVERSE[hole]


def at_hole(hole, field):
    """The value there of the other hole's field. A hole's own fields have no finite part."""
    return field.subs([(x, 0), (y, 0), (z, 1 - hole), (INVERSE[1 - hole], 1)])


@cache
def riesz(a, b):
    """The integral of r1^a r2^b over all space, over 4 pi, continued from nearby exponents."""
    a, b, gamma = a + mpmath.mpf(10) ** -25, b + mpmath.mpf(10) ** -25 / 3, mpmath.gamma
    return (mpmath.sqrt(mpmath.pi) / 4 * gamma((a + 3) / 2) * gamma((b + 3) / 2)
            * gamma(-(a + b + 3) / 2) / (gamma(-a / 2) * gamma(-b / 2) * gamma((a + b + 6) / 2)))


@cache
def monomial_integral(i, j, k, a, b):
    """The same for x^i y^j z^k / (r1^a r2^b). Below, x and y stand for r1^2 and r2^2."""
    if i % 2 or j % 2 or not a or not b:  # a hole's field alone has no scale, and gives 0
        return 0
    height = (y - x + 1) * HALF
    half = (i + j) // 2
    mean = QQ(comb(i, i // 2) * comb(j, j // 2), 4**half * comb(half, i // 2))  # of cos^i sin^j
    terms = (mean * (y - height**2) ** half * height**k).terms()
    return sum(riesz(2 * n[0] - a, 2 * n[1] - b) * c.numerator / c.denominator for n, c in terms)


def integral(field):
    """Over all space, and over 4 pi. The poles must cancel, and leave rational numbers."""
    result = RING.zero
    with mpmath.workdps(70):
        sums = defaultdict(int)
        for powers, c in field.terms():
            sums[powers[5:]] += monomial_integral(*powers[:5]) * mpmath.mpf(1) * c.numerator / (
                c.denominator)
        for powers, value in sums.items():
            exact = Fraction(float(value)).limit_denominator(1000)
            assert abs(value) < 1000 and abs(value - float(exact)) < 1e-14
            result += RING({(0,) * 5 + powers: QQ(exact.numerator, exact.denominator)})
    return result


def truncated(series, order):
    return RING({powers: c for powers, c in series.terms() if powers[-1] <= order})


@cache
def brill_lindquist():
    """The energy, and the bare masses and charges, as series in u. The conformal factor has
    psi^2 = (1 + sum M / 2R)^2 - (sum Q / 2R)^2, and m and q are measured at its inner ends."""
    masses, charges = MASS, CHARGE
    for order in 1, 2, 3:
        binding = (masses[0] * masses[1] - charges[0] * charges[1]) * u * HALF
        masses, charges = (
            [truncated(mass - binding, order) for mass in MASS],
            [truncated(CHARGE[a] - (charges[a] * masses[b] - charges[b] * masses[a]) * u * HALF,
                       order) for a, b in PAIRS])
    return sum(masses), masses, charges


def transverse_traceless(hole, tensor):
    """That part of tensor / R, for a constant tensor. Each inverse Laplacian raises R by two."""
    def project(i, j, k, n):
        """The product of the transverse projectors ij and kn, acting on 1 / R."""
        def twice(field, a, b):
            return derivative(derivative(field, a), b)
        once = distance_power(hole, 1) * HALF
        return ((i == j) * (k == n) * INVERSE[hole] - (i == j) * twice(once, k, n)
                - (k == n) * twice(once, i, j)
                + twice(twice(distance_power(hole, 3) * QQ(1, 24), i, j), k, n))
    return [[sum(tensor[k][n] * (project(i, k, j, n) - project(i, j, k, n) * HALF)
                 for k in AXES for n in AXES if tensor[k][n]) for j in AXES] for i in AXES]


def contract(tensor, a, b):
    return dot(a, [dot(row, b) for row in tensor])


def static_energy():
    """Brill and Lindquist's data holds two waves that holes at rest would not have. Its metric
    lacks the transverse-traceless part, whose source is the stress of gravity less that of the
    electric field. And that field has half of the transverse part that has the least energy."""
    vector = [s1 * part for part in gradient(s2)]
    potential = (s1 * s2 - s1 + s2) * HALF  # of that vector's longitudinal part
    transverse = add([vector, gradient(-potential)])
    electric = (m1 * q2 - m2 * q1) ** 2 * integral(dot(transverse, transverse)) * HALF
    gravitational = ATTRACTION**2 * HALF  # its factor is that of the vacuum
    return brill_lindquist()[0] - (electric + gravitational) * u**3


def kinetic_weight(a):
    """Kinetic energy adds to the hole's mass, with its momentum measured in the metric psi^4."""
    energy, masses, charges = brill_lindquist()
    excess = masses[1 - a] * u * HALF - (charges[1 - a] * u) ** 2 * QQ(1, 8)  # psi - 1 at the hole
    return truncated(energy.diff(MASS[a]) * (1 - 4 * excess + 10 * excess**2), 2)


def transverse_potential(a, vector):
    """The transverse part of vector / R."""
    radial = dot(vector, OFFSET[a]) * INVERSE[a] ** 2
    return [(vector[i] + OFFSET[a][i] * radial) * INVERSE[a] * HALF for i in AXES]


def potential_of(a, velocity):
    return [CHARGE[a] * part for part in transverse_potential(a, velocity)]


def shift_of(a):
    """The energy's derivative by the density of momentum, in the field of one hole."""
    transverse = transverse_potential(a, VELOCITY[a])
    return [MASS[a] * (3 * VELOCITY[a][i] * INVERSE[a] + transverse[i]) for i in AXES]


def curvature_of(a):
    """Bowen and York's."""
    p, n = [MASS[a] * v for v in VELOCITY[a]], [part * INVERSE[a] for part in OFFSET[a]]
    return [(p[i] * n[j] + p[j] * n[i] + (n[i] * n[j] - int(i == j)) * dot(p, n))
            * INVERSE[a] ** 2 * QQ(3, 2) for i in AXES for j in AXES]


def terms_at_the_holes():
    energy = RING.zero
    for a, b in PAIRS:
        v, m, q = VELOCITY[a], MASS[a], CHARGE[a]
        v2, w2 = dot(v, v), dot(VELOCITY[b], VELOCITY[b])
        potential = [at_hole(a, part) * u for part in potential_of(b, VELOCITY[b])]
        shift = [at_hole(a, part) * u for part in shift_of(b)]
        waves = transverse_traceless(b, [[4 * MASS[b] * i * j for j in VELOCITY[b]]
                                         for i in VELOCITY[b]])
        energy += m * (kinetic_weight(a) * v2 * HALF - v2**2 * QQ(1, 8) + v2**3 * QQ(1, 16))
        # The v^4 part of -(E1 E2 + E1 P2^2 / E2 + E2 P1^2 / E1) / r, for the free energies E.
        energy += m * MASS[b] * u * (v2**2 - v2 * w2) * QQ(5, 8)
        energy += (m * dot(v, shift) - q * dot(v, potential)) * HALF
        energy += q * dot(v, potential) * (3 * MASS[b] * u + v2 * HALF) - q * dot(potential, shift)
        energy += (q**2 * dot(potential, potential) * HALF).exquo(m)
        energy -= m * u * at_hole(a, contract(waves, v, v)) * QQ(1, 4)
        energy -= ATTRACTION * u**2 * integral(contract(waves, gradient(s1), gradient(s2)))
    return energy


def field_terms():
    """Newton's potential redshifts the energies of the magnetic field and of the curvature. The
    Poynting vector is a density of momentum. Induction, -dA/dt, meets the transverse electric field
    that gravity polarises; that term is integrated by parts, to rid it of accelerations."""
    newton = m1 * s1 + m2 * s2
    electric = gradient(-q1 * s1 - q2 * s2)
    potentials = [potential_of(a, VELOCITY[a]) for a in (0, 1)]
    magnetic, curvature = curl(add(potentials)), add(curvature_of(a) for a in (0, 1))
    energy = integral(dot(add(shift_of(a) for a in (0, 1)), cross(electric, magnetic))
                      - newton * (dot(magnetic, magnetic) + dot(curvature, curvature)))
    polarisation = [2 * newton * part for part in electric]
    for a in 0, 1:
        energy -= integral(dot(polarisation, [directional(VELOCITY[a], part)
                                              for part in potentials[a]]))
        # The integral of polarisation . A is this factor times n . v / r.
        factor = integral(dot(polarisation, potential_of(a, (0, 0, 1))))
        relative = add([VELOCITY[0], [-part for part in VELOCITY[1]]])
        energy -= factor * (dot(VELOCITY[a], relative) - 2 * VELOCITY[a][2] * relative[2])
    return energy * u**2


def induction_term():
    """The integral of -(dA/dt)^2 / 8 pi, with Newton's accelerations. Those are the relative ones,
    -attraction n / (nu r^2), times the other hole's mass."""
    def rate(hole, overlap):
        """The derivative by time of overlap(v), which depends on the separation."""
        sign, v = 1 - 2 * hole, VELOCITY[hole]
        pull = overlap((0, 0, -sign * MASS[1 - hole] * ATTRACTION * u))
        return sign * directional(v, overlap(v)) * m1 * m2 + pull

    def overlap(first, second):
        """The integral of A1 . A2 / 4 pi, for unit charges."""
        return (directional(first, directional(second, distance_power(1, 3))) * QQ(1, 24)
                - dot(first, second) * distance_power(1, 1) * HALF)
    both = rate(0, lambda first: rate(1, lambda second: overlap(first, second)))
    return -q1 * q2 * u * at_hole(0, both)  # times nu^2


@cache
def spin_orbit():
    """The factor of S1 . L / r^3. A spin is a whirl of momentum, with the magnetic moment q S / m.
    In motion, it has dipoles of energy and of charge too."""
    spin = (-1, 0, 0)  # along L
    moment = dot(spin, curl(shift_of(1))) * m1 * HALF - q1 * dot(
        spin, curl(potential_of(1, VELOCITY[1])))
    dipoles = directional(cross(VELOCITY[0], spin), (q1 * q2 - 3 * m1 * m2) * s2 * HALF)
    factor = at_hole(0, moment + dipoles).as_expr() / (m1**2 * m2 * across).as_expr()
    return factor.subs({q.as_expr(): m * ratio for q, m, ratio in zip(CHARGE, MASSES, RATIOS)})


@cache
def hamiltonian():
    """The coefficients, in MASSES and in RATIOS of charge to mass."""
    scaled = (static_energy() - m1 - m2 + terms_at_the_holes() + field_terms()) * (m1 * m2) ** 2
    coefficients = defaultdict(int)
    for powers, c in (scaled + induction_term()).terms():
        first, second, charge1, charge2, tangential, radial, n = powers[5:]
        term = (QQ.to_sympy(c) * MASSES[0] ** (first + charge1 - 3) * RATIOS[0] ** charge1
                * MASSES[1] ** (second + charge2 - 3) * RATIOS[1] ** charge2)
        assert tangential % 2 == radial % 2 == 0
        half = tangential // 2
        for i in range(half + 1):  # the square of `across` is p^2 - p_r^2
            coefficients[i, radial // 2 + half - i, n] += term * comb(half, i) * (-1) ** (half - i)
    return {key: value for key, value in sorted(coefficients.items()) if value != 0}


if __name__ == "__main__":
    for term, coefficient in hamiltonian().items():
        print(term, sympy.collect(sympy.expand(coefficient), RATIOS, sympy.factor))
    print("S1 . L / r^3", sympy.expand(spin_orbit()))

"""Synthetic tracks: Hamilton's equations for a binary, integrated here and sharing nothing with
the program.

The Hamiltonian is that of ADM coordinates to 2PN, with the leading spin-orbit and spin-spin terms,
and with charge to 1PN. A drag along the momentum carries off the leading gravitational and dipole
fluxes. Units are those of the total mass, except in `track`.
"""

import numpy as np


def dot(a, b):
    return (a * b).sum(axis=-1)


class Binary:
    def __init__(self, request, relativistic=True):
        first, second = holes = request["punctures"]
        masses = np.array([hole.get("target_mass") or hole["target_horizon_mass"]
                           for hole in holes])
        self.total = masses.sum()
        self.masses = masses / self.total
        self.nu = self.masses.prod()
        self.charges = np.array([hole.get("charge", 0) for hole in holes]) / masses
        self.coupling = 1 - self.charges.prod()
        self.relativistic = relativistic
        spins = [np.array(hole.get("spin", [0, 0, 0]))
                 + np.array(hole.get("dimensionless_spin", [0, 0, 0])) * mass**2
                 for hole, mass in zip(holes, masses)]
        self.start = np.concatenate([
            np.subtract(first["position"], second["position"]) / self.total,
            np.array(first["momentum"]) / self.total, *(spin / self.total**2 for spin in spins)])

    def energy(self, states):
        (m1, m2), nu, g = self.masses, self.nu, self.coupling
        x, momentum, s1, s2 = (states[..., i:i + 3] for i in (0, 3, 6, 9))
        r = np.sqrt(dot(x, x))
        p2, pr2 = dot(momentum, momentum) / nu**2, (dot(momentum, x) / r / nu)**2
        newton = p2 / 2 - g / r
        if not self.relativistic:
            return nu * newton
        first = ((3 * nu - 1) * p2**2 / 8 - ((3 + nu * g) * p2 + nu * g * pr2) / (2 * r)
                 + (2 * g - 1 + self.masses @ self.charges**2) / (2 * r**2))
        second = ((1 - 5 * nu + 5 * nu**2) * p2**3 / 16
                  + ((5 - 20 * nu - 3 * nu**2) * p2**2 - nu**2 * pr2 * (2 * p2 + 3 * pr2)) / (8 * r)
                  + ((5 + 8 * nu) * p2 + 3 * nu * pr2) / (2 * r**2) - (1 + 3 * nu) / (4 * r**3))
        orbit = dot(cross(x, momentum), (2 + 1.5 * m2 / m1) * s1 + (2 + 1.5 * m1 / m2) * s2)
        s0 = s1 / m1 + s2 / m2
        spins = nu * (3 * (dot(s0, x) / r)**2 - dot(s0, s0)) / 2
        return nu * (newton + first + second) + (orbit + spins) / r**3

    def rate(self, state):
        slope = self.energy(state + 1e-30j * np.eye(12)).imag / 1e-30
        x, momentum, velocity = state[:3], state[3:6], slope[3:6]
        frequency = np.linalg.norm(cross(x, velocity)) / dot(x, x)
        g = self.coupling
        speed = (g * frequency)**(1 / 3)
        flux = (self.nu / g)**2 * speed**8 * (
            32 / 5 * speed**2 + 2 / 3 * (self.charges[0] - self.charges[1])**2)
        drag = flux / (frequency * np.linalg.norm(cross(x, momentum)))
        return np.concatenate([velocity, -slope[:3] - drag * momentum,
                               cross(slope[6:9], state[6:9]), cross(slope[9:], state[9:])])

    def evolve(self, orbits, steps_per_orbit=48):
        """Times and states, by the classical Runge-Kutta method with a fixed step."""
        state = self.start
        velocity = self.rate(state)[:3]
        step = 2 * np.pi * np.linalg.norm(state[:3]) / np.linalg.norm(velocity) / steps_per_orbit
        states, angle = [state], 0.0
        while angle < 2 * np.pi * orbits:
            k1 = self.rate(state)
            k2 = self.rate(state + step / 2 * k1)
            k3 = self.rate(state + step / 2 * k2)
            k4 = self.rate(state + step * k3)
            angle += step * np.linalg.norm(cross(state[:3], k1[:3])) / dot(state[:3], state[:3])
            state = state + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
            states.append(state)
        return step * np.arange(len(states)), np.array(states)

    def track(self, orbits=3):
        """Rows of t x0 y0 z0 x1 y1 z1, in the request's units."""
        times, states = self.evolve(orbits)
        x = states[:, :3]
        return self.total * np.column_stack([times, self.masses[1] * x, -self.masses[0] * x])


def cross(a, b):
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def eccentricity(track):
    """Half the relative amplitude of the frequency, from its scatter about a cubic in time."""
    times, apart = track[:, 0], track[:, 1:4] - track[:, 4:]
    arcs = np.arctan2(np.linalg.norm(cross(apart[:-1], apart[1:]), axis=1),
                      dot(apart[:-1], apart[1:]))
    logarithm = np.log(arcs / np.diff(times))
    trend = np.polynomial.Polynomial.fit(times[1:], logarithm, 3)
    return np.std(logarithm - trend(times[1:])) / np.sqrt(2)


def inspiral(holes, separation, tangential=0.0, radial=0.0, relativistic=True):
    """A request whose orbit is nearly circular in these equations, but for errors in its momenta
    that are given as fractions of the tangential one."""
    masses = [hole.get("target_mass") or hole["target_horizon_mass"] for hole in holes]
    total = sum(masses)

    def placed(along, outward):
        return {"tolerance": 1e-4, "punctures": [
            {**hole, "position": [side * separation * other / total, 0, 0],
             "momentum": [side * outward * total, side * along * total, 0]}
            for hole, other, side in zip(holes, masses[::-1], (1, -1))]}

    def rates(along):
        binary = Binary(placed(along, 0), relativistic)
        rate = binary.rate(binary.start)
        return rate[3] + rate[1] * along * total / separation, rate[4] / rate[1]

    along = masses[0] * masses[1] / total**2 * np.sqrt(total / separation)
    for _ in range(6):
        along -= rates(along)[0] * 1e-7 / (rates(along + 1e-7)[0] - rates(along)[0])
    # The separation shrinks as the square of the angular momentum.
    outward = 2 * separation / total * rates(along)[1]
    return placed(along * (1 + tangential), outward + along * radial)


def as_text(rows, delimiter=" "):
    return "".join(delimiter.join(map(repr, row)) + "\n" for row in np.asarray(rows).tolist())

// The orbit that a binary's solution reports, or a triple's two.

import { card, h, note, table } from "./dom.js";
import { number } from "./format.js";
import { editLink, liveLink } from "./links.js";

const roughly = (value = 0, error = 0) => `${number(value, 3)} ± ${number(error, 2)}`;

/** @param {number | undefined} value */
const ifKnown = (value, digits = 6) => (value === undefined ? "" : number(value, digits));

/** A row is blank for an orbit that lacks it. @type {[string, (orbit: SolvedOrbit) => string][]} */
const ROWS = [
  ["Separation", (o) => number(o.separation)],
  ["Tangential momentum", (o) => number(o.tangential_momentum)],
  ["Radial momentum", (o) => number(o.radial_momentum)],
  ["Orbital frequency", (o) => ifKnown(o.frequency, 4)],
  ["Orbits to merger", (o) => (o.frequency ? roughly(o.orbits, o.orbits_error) : "")],
  ["Time to merger", (o) => (o.frequency ? roughly(o.time_to_merger, o.time_to_merger_error) : "")],
  ["Expected eccentricity", (o) => ifKnown(o.expected_eccentricity, 2)],
  ["Lorentz factor at infinity", (o) => ifKnown(o.lorentz_factor)],
  ["Impact parameter at infinity", (o) => ifKnown(o.impact_parameter)],
  ["Junk energy", (o) => ifKnown(o.junk_energy, 4)],
  ["Inclination / rad", (o) => ifKnown(o.inclination, 4)],
  ["Ascending node / rad", (o) => ifKnown(o.ascending_node, 4)],
  ["Phase / rad", (o) => ifKnown(o.phase, 4)],
];

/** @param {Solution} solution @param {AbortSignal} signal */
export function orbitPanel({ id, request, orbit }, signal) {
  if (!orbit) {
    return undefined;
  }
  const orbits = orbit.outer ? [orbit, orbit.outer] : [orbit];
  const rows = ROWS.map(([title, text]) => [title, ...orbits.map(text)]).filter((row) =>
    row.slice(1).some(Boolean),
  );
  const titles = orbit.outer ? ["In powers of M", "Inner", "Outer"] : ["", "In powers of M"];
  const edit = liveLink("Edit positions and momenta", (now) => editLink(id, now, true), signal);
  return card(
    orbit.outer ? "Orbits" : "Orbit",
    table("measures", titles, rows),
    Boolean(orbit.frequency) && note("The orbits are half the wave’s cycles, ringdown included."),
    Boolean(request.orbit) && h("p", {}, edit),
  );
}

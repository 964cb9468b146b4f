// The orbit that a binary's solution reports.

import { card, h, note, table } from "./dom.js";
import { number } from "./format.js";
import { editLink, liveLink } from "./links.js";

const roughly = (value = 0, error = 0) => `${number(value, 3)} ± ${number(error, 2)}`;

/** @param {Solution} solution @param {AbortSignal} signal */
export function orbitPanel({ id, request, orbit }, signal) {
  if (!orbit) {
    return undefined;
  }
  const rows = [
    ["Separation", number(orbit.separation)],
    ["Tangential momentum", number(orbit.tangential_momentum)],
    ["Radial momentum", number(orbit.radial_momentum)],
  ];
  if (orbit.frequency) {
    rows.push(
      ["Orbital frequency", number(orbit.frequency, 4)],
      ["Orbits to merger", roughly(orbit.orbits, orbit.orbits_error)],
      ["Time to merger", roughly(orbit.time_to_merger, orbit.time_to_merger_error)],
    );
  }
  const edit = liveLink("Edit positions and momenta", (now) => editLink(id, now, true), signal);
  return card(
    "Orbit",
    table("measures", ["", "In powers of M"], rows),
    Boolean(orbit.frequency) && note("The orbits are half the wave’s cycles, ringdown included."),
    Boolean(request.orbit) && h("p", {}, edit),
  );
}

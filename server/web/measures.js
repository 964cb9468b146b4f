// A solution's numbers, each to the digits that its error estimate supports.

import { h, note, table } from "./dom.js";
import { estimate, measured, number, vector } from "./format.js";
import { norm } from "./vectors.js";
import { inPageWords } from "./wording.js";

/**
 * @param {string} title
 * @param {string} value
 * @param {string} remark
 */
const tile = (title, value, remark) =>
  h(
    "div",
    { class: "tile" },
    h("dt", {}, title),
    h("dd", { class: "value" }, value),
    h("dd", { class: "note" }, remark),
  );

/** @param {Solution} solution */
export function totals({
  adm,
  punctures,
  seeds,
  accuracy: { estimated_error: error, resolution },
}) {
  const masses = punctures.reduce((sum, hole) => sum + hole.puncture_mass, 0);
  // Kerr-Newman data has these from integrals, which leave noise where the answer is 0.
  const cleared = (/** @type {number[]} */ parts, /** @type {number} */ power) =>
    parts.map((part) => (seeds && Math.abs(part) < error * adm.mass ** power ? 0 : part));
  const [linear, angular] = [cleared(adm.momentum, 1), cleared(adm.angular_momentum, 2)];
  return h(
    "dl",
    { class: "tiles" },
    tile(
      "ADM mass",
      `${measured(adm.mass, error)} M`,
      punctures.length > 1 ? `Σ puncture masses: ${number(masses, 5)}` : "",
    ),
    tile("Angular momentum", `${number(norm(angular))} M²`, vector(angular, 4)),
    tile("Linear momentum", `${number(norm(linear))} M`, vector(linear, 4)),
    tile("Charge", `${number(adm.charge)} M`, `magnetic: ${number(adm.magnetic_charge)}`),
    resolution[0]
      ? tile("Estimated error", estimate(error), `relative, at ${resolution.join(" × ")}`)
      : tile("Estimated error", "0", "an exact solution"),
  );
}

/** @param {Solution} solution */
export function punctureTable({ punctures, request, accuracy: { estimated_error: error } }) {
  /** @type {[string, (hole: Puncture) => string, boolean][]} */
  const rows = [
    [
      "Bare mass",
      (hole) => measured(hole.bare_mass, error),
      !request.kerr_newman && !request.model,
    ],
    [
      request.kerr_newman ? "Mass" : "Puncture mass",
      (hole) => measured(hole.puncture_mass, error),
      true,
    ],
    ["Charge", (hole) => number(hole.charge), true],
    [
      "Magnetic charge",
      (hole) => number(hole.magnetic_charge),
      punctures.some((p) => p.magnetic_charge),
    ],
    ["Position", (hole) => vector(hole.position, 4), true],
    ["Momentum", (hole) => vector(hole.momentum, 4), true],
    ["Spin", (hole) => vector(hole.spin, 4), true],
  ];
  return table(
    "measures",
    ["", ...punctures.map((_, i) => `Hole ${i}`)],
    rows.filter(([, , wanted]) => wanted).map(([title, cell]) => [title, ...punctures.map(cell)]),
  );
}

/** @param {Seed[]} seeds @param {number} error */
export function seedTable(seeds, error) {
  return [
    table(
      "measures",
      ["", ...seeds.map((_, i) => `Hole ${i}`)],
      [
        ["Mass", ...seeds.map((seed) => measured(seed.mass, error))],
        ["Momentum", ...seeds.map((seed) => vector(seed.momentum, 4))],
        ["Scale", ...seeds.map((seed) => number(seed.scale))],
      ],
    ),
    note("The exact holes that were added, adjusted to give the masses and orbit asked for."),
  ];
}

/** @param {Horizon} horizon */
const nameOf = ({ encloses }) =>
  encloses.length > 1 ? `Common (${encloses.join(", ")})` : `Hole ${encloses[0]}`;

/** @param {Horizon[]} horizons */
export function horizonTable(horizons) {
  const found = horizons.flatMap((horizon) => (horizon.found ? [horizon] : []));
  /**
   * Each measure has its power of the mass, for the size of its error.
   * @type {[string, NumberKeys<FoundHorizon>, number][]}
   */
  const measures = [
    ["Mass", "mass", 1],
    ["Irreducible mass", "irreducible_mass", 1],
    ["Area", "area", 2],
    ["Charge", "charge", 1],
    ["Magnetic charge", "magnetic_charge", 1],
    ["Spin", "spin", 2],
    ["Dimensionless spin", "dimensionless_spin", 0],
    ["Mean coordinate radius", "mean_coordinate_radius", 1],
  ];
  const rows = measures.map(([title, name, power]) => [
    title,
    ...found.map((horizon) =>
      measured(
        horizon[name],
        horizon.estimated_error,
        Math.max(Math.abs(horizon[name]), horizon.mass ** power),
      ),
    ),
  ]);
  const shown = rows.filter(
    ([title, ...cells]) => title !== "Magnetic charge" || cells.some((c) => c !== "0"),
  );
  return [
    found.length > 0 &&
      table(
        "measures",
        ["", ...found.map(nameOf)],
        [
          ...shown,
          ["Estimated error", ...found.map((horizon) => estimate(horizon.estimated_error))],
        ],
      ),
    ...horizons.map(
      (horizon) =>
        !horizon.found &&
        h(
          "p",
          { class: "warning" },
          `${nameOf(horizon)}: no horizon was found. ${inPageWords(horizon.reason)}`,
        ),
    ),
    note("In powers of M, to the digits that the relative error estimates support."),
  ];
}

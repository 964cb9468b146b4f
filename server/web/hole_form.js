// The inputs of one hole: a puncture, or the exact Kerr-Newman slice.

import { fieldRow, h, select } from "./dom.js";
import { Mistake, numberBox, numberInput, readNumber, standsFor, vectorInput } from "./inputs.js";

const MASSES = {
  bare_mass: "Bare mass",
  target_mass: "Puncture mass",
  target_horizon_mass: "Horizon mass",
};
const SPINS = { spin: "Angular momentum, S / M²", dimensionless_spin: "Dimensionless, χ = S / m²" };

/** @param {HTMLInputElement} box */
function readMass(box) {
  const mass = readNumber(box);
  if (mass === undefined) {
    throw new Mistake(box, "Give this hole a mass.");
  }
  return mass;
}

/**
 * @param {string} member
 * @param {string} title
 * @param {HTMLElement[]} inputs
 * @param {HTMLElement} [action]
 */
function frame(member, title, inputs, action) {
  return h(
    "fieldset",
    { class: "hole stack", "aria-label": title },
    standsFor(h("div", { class: "heading" }, h("h3", {}, title), action), member),
    h("div", { class: "fields" }, ...inputs),
  );
}

/**
 * @param {number} index
 * @param {RequestedHole} hole
 * @param {boolean} placed false if an orbit chooses its position and momentum
 * @param {boolean} curved whether it is a Kerr-Newman hole, which has only a horizon mass
 * @param {HTMLElement} [action]
 */
export function punctureForm(index, hole, placed, curved, action) {
  const at = `punctures[${index}]`;
  const masses = curved ? { target_horizon_mass: MASSES.target_horizon_mass } : MASSES;
  const massKind = select(
    masses,
    Object.keys(masses).find((name) => name in hole),
    { "aria-label": "Which mass" },
  );
  const massBox = numberBox(hole.bare_mass ?? hole.target_mass ?? hole.target_horizon_mass, {
    name: `${at}.mass`,
    "aria-label": "Mass",
  });
  const mass = standsFor(
    fieldRow("Mass m / M", [massKind, massBox], "wide"),
    ...Object.keys(MASSES).map((name) => `${at}.${name}`),
  );

  const charge = numberInput(`${at}.charge`, "Charge / M", hole.charge);
  const magnetic = numberInput(
    `${at}.magnetic_charge`,
    "Magnetic charge / M",
    hole.magnetic_charge,
  );
  const position = vectorInput(`${at}.position`, "Position (x, y, z) / M", hole.position);
  const momentum = vectorInput(`${at}.momentum`, "Momentum (x, y, z) / M", hole.momentum);
  position.element.hidden = momentum.element.hidden = !placed;

  const spinKind = select(SPINS, hole.dimensionless_spin && "dimensionless_spin", {
    "aria-label": "How the spin is given",
  });
  const spin = vectorInput(`${at}.spin`, "Spin (x, y, z)", hole.dimensionless_spin ?? hole.spin);
  standsFor(spin.element, `${at}.spin`, `${at}.dimensionless_spin`);
  spin.element.querySelector(".row")?.before(spinKind);

  return {
    element: frame(
      at,
      `Hole ${index}`,
      [mass, ...[charge, magnetic, position, momentum, spin].map((input) => input.element)],
      action,
    ),
    /** @returns {RequestedHole} */
    read: () => ({
      [massKind.value]: readMass(massBox),
      charge: charge.read(),
      magnetic_charge: magnetic.read(),
      position: position.read() ?? [0, 0, 0],
      momentum: momentum.read(),
      [spinKind.value]: spin.read(),
    }),
  };
}

/** @param {KerrNewman} hole */
export function kerrNewmanForm(hole) {
  const mass = numberInput("kerr_newman.mass", "Mass / M", hole.mass, "1");
  const charge = numberInput("kerr_newman.charge", "Charge / M", hole.charge);
  const spin = vectorInput("kerr_newman.spin", "Angular momentum J (x, y, z) / M²", hole.spin);
  const position = vectorInput("kerr_newman.position", "Position (x, y, z) / M", hole.position);
  return {
    element: frame(
      "kerr_newman",
      "The hole",
      [mass, charge, spin, position].map((i) => i.element),
    ),
    /** @returns {KerrNewman} */
    read: () => ({
      mass: mass.read() ?? 1,
      charge: charge.read(),
      spin: spin.read(),
      position: position.read(),
    }),
  };
}

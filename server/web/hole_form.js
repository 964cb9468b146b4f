// The inputs of one hole: a puncture, or the exact Kerr-Newman slice.

import { fieldRow, h, select } from "./dom.js";
import { orbitingHoles } from "./draft.js";
import { Mistake, numberBox, numberInput, readNumber, standsFor, vectorInput } from "./inputs.js";

/** @typedef {import("./draft.js").Draft["values"]} Values */

/** @type {Record<string, string>} */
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
 * A Kerr-Newman hole has only a horizon mass, and an orbit takes no bare mass. The draft keeps the
 * kind that the user chose, for the way back, until they type a mass of the kind that stands in.
 * @param {string} at the hole's member
 * @param {Values} values
 */
function massInput(at, values) {
  const first = values.model === "kerr_newman" ? 2 : Math.sign(orbitingHoles(values));
  const offered = Object.fromEntries(Object.entries(MASSES).slice(first));
  const kind = select(offered, null, { name: `${at}.mass_kind`, "aria-label": "Which mass" });
  const box = numberBox("", { name: `${at}.mass`, "aria-label": "Mass" });
  const chosen = values[kind.name] ?? kind.value;
  const [was, is] = [chosen, kind.value].map((name) => MASSES[name].toLowerCase());
  const caution = h(
    "p",
    { class: "warning full", hidden: chosen in offered },
    `This was the ${was}, and now counts as the ${is}.`,
  );
  const element = standsFor(
    fieldRow("Mass m / M", [kind, box], "wide"),
    ...Object.keys(MASSES).map((name) => `${at}.${name}`),
  );
  element.addEventListener("input", ({ target }) => {
    caution.hidden = true;
    if (target === box) {
      values[kind.name] = kind.value;
    }
  });
  return { elements: [element, caution], read: () => ({ [kind.value]: readMass(box) }) };
}

/**
 * @param {number} index
 * @param {Values} values the draft's
 * @param {HTMLElement} [action]
 */
export function punctureForm(index, values, action) {
  const at = `punctures[${index}]`;
  const placed = !orbitingHoles(values);
  const mass = massInput(at, values);
  const charge = numberInput(`${at}.charge`, "Charge / M");
  const magnetic = numberInput(`${at}.magnetic_charge`, "Magnetic charge / M");
  const position = vectorInput(`${at}.position`, "Position (x, y, z) / M");
  const momentum = vectorInput(`${at}.momentum`, "Momentum (x, y, z) / M");

  const spinKind = select(SPINS, null, {
    name: `${at}.spin_kind`,
    "aria-label": "How the spin is given",
  });
  const spin = vectorInput(`${at}.spin`, "Spin (x, y, z)");
  standsFor(spin.element, `${at}.spin`, `${at}.dimensionless_spin`);
  spin.element.querySelector(".row")?.before(spinKind);

  const inputs = [charge, magnetic, ...(placed ? [position, momentum] : []), spin];
  return {
    element: frame(
      at,
      `Hole ${index}`,
      [...mass.elements, ...inputs.map((input) => input.element)],
      action,
    ),
    /** @returns {RequestedHole} */
    read: () => ({
      ...mass.read(),
      charge: charge.read(),
      magnetic_charge: magnetic.read(),
      ...(placed && { position: position.read() ?? [0, 0, 0], momentum: momentum.read() }),
      [spinKind.value]: spin.read(),
    }),
  };
}

export function kerrNewmanForm() {
  const mass = numberInput("kerr_newman.mass", "Mass / M", undefined, "1");
  const charge = numberInput("kerr_newman.charge", "Charge / M");
  const spin = vectorInput("kerr_newman.spin", "Angular momentum J (x, y, z) / M²");
  const position = vectorInput("kerr_newman.position", "Position (x, y, z) / M");
  const inputs = [mass, charge, spin, position].map((input) => input.element);
  return {
    elements: [h("div", { class: "holes" }, frame("kerr_newman", "The hole", inputs))],
    read: () => ({
      kerr_newman: {
        mass: mass.read() ?? 1,
        charge: charge.read(),
        spin: spin.read(),
        position: position.read(),
      },
    }),
  };
}

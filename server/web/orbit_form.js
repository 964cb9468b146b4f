// The inputs of a request's `orbit`, in each of its forms.

import { field, select } from "./dom.js";
import { numberInput, standsFor } from "./inputs.js";

/** @typedef {Exclude<keyof RequestedOrbit, "method">} Member */

const METHODS = { post_newtonian: "Post-Newtonian", effective_potential: "Effective potential" };

/** Each member's caption, and its value when left blank. @type {[Member, string, number][]} */
const MEMBERS = [
  ["separation", "Separation / M", 12],
  ["frequency", "Frequency × M", 0.02],
  ["orbits", "Orbits", 10],
  ["eccentricity", "Eccentricity", 0.1],
  ["adm_mass", "ADM mass / M", 1],
  ["orbital_angular_momentum", "Orbital L / M²", 0],
  ["momentum", "Momentum / M", 0.1],
  ["impact_parameter", "Impact parameter / M", 0],
];

/** Each form is named by the member that marks it. @type {Record<string, [string, Member[]]>} */
const FORMS = {
  separation: ["Circular, by separation", ["separation"]],
  frequency: ["Circular, by frequency", ["frequency"]],
  orbits: ["Circular, by orbits to merger", ["orbits"]],
  eccentricity: ["Eccentric, from apocentre", ["separation", "eccentricity"]],
  adm_mass: ["Energy and angular momentum", ["separation", "adm_mass", "orbital_angular_momentum"]],
  momentum: ["An encounter", ["separation", "momentum", "impact_parameter"]],
};

/** @param {string} chosen the name of a form */
export function orbitForm(chosen = "separation") {
  const titles = Object.entries(FORMS).map(([name, [title]]) => [name, title]);
  const form = select(Object.fromEntries(titles), chosen, { id: "orbit-form", name: "orbit.form" });
  const method = select(METHODS, null, { name: "orbit.method" });
  const hasMethod = !["adm_mass", "momentum"].includes(chosen);
  const inputs = MEMBERS.filter(([name]) => FORMS[chosen][1].includes(name)).map(
    ([name, caption, blank]) => ({
      name,
      blank,
      ...numberInput(`orbit.${name}`, caption, undefined, String(blank)),
    }),
  );
  return {
    elements: [
      standsFor(field("Orbit", form, "wide"), "orbit"),
      ...inputs.map(({ element }) => element),
      hasMethod && standsFor(field("Momenta from", method, "wide"), "orbit.method"),
    ],
    /** @returns {RequestedOrbit} */
    read: () => ({
      ...Object.fromEntries(inputs.map(({ name, blank, read }) => [name, read() ?? blank])),
      ...(hasMethod && { method: method.value }),
    }),
  };
}

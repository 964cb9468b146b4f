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

/** @param {RequestedOrbit} orbit */
export function orbitForm(orbit) {
  const titles = Object.entries(FORMS).map(([name, [title]]) => [name, title]);
  const given = Object.keys(FORMS).filter((name) => name in orbit);
  const form = select(Object.fromEntries(titles), given.at(-1), { id: "orbit-form" });
  const method = select(METHODS, orbit.method);
  const methodField = standsFor(field("Momenta from", method, "wide"), "orbit.method");
  const inputs = MEMBERS.map(([name, caption, blank]) => ({
    name,
    blank,
    ...numberInput(`orbit.${name}`, caption, orbit[name], String(blank)),
  }));
  const chosen = () => inputs.filter(({ name }) => FORMS[form.value][1].includes(name));
  const hasMethod = () => !["adm_mass", "momentum"].includes(form.value);
  const showChosen = () => {
    for (const input of inputs) {
      input.element.hidden = !chosen().includes(input);
    }
    methodField.hidden = !hasMethod();
  };
  form.addEventListener("change", showChosen);
  showChosen();
  return {
    elements: [
      standsFor(field("Orbit", form, "wide"), "orbit"),
      ...inputs.map(({ element }) => element),
      methodField,
    ],
    /** @returns {RequestedOrbit} */
    read: () => ({
      ...Object.fromEntries(chosen().map(({ name, blank, read }) => [name, read() ?? blank])),
      ...(hasMethod() && { method: method.value }),
    }),
  };
}

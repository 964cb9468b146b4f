// The inputs of a request's `orbit`, in each of its forms.

import { field, h, select } from "./dom.js";
import { numberInput, standsFor } from "./inputs.js";

/** @typedef {Exclude<keyof RequestedOrbit, "method" | "radial_momentum" | "outer">} Member */

const METHODS = { post_newtonian: "Post-Newtonian", effective_potential: "Effective potential" };
const RADIAL = { false: "None", true: "Post-Newtonian" };

/** Each member's caption, and its value when left blank. @type {[Member, string, number][]} */
const MEMBERS = [
  ["separation", "Separation / M", 12],
  ["frequency", "Frequency × M", 0.02],
  ["orbits", "Orbits", 10],
  ["eccentricity", "Eccentricity", 0.1],
  ["adm_mass", "ADM mass / M", 1],
  ["orbital_angular_momentum", "Orbital L / M²", 0],
  ["momentum", "Momentum / M", 0.1],
  ["lorentz_factor", "Lorentz factor", 2],
  ["impact_parameter", "Impact parameter / M", 0],
  ["inclination", "Inclination / rad", 0],
  ["ascending_node", "Ascending node / rad", 0],
  ["phase", "Phase / rad", 0],
];

/** @type {RequestedOrbit} */
const OUTER_BLANKS = { separation: 400, frequency: 0.0002, orbits: 20000, adm_mass: 2 };

/** @type {Member[]} */
const ANGLES = ["inclination", "ascending_node", "phase"];

/** Each form is named by the member that marks it. @type {Record<string, [string, Member[]]>} */
const FORMS = {
  separation: ["Circular, by separation", ["separation"]],
  frequency: ["Circular, by frequency", ["frequency"]],
  orbits: ["Circular, by orbits to merger", ["orbits"]],
  eccentricity: ["Eccentric, from apocentre", ["separation", "eccentricity"]],
  adm_mass: ["Energy and angular momentum", ["separation", "adm_mass", "orbital_angular_momentum"]],
  unbound: ["Energy and impact parameter", ["separation", "adm_mass", "impact_parameter"]],
  momentum: ["An encounter", ["separation", "momentum", "impact_parameter"]],
  lorentz_factor: ["A collision", ["separation", "lorentz_factor", "impact_parameter"]],
};

/** @param {RequestedOrbit} orbit @returns {string | undefined} the name of its form */
export const formOf = (orbit) =>
  "adm_mass" in orbit && "impact_parameter" in orbit
    ? "unbound"
    : Object.keys(FORMS)
        .reverse()
        .find((name) => name in orbit);

/**
 * @param {string} at "orbit" or "orbit.outer"
 * @param {string} chosen the name of a form
 */
function termsForm(at, chosen = "separation") {
  const outer = at !== "orbit";
  const titles = Object.entries(FORMS).map(([name, [title]]) => [name, title]);
  const form = select(Object.fromEntries(titles), chosen, {
    id: outer ? "outer-form" : "orbit-form",
    name: `${at}.form`,
  });
  const members = [...FORMS[chosen][1], ...(outer ? ANGLES : [])];
  const inputs = MEMBERS.filter(([name]) => members.includes(name)).map(
    ([name, caption, usual]) => {
      const blank = (outer && OUTER_BLANKS[name]) || usual;
      return { name, blank, ...numberInput(`${at}.${name}`, caption, undefined, String(blank)) };
    },
  );
  return {
    elements: [
      standsFor(field(outer ? "Outer orbit" : "Orbit", form, "wide"), at),
      ...inputs.map(({ element }) => element),
    ],
    read: () => Object.fromEntries(inputs.map(({ name, blank, read }) => [name, read() ?? blank])),
  };
}

/** @param {Record<string, string>} values the draft's */
export function orbitForm(values) {
  const chosen = values["orbit.form"] ?? "separation";
  const inner = termsForm("orbit", chosen);
  const outer =
    values.kind === "triple" ? termsForm("orbit.outer", values["orbit.outer.form"]) : undefined;
  const method = select(METHODS, null, { name: "orbit.method" });
  const radial = select(RADIAL, null, { name: "orbit.radial_momentum" });
  const circular = FORMS[chosen][1].length === 1;
  const hasMethod = circular || chosen === "eccentricity";
  const hasRadial = circular && values[method.name] === "effective_potential";
  return {
    elements: [
      ...inner.elements,
      hasMethod && standsFor(field("Momenta from", method, "wide"), method.name),
      hasRadial && standsFor(field("Radial momentum", radial, "wide"), radial.name),
      outer && h("div", { class: "fields full" }, ...outer.elements),
    ],
    /** @returns {RequestedOrbit} */
    read: () => ({
      ...inner.read(),
      ...(hasMethod && { method: method.value }),
      ...(hasRadial && radial.value === "true" && { radial_momentum: true }),
      ...(outer && { outer: outer.read() }),
    }),
  };
}

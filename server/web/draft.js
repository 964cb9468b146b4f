// What the form holds, as the text of its controls, so that unfinished input can be kept too.

import { formOf } from "./orbit_form.js";

/**
 * @typedef {object} Draft
 * @property {Record<string, string>} values by the controls' names, those out of sight included
 * @property {number} holes how many are placed by hand
 * @property {Settings} sampling the lapse and smoothing for the solution's view
 * @property {string} [givenLabel] that came with the request, until the user types another
 * @property {string} [givenPhysics] what that label names
 */

const MASS_KINDS = ["bare_mass", "target_mass", "target_horizon_mass"];
const LATEST = "punctured-latest-draft";

/**
 * Gives such pairs as ["punctures[0].spin[2]", "0.5"].
 * @param {unknown} value
 * @param {string} name
 * @returns {string[][]}
 */
function flatten(value, name) {
  if (typeof value !== "object") {
    return value === undefined ? [] : [[name, String(value)]];
  }
  return Object.entries(value ?? {}).flatMap(([key, part]) =>
    flatten(part, Array.isArray(value) ? `${name}[${key}]` : `${name}${name && "."}${key}`),
  );
}

/** @param {SolveRequest} request */
function defaultTolerance({ punctures = [], model }) {
  const forMany = model === "kerr_newman" ? 1e-5 : 1e-6;
  return punctures.length > 2 ? forMany : 1e-8;
}

/** @param {RequestedHole} hole @param {number[] | undefined} place if it has no position */
const holeValues = (hole, place) => ({
  mass: hole.bare_mass ?? hole.target_mass ?? hole.target_horizon_mass,
  mass_kind: MASS_KINDS.find((kind) => kind in hole),
  charge: hole.charge || undefined,
  magnetic_charge: hole.magnetic_charge || undefined,
  position: hole.position ?? place,
  momentum: hole.momentum,
  spin: hole.dimensionless_spin ?? hole.spin,
  spin_kind: hole.dimensionless_spin ? "dimensionless_spin" : "spin",
});

/**
 * The daemon writes the default tolerance into a request. It is left blank here, so that it follows
 * the number of holes and the model, and gives way to a resolution.
 * @param {SolveRequest} request
 * @param {Settings} sampling
 * @returns {Draft}
 */
export function draftOf(request, sampling = {}) {
  const { orbit, tolerance, punctures = [{ bare_mass: 1 }] } = request;
  const half = (orbit?.separation ?? 12) / 2;
  const outer = orbit?.outer;
  const places = [half, -half, outer?.separation ?? 400];
  const values = {
    ...request,
    kind: outer
      ? "triple"
      : (["kerr_newman", "orbit"].find((name) => name in request) ?? "punctures"),
    punctures: punctures.map((hole, i) => holeValues(hole, orbit && [places[i], 0, 0])),
    orbit: orbit && {
      ...orbit,
      form: formOf(orbit),
      outer: outer && { ...outer, form: formOf(outer) },
    },
    tolerance: tolerance === defaultTolerance(request) ? undefined : tolerance?.toExponential(),
  };
  return {
    values: Object.fromEntries(flatten(values, "")),
    holes: punctures.length,
    sampling,
    givenLabel: request.label,
  };
}

/** @param {Draft["values"]} values @returns {number} how many holes an orbit places, or 0 */
export const orbitingHoles = ({ kind }) => ({ orbit: 2, triple: 3 })[kind] ?? 0;

/** @param {string} name of a control @returns {number} its hole's index, or -1 */
export const holeOf = (name) => Number(/^punctures\[(\d+)]/.exec(name)?.[1] ?? -1);

/** @param {Draft} draft @param {number} index */
export function removeHole(draft, index) {
  const others = Object.entries(draft.values).filter(([name]) => holeOf(name) !== index);
  draft.values = Object.fromEntries(
    others.map(([name, text]) => [
      holeOf(name) > index ? name.replace(/\d+/, String(holeOf(name) - 1)) : name,
      text,
    ]),
  );
  draft.holes--;
}

/**
 * Keeps the form's state for as long as the tab lasts. Back and a reload find the state that their
 * step of the history had. A new step takes up the latest state, unless it is `fresh`.
 * @template State
 * @param {boolean} fresh
 * @returns {{kept: State | null, keep: (state: State) => void}}
 */
export function draftStore(fresh) {
  const key =
    history.state?.draft ??
    ((!fresh && sessionStorage.getItem(LATEST)) || `punctured-draft-${Date.now()}`);
  history.replaceState({ draft: key }, "");
  return {
    kept: JSON.parse(sessionStorage.getItem(key) ?? "null"),
    keep(state) {
      sessionStorage.setItem(key, JSON.stringify(state));
      sessionStorage.setItem(LATEST, key);
    },
  };
}

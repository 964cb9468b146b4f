// One solution: its measures, pictures and files.

import { constraintsPanel, spectrumPanel } from "./accuracy_panel.js";
import { Refusal, json, reporting } from "./api.js";
import { button, card, copyButton, errorLine, h, heading } from "./dom.js";
import { downloadPanel } from "./download_panel.js";
import { eccentricityPanel } from "./eccentricity_panel.js";
import { counted } from "./format.js";
import { HorizonShape } from "./horizon_shape.js";
import { warningsOf } from "./job_status.js";
import { horizonTable, punctureTable, seedTable, totals } from "./measures.js";
import { orbitPanel } from "./orbit_panel.js";
import { profilePanel } from "./profile_panel.js";
import { slicePanel } from "./slice_panel.js";
import { submit } from "./submit_view.js";

const SAMPLING_OPTIONS = ["lapse", "lapse_exponent", "epsilon", "tiny", "throat"];
const USUAL_THROAT = 0.25;

/** @param {Route} route @returns {Promise<System>} */
async function loadSystem({ id, query, signal }) {
  const path = `v1/solutions/${id}`;
  /** @type {Solution} */
  const solution = await json(path, { signal });
  const options = { query: { throat: query.get("throat") ?? undefined }, signal };
  const { horizons } = /** @type {{horizons: Horizon[]}} */ (
    await json(`${path}/horizons`, options)
  );
  const shapes = await Promise.all(
    horizons
      .flatMap((horizon, k) => (horizon.found ? [k] : []))
      .map(async (k) => new HorizonShape(await json(`${path}/horizons/${k}/surface`, options))),
  );
  const holes = solution.punctures.map((puncture, k) => {
    const horizon = horizons[k];
    return {
      ...puncture,
      radius: horizon.found ? horizon.mean_coordinate_radius : puncture.puncture_mass / 2,
    };
  });
  const sampling = Object.fromEntries(
    [...query].filter(([name]) => SAMPLING_OPTIONS.includes(name)),
  );
  return { path, solution, horizons, shapes, holes, sampling };
}

/**
 * Those about the physics, and what the daemon said of the parameter file while it has the job.
 * @param {Solution} solution
 * @param {Route} route
 */
async function warnings(solution, { query, signal }) {
  const id = query.get("job") ?? "";
  /** @type {Job | null} */
  const job = /^[0-9a-f]+$/.test(id)
    ? await json(`v1/jobs/${id}`, { signal }).catch(() => null)
    : null;
  return warningsOf({ warnings: [...new Set([...(job?.warnings ?? []), ...solution.warnings])] });
}

/**
 * @param {Problem} problem
 * @param {string} label
 * @param {AbortSignal} signal
 */
function evicted({ request, detail }, label, signal) {
  const line = errorLine();
  const again = () => reporting(line, () => submit(JSON.stringify({ ...request, label }), signal));
  return [
    heading(
      label || "This solution has left the cache",
      "",
      button("Solve it again", again, { class: "primary" }),
    ),
    h("p", { class: "warning" }, detail),
    line,
  ];
}

/**
 * @param {System} system
 * @param {Route} route
 * @param {string} label
 */
function title({ solution, holes }, { id }, label) {
  const name = solution.request.kerr_newman ? "Kerr–Newman" : counted(holes.length, "black hole");
  const edit = `#/?${new URLSearchParams({ solution: id, label })}`;
  return heading(
    label || name,
    h("code", {}, id),
    copyButton("Copy link", () => location.href),
    h("a", { class: "button", href: edit }, "Edit as new"),
  );
}

/**
 * Offers wider throats where a horizon is small, and the way back.
 * @param {System} system
 * @param {Route} route
 */
function throatLink({ holes }, { id, query }) {
  const widened = query.has("throat");
  const other = new URLSearchParams(query);
  if (widened) {
    other.delete("throat");
  } else {
    other.set("throat", String(USUAL_THROAT));
  }
  const small = holes.some((hole) => hole.radius < 0.8 * USUAL_THROAT * hole.puncture_mass);
  const caption = widened ? "Use the solver’s coordinates" : "Widen the throats";
  const link = h("a", { class: "button", href: `#/solutions/${id}?${other}` }, caption);
  return (widened || small) && h("div", {}, link);
}

/**
 * The tables stand beside the slice while they fit there, and the charts otherwise.
 * @param {System} system
 * @param {Route} route
 */
function panels(system, route) {
  const { query, signal } = route;
  const { solution, horizons } = system;
  const exact = !solution.accuracy.resolution[0];
  const tables = [
    card("Apparent horizons", ...horizonTable(horizons), throatLink(system, route)),
    card(exact ? "Parameters" : "Punctures", punctureTable(solution)),
  ];
  const charts = exact ? [] : [profilePanel(system, signal), spectrumPanel(system, signal)];
  const many = horizons.length > 2;
  const beside = h("div", { class: "stack" }, ...(many ? charts : tables));
  return [
    totals(solution),
    h("div", { class: "columns lead" }, slicePanel(system, query, signal), beside),
    ...(many ? tables : []),
    !many && !exact && h("div", { class: "columns" }, ...charts),
    solution.seeds &&
      card("Kerr–Newman seeds", ...seedTable(solution.seeds, solution.accuracy.estimated_error)),
    orbitPanel(solution, query.get("label") ?? ""),
    constraintsPanel(system, signal),
    downloadPanel(system),
    Boolean(solution.orbit?.tangential_momentum) && eccentricityPanel(system, signal),
  ];
}

/** @type {View} */
export async function solutionView(route) {
  const { query, signal } = route;
  const label = query.get("label") ?? "";
  let system;
  try {
    system = await loadSystem(route);
  } catch (error) {
    if (error instanceof Refusal && error.problem.request) {
      return evicted(error.problem, label, signal);
    }
    throw error;
  }
  const cautions = await warnings(system.solution, route);
  return [title(system, route, label), ...cautions, ...panels(system, route)];
}

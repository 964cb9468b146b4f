// One solution: its measures, pictures and files.

import { constraintsPanel, spectrumPanel } from "./accuracy_panel.js";
import { Refusal, json } from "./api.js";
import { card, h, heading } from "./dom.js";
import { downloadPanel } from "./download_panel.js";
import { eccentricityPanel } from "./eccentricity_panel.js";
import { counted } from "./format.js";
import { HorizonShape } from "./horizon_shape.js";
import { warningLines, warningTexts } from "./job_status.js";
import { SAMPLING_OPTIONS, copyLink, editLink, liveLink, settings, solutionLink } from "./links.js";
import { horizonTable, punctureTable, seedTable, totals } from "./measures.js";
import { orbitPanel } from "./orbit_panel.js";
import { planPanel } from "./plan_panel.js";
import { profilePanel } from "./profile_panel.js";
import { slicePanel } from "./slice_panel.js";
import { solve, solveButton } from "./submit.js";
import { inPageWords } from "./wording.js";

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
  const texts = [...(job ? warningTexts(job) : []), ...solution.warnings.map(inPageWords)];
  return warningLines([...new Set(texts)]);
}

/**
 * @param {Refusal} refusal
 * @param {string} label
 * @param {Route} route
 */
function evicted({ problem: { request }, message }, label, { signal, caller }) {
  const again = () => solve({ ...request, label }, settings(), signal);
  return [
    heading(
      label || "This solution has left the cache",
      "",
      solveButton(caller, "Solve it again", again),
    ),
    ...warningLines([message]),
  ];
}

/**
 * @param {System} system
 * @param {Route} route
 * @param {string} label
 */
function title({ solution, holes }, { id, signal }, label) {
  const name = solution.request.kerr_newman ? "Kerr–Newman" : counted(holes.length, "black hole");
  return heading(
    label || name,
    h("code", {}, id),
    copyLink(),
    liveLink("Edit as new", (now) => editLink(id, now), signal, { class: "button" }),
  );
}

/**
 * Offers wider throats where a horizon is small, and the way back.
 * @param {System} system
 * @param {Route} route
 */
function throatLink({ holes }, { id, query, signal }) {
  const widened = query.has("throat");
  const change = { throat: widened ? null : USUAL_THROAT, "file.throat": null };
  const small = holes.some((hole) => hole.radius < 0.8 * USUAL_THROAT * hole.puncture_mass);
  const link = liveLink(
    widened ? "Use the solver’s coordinates" : "Widen the throats",
    (now) => solutionLink(id, { ...now, ...change }),
    signal,
    { class: "button", id: "throats" },
  );
  return (widened || small) && h("div", {}, link);
}

/**
 * The tables stand beside the slice while they fit there, and the charts otherwise.
 * @param {System} system
 * @param {Route} route
 */
function panels(system, route) {
  const { signal } = route;
  const { solution, horizons } = system;
  const exact = !solution.accuracy.resolution[0];
  const tables = [
    card("Apparent horizons", ...horizonTable(horizons), throatLink(system, route)),
    card(exact ? "Parameters" : "Punctures", punctureTable(solution)),
  ];
  const charts = exact ? [] : [profilePanel(system, route), spectrumPanel(system, signal)];
  const many = horizons.length > 2;
  const beside = h("div", { class: "stack" }, ...(many ? charts : tables));
  return [
    totals(solution),
    h("div", { class: "columns lead" }, slicePanel(system, route), beside),
    ...(many ? tables : []),
    !many && !exact && h("div", { class: "columns" }, ...charts),
    solution.seeds &&
      card("Kerr–Newman seeds", ...seedTable(solution.seeds, solution.accuracy.estimated_error)),
    orbitPanel(solution, signal),
    constraintsPanel(system, signal),
    downloadPanel(system, route),
    planPanel(system, route),
    Boolean(solution.orbit?.tangential_momentum) &&
      !solution.orbit?.outer &&
      eccentricityPanel(system, route),
  ];
}

/** @type {View} */
export async function solutionView(route) {
  const label = route.query.get("label") ?? "";
  let system;
  try {
    system = await loadSystem(route);
  } catch (error) {
    if (error instanceof Refusal && error.problem.request) {
      return evicted(error, label, route);
    }
    throw error;
  }
  const cautions = await warnings(system.solution, route);
  return [title(system, route, label), ...cautions, ...panels(system, route)];
}

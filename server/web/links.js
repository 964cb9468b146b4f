// The page's own addresses. Everything that a view shows is in its link, so links can be shared.

import { queryString } from "./api.js";
import { copyButton, h, namedControls } from "./dom.js";

export const SAMPLING_OPTIONS = [
  "lapse",
  "lapse_exponent",
  "epsilon",
  "tiny",
  "throat",
  "maxwell_units",
  "maxwell_index",
  "maxwell_densitized",
];

/** Gets a "change" event each time that a view records a setting. */
export const addressEvents = new EventTarget();

/** @returns {Settings} those in the address now */
export const settings = () =>
  Object.fromEntries(new URLSearchParams(location.hash.replace(/^[^?]*/, "")));

/**
 * The sampling options among `all`: those of the slice, and those chosen for a download.
 * @param {Settings} all
 * @returns {Settings}
 */
export const samplingIn = (all) =>
  Object.fromEntries(
    Object.entries(all).filter(([name]) => SAMPLING_OPTIONS.includes(name.replace(/^file\./, ""))),
  );

/** @param {string} id @param {import("./api.js").Query} query */
export const solutionLink = (id, query) => `#/solutions/${id}${queryString(query)}`;

/**
 * Keeps settings for the job's solution, however this tab comes to open it.
 * @param {Job} job
 * @param {Settings} kept
 */
export function carryOver(job, kept) {
  if (Object.keys(kept).length) {
    sessionStorage.setItem(`punctured-job-${job.id}`, JSON.stringify(kept));
  }
}

/** @param {Job} job @returns {Settings} */
export const settingsOf = (job) => ({
  ...job.sampling,
  ...JSON.parse(sessionStorage.getItem(`punctured-job-${job.id}`) ?? "{}"),
});

/**
 * To its solution, with what only the job knows; or else to the job itself.
 * @param {Job} job
 */
export function jobLink(job) {
  const extras = { ...settingsOf(job), label: job.label, job: job.warnings.length ? job.id : null };
  return job.solution ? solutionLink(job.solution, extras) : `#/jobs/${job.id}`;
}

/** Shows that view, or shows it afresh. @param {string} link */
export function go(link) {
  if (link === location.hash) {
    dispatchEvent(new HashChangeEvent("hashchange"));
  }
  location.hash = link;
}

/**
 * Records a view's settings in the address, without a step in the history.
 * @param {import("./api.js").Query} changes
 */
export function remember(changes) {
  const [path] = location.hash.split("?");
  history.replaceState(history.state, "", path + queryString({ ...settings(), ...changes }));
  addressEvents.dispatchEvent(new Event("change"));
}

/**
 * Sets the controls in `panel` from the address, and records there each that the user changes.
 * @param {HTMLElement} panel
 * @param {string} prefix of their names in the address
 * @param {Route} route
 */
export function keepInAddress(panel, prefix, { query, signal }) {
  for (const control of namedControls(panel)) {
    const [key, usual] = [prefix + control.name, control.value];
    const kept = query.get(key);
    const offered = (/** @type {HTMLOptionElement} */ option) => option.value === kept;
    if (kept && (control instanceof HTMLInputElement || [...control.options].some(offered))) {
      control.value = kept.trim();
      control.closest("details")?.setAttribute("open", "");
    }
    // The address leaves out empty values, so a space stands for an input that was emptied.
    const record = () => remember({ [key]: control.value === usual ? null : control.value || " " });
    control.addEventListener("input", record, { signal });
    control.addEventListener("change", record, { signal });
  }
}

/**
 * A link whose target follows the settings in the address.
 * @param {string} caption
 * @param {(now: Settings) => string} target
 * @param {AbortSignal} signal
 * @param {import("./dom.js").Attributes} attributes
 */
export function liveLink(caption, target, signal, attributes = {}) {
  const link = h("a", { ...attributes, href: target(settings()) }, caption);
  const update = () => link.setAttribute("href", target(settings()));
  addressEvents.addEventListener("change", update, { signal });
  return link;
}

/**
 * To the form, filled in from a solution.
 * @param {string} id
 * @param {Settings} now
 */
export const editLink = (id, now, explicit = false) =>
  `#/${queryString({
    solution: id,
    label: now.label,
    explicit: explicit ? 1 : null,
    ...samplingIn(now),
  })}`;

export const copyLink = () => copyButton("Copy link", () => location.href);

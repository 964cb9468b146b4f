// How a job, and the system that it solves, are described in lists and on its own page.

import { json } from "./api.js";
import { h, note } from "./dom.js";
import { counted, estimate, number, when } from "./format.js";
import { jobLink } from "./links.js";
import { inPageWords } from "./wording.js";

/** @type {Record<string, string>} */
const STAGES = { orbit: "finding the orbit", solve: "solving", horizons: "finding horizons" };

/** @param {{label: string, summary: Summary}} entry */
export const nameOf = ({ label, summary }) =>
  label || `Unlabelled, ${counted(summary.holes, "hole")}`;

/** @param {Batch | Entry} entry */
export const origin = ({ owner, created_at: created, pinned }) =>
  [owner, created && when(created), pinned && "pinned"].filter(Boolean).join(", ");

/** @param {Summary} summary */
export function describeSystem({ holes, model, mass_ratio: ratio, separation, charge, spin }) {
  return [
    counted(holes, model ? "Kerr–Newman hole" : "hole"),
    holes > 1 && `mass ratio ${number(ratio, 3)}`,
    separation !== null && `separation ${number(separation, 3)}\u00a0M`,
    charge > 0 && `|Q|/m ≤ ${number(charge, 2)}`,
    spin > 0 && `χ ≤ ${number(spin, 2)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** @param {Job} job */
function detail({ progress, waiting, timing, cached, state }) {
  if (waiting) {
    return waiting.detail;
  }
  if (progress) {
    const { stage, resolution, estimated_error: error } = progress;
    return [
      STAGES[stage] ?? stage,
      resolution[0] && resolution.join(" × "),
      error && `error ${estimate(error)}`,
    ]
      .filter(Boolean)
      .join(", ");
  }
  if (state !== "succeeded" || !timing) {
    return "";
  }
  return cached
    ? "from the cache"
    : `in ${number(timing.solve_seconds + timing.horizon_seconds, 2)} s`;
}

/** @param {Job} job */
export function status(job) {
  return h(
    "div",
    {},
    h("span", { class: `state ${job.state}` }, job.state),
    job.state === "running" &&
      h("progress", { value: job.progress?.fraction || undefined, "aria-label": "Progress" }),
    note(detail(job)),
  );
}

/** @param {Job} job */
export const isPending = (job) => job.state === "queued" || job.state === "running";

/**
 * A job's name, system and error, for a list.
 * @param {Job} job
 * @param {string[]} remarks
 */
export const jobCell = (job, remarks = []) =>
  h(
    "div",
    {},
    h("a", { href: jobLink(job), id: `open-${job.id}` }, nameOf(job)),
    note(describeSystem(job.summary)),
    job.error && note(inPageWords(job.error.detail)),
    ...remarks.map((text) => note(text)),
  );

/**
 * Asks first if the job is someone else's.
 * @param {Job} job
 * @param {Caller} caller
 * @returns {Promise<Job | undefined>}
 */
export const cancelJob = async (job, caller) =>
  job.owner === caller.name || confirm(`Cancel “${nameOf(job)}”, which is ${job.owner}’s?`)
    ? json(`v1/jobs/${job.id}`, { method: "DELETE" })
    : undefined;

/**
 * Those about the user's file keep that file's names.
 * @param {Job} job
 */
export const warningTexts = ({ warnings, summary }) =>
  warnings.map((text) => (summary.warnings?.includes(text) ? inPageWords(text) : text));

/** @param {string[]} texts */
export const warningLines = (texts) => texts.map((text) => h("p", { class: "warning" }, text));
